# SPDX-License-Identifier: LGPL-2.1-or-later
"""Thin clients of the two APIs."""

from .bus import Proxy
from .wait import wait_equal, wait_for


class OfonoProxy(Proxy):
    """oFono has its own methods for properties."""

    def properties(self):
        return self.GetProperties()

    def __setitem__(self, name, value):
        self.SetProperty(name, value, signature="sv")


class _Calls:
    """What both APIs offer on top of calls(), a dict of properties by path, and call(path)."""

    def states(self):
        return [properties["State"] for properties in self.calls().values()]

    def wait_states(self, *states):
        """Of all calls, by path. With no argument, waits until there is none."""
        __tracebackhide__ = True
        wait_equal(self.states, list(states))

    def wait_call(self, **expected):
        """Waits for a call with these properties, and returns its proxy."""
        __tracebackhide__ = True

        def find():
            return [path for path, p in self.calls().items() if expected.items() <= p.items()]

        return self.call(wait_for(find, lambda: f"a call with {expected} in {self.calls()}")[-1])


class Ofono(_Calls):
    """One modem in org.ofono, served by offhookd or by ofonod."""

    NAME = "org.ofono"

    def __init__(self, bus, modem="modem0"):
        self.bus = bus
        self.path = f"/{modem}"
        self.manager = self.proxy("Manager", "/")
        self.modem = self.proxy("Modem")
        self.voice = self.proxy("VoiceCallManager")

    def proxy(self, interface, path=None):
        """As in proxy("SimManager")."""
        return OfonoProxy(self.bus, self.NAME, path or self.path, f"org.ofono.{interface}")

    def wait_interface(self, interface):
        """Returns the proxy once the modem lists the interface."""
        __tracebackhide__ = True
        wait_for(lambda: f"org.ofono.{interface}" in dict(self.manager.GetModems())
                 .get(self.path, {}).get("Interfaces", []), f"{interface} on {self.path}")
        return self.proxy(interface)

    def calls(self):
        return dict(sorted(self.voice.GetCalls(), key=lambda call: call[0]))

    def call(self, path):
        return self.proxy("VoiceCall", path)

    def dial(self, number, hide=""):
        return self.call(self.voice.Dial(number, hide))

    def record(self, **match):
        return self.bus.record(self.NAME, **match)


class Telecom(_Calls):
    """org.offhook.Telecom1. `root` is that interface itself."""

    NAME = "org.offhook.Telecom1"
    PATH = "/org/offhook/Telecom1"

    def __init__(self, bus):
        self.bus = bus
        self.root = self.proxy("Telecom1")
        self._manager = bus.proxy(self.NAME, "/org/offhook", "org.freedesktop.DBus.ObjectManager")

    def proxy(self, interface, path=PATH):
        """As in proxy("Rules1")."""
        return self.bus.proxy(self.NAME, path, f"org.offhook.{interface}")

    def objects(self, interface):
        """The properties, by path, of each object with this interface."""
        name = f"org.offhook.{interface}"
        found = {p: i[name] for p, i in self._manager.GetManagedObjects().items() if name in i}
        return dict(sorted(found.items(), key=lambda item: (len(item[0]), item[0])))

    def lines(self):
        return self.objects("Line1")

    def line(self, name="modem0"):
        return self.proxy("Line1", f"{self.PATH}/Line/{name}")

    def wait_line(self, name="modem0", state="ready"):
        __tracebackhide__ = True
        line = self.line(name)
        wait_for(lambda: self.lines().get(line.path, {}).get("State") == state,
                 lambda: f"{name} to be {state} in {self.lines()}")
        return line

    def calls(self):
        return self.objects("Call1")

    def call(self, path):
        return self.proxy("Call1", path)

    def dial(self, address, **options):
        """Returns the call's proxy. Write caller_id for the option "caller-id"."""
        path, _ = self.root.Dial(address, {k.replace("_", "-"): v for k, v in options.items()})
        return self.call(path)

    def record(self, **match):
        return self.bus.record(self.NAME, **match)
