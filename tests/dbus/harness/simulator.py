# SPDX-License-Identifier: LGPL-2.1-or-later
"""offhook-sim, and the far end of its modems. docs/simulator.md lists the settings and quirks."""

import re

from .wait import wait_equal, wait_for

NAME = "org.offhook.Simulator1"
PATH = "/org/offhook/Simulator1"


def _settings(values):
    """sim="locked", radio=False, ring_interval=50 and quirks=["no-clip"], as text."""
    def text(value):
        if isinstance(value, bool):
            return "on" if value else "off"
        return ",".join(value) if isinstance(value, (list, tuple)) else str(value)

    return {key.replace("_", "-"): text(value) for key, value in values.items()}


class Modem:
    """One simulated modem. Where a method takes a call's id, 0 is the newest call that fits."""

    def __init__(self, bus, name, bus_name=NAME):
        self.name = name
        self.dbus = bus.proxy(bus_name, f"{PATH}/Modem/{name}", "org.offhook.SimulatedModem1")

    @property
    def ports(self):
        """Each as PROTOCOL:ADDRESS."""
        return self.dbus["Ports"]

    def address(self, port=0):
        """A path, HOST:PORT or abstract:NAME."""
        return self.ports[port].split(":", 1)[1]

    @property
    def spec(self):
        """The value for offhookd's --modem."""
        return f"{self.name}={self.ports[0]}"

    def set(self, **settings):
        self.dbus.Configure(_settings(settings))

    def get(self, key):
        return self.dbus.GetSettings()[key.replace("_", "-")]

    # The far end

    def ring(self, number="+12025550123", **options):
        """Returns the call's id. Options: name, presentation."""
        return self.dbus.Ring(number, options)

    def alert(self, id=0):
        self.dbus.Alert(id)

    def answer(self, id=0):
        self.dbus.Answer(id)

    def hangup(self, id=0, cause=16):
        self.dbus.Hangup(id, cause)

    def busy(self, id=0):
        self.hangup(id, 17)

    def notify(self, notice, id=0):
        """Such as "remote-held" or "incoming-forwarded"."""
        self.dbus.Notify(notice, id)

    def ussd(self, text, status="done"):
        """With the status "question", the phone's answer turns up in get("ussd-request")."""
        self.dbus.SendUssd(status, text)

    # Another program on the same modem

    def dial(self, number):
        return self.dbus.Dial(number)

    def pick_up(self):
        self.dbus.PickUp()

    def add_data_session(self):
        return self.dbus.AddDataSession()

    # What the modem has seen

    def calls(self):
        """Dicts with id, direction, state, number, name, presentation, caller-id, multiparty,
        emergency and data."""
        return self.dbus.GetCalls()

    def states(self):
        """Of the voice calls, by id."""
        return [call["state"] for call in self.calls() if not call["data"]]

    def wait_states(self, *states):
        """With no argument, waits until there is no call."""
        __tracebackhide__ = True
        wait_equal(self.states, list(states))

    def tones(self):
        return self.dbus.GetTones()

    def commands(self, pattern="", port=None):
        """Those in which the regular expression is found."""
        return [command for index, command in self.dbus.GetCommands()
                if re.search(pattern, command) and port in (None, index)]

    def wait_command(self, pattern, count=1):
        __tracebackhide__ = True
        wait_for(lambda: len(self.commands(pattern)) >= count,
                 lambda: f"{count} of {pattern} in {self.commands()[-30:]}")

    def clear_history(self):
        self.dbus.ClearHistory()

    # Faults. A pattern is a regular expression; a count of 0 means every such command.

    def fault(self, pattern, **options):
        """Options: reply, execute, delay (ms), until_next, count."""
        self.dbus.AddFault(pattern, {k.replace("_", "-"): v for k, v in options.items()})

    def fail_next(self, pattern, reply="ERROR", count=1):
        self.fault(pattern, reply=reply, count=count)

    def ignore_next(self, pattern, count=1):
        """Says OK and does nothing."""
        self.fault(pattern, reply="OK", count=count)

    def delay_next(self, pattern, milliseconds, count=1):
        self.fault(pattern, delay=milliseconds, count=count)

    def drop_next(self, pattern, count=1, execute=False):
        """Never replies."""
        self.fault(pattern, reply="", count=count, execute=execute)

    def clear_faults(self):
        self.dbus.ClearFaults()

    def write(self, data, port=0):
        self.dbus.Write(port, data.encode() if isinstance(data, str) else data)

    def report(self, *lines, port=0):
        """Writes lines in the framing of AT."""
        self.write("".join(f"\r\n{line}\r\n" for line in lines), port)

    def set_port_state(self, state, port=None):
        """To "normal", "mute", "stalled" or "gone"; by default, of every port."""
        for index in range(len(self.ports)) if port is None else [port]:
            self.dbus.SetPortState(index, state)

    def hang_up_port(self, port=None):
        """Throws the client out, and is at once ready for the next."""
        self.set_port_state("gone", port)
        self.set_port_state("normal", port)


class Simulator:
    """A running offhook-sim with no modem yet."""

    def __init__(self, world, bus_name=NAME, **spawn):
        self._world = world
        self.modems = []
        self.process = world.spawn("offhook-sim", "--no-modem", f"--bus-name={bus_name}", **spawn)
        world.session.wait_name(bus_name)
        self.dbus = world.session.proxy(bus_name, PATH, NAME)

    def add_modem(self, kind="generic", name=None, ports=None, **settings):
        """`kind` is an AT flavour, or "qmi". The modem is named modem0, modem1 and so on.

        Its one port is by default on TCP for AT and on a pty for QMI. "at:pty" and "qmi:pty" get a
        link in the test's directory, so that their address outlasts an unplugging.
        """
        name = name or f"modem{len(self.modems)}"
        ports = ports or ["qmi:pty" if kind == "qmi" else "at:tcp"]
        ports = [f"{port}:{self._world.dir}/{name}-{index}" if port.endswith(":pty") else port
                 for index, port in enumerate(ports)]
        flavour = "quectel" if kind == "qmi" else kind
        self.dbus.AddModem(name, ports, _settings({"flavour": flavour, **settings}))
        self.modems.append(Modem(self._world.session, name, self.dbus.name))
        return self.modems[-1]
