#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""A line for addresses such as echo:test. The far end answers at once, and there is no sound."""

import dbus
import dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

INTERFACE = "org.offhook.Provider1"
PATH = "/org/example/Echo"


class Echo(dbus.service.Object):
    def __init__(self, bus: dbus.Bus) -> None:
        super().__init__(bus, PATH)
        self.calls: dict[int, dict] = {}
        self.last_id = 0
        bus.watch_name_owner("org.offhook.Telecom1", self.register)

    def register(self, owner: str) -> None:
        """Each time that the service appears."""
        if not owner:
            return
        telecom = self.connection.get_object(owner, "/org/offhook/Telecom1")
        self.apps = dbus.Interface(telecom, "org.offhook.Apps1")
        self.line = self.apps.RegisterProvider(PATH, "echo", {"label": "Echo", "schemes": ["echo"]})
        self.report()

    def report(self) -> None:
        self.apps.ReportCalls(self.line, list(self.calls.values()))

    def set_state(self, call_id: int, state: str) -> None:
        self.calls[call_id]["state"] = state
        self.report()

    @dbus.service.method(INTERFACE, in_signature="s")
    def Dial(self, address: str) -> None:
        self.last_id += 1
        self.calls[self.last_id] = {"id": dbus.UInt32(self.last_id), "address": address}
        self.set_state(self.last_id, "dialing")
        self.set_state(self.last_id, "active")

    @dbus.service.method(INTERFACE, in_signature="u")
    def Hold(self, call_id: int) -> None:
        self.set_state(call_id, "held")

    @dbus.service.method(INTERFACE, in_signature="u")
    def Resume(self, call_id: int) -> None:
        self.set_state(call_id, "active")

    @dbus.service.method(INTERFACE, in_signature="u")
    def Hangup(self, call_id: int) -> None:
        del self.calls[call_id]
        self.report()


if __name__ == "__main__":
    echo = Echo(dbus.SystemBus(mainloop=DBusGMainLoop()))
    GLib.MainLoop().run()
