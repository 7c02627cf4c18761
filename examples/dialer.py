#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""A dialer for the terminal: prints each call, and reads "answer" and "hangup".

docs/dialers.md tells how to register it.
"""

import sys
from typing import Any

import dbus
import dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

BUS_NAME = "org.example.Dialer"
INTERFACE = "org.offhook.InCallService1"

Call = dict[str, Any]


class Dialer(dbus.service.Object):
    """Methods that are left out, such as StateChanged and Ping, do no harm."""

    def __init__(self, bus: dbus.Bus) -> None:
        super().__init__(bus, "/org/offhook/InCallService1")
        self.calls: dict[str, Call] = {}

    @dbus.service.method(INTERFACE, in_signature="aa{sv}a{sv}")
    def Bind(self, calls: list[Call], state: dict[str, Any]) -> None:
        self.calls.clear()
        for call in calls:
            self.CallChanged(call)

    @dbus.service.method(INTERFACE, in_signature="a{sv}")
    def CallAdded(self, call: Call) -> None:
        self.CallChanged(call)

    @dbus.service.method(INTERFACE, in_signature="a{sv}")
    def CallChanged(self, call: Call) -> None:
        self.calls[call["Uuid"]] = call
        party = call["ContactName"] or call["Name"] or call["Number"] or "unknown"
        # The caller chooses the name, so keep control characters away from the terminal.
        print("".join(filter(str.isprintable, party)), call["State"], flush=True)

    @dbus.service.method(INTERFACE, in_signature="s")
    def CallRemoved(self, uuid: str) -> None:
        self.calls.pop(uuid, None)

    @dbus.service.method(INTERFACE)
    def Unbind(self) -> None:
        self.calls.clear()

    def control(self, command: str) -> None:
        """Applies the command to the newest call that allows it."""
        able = [uuid for uuid, call in self.calls.items() if command in call["Capabilities"]]
        if command not in ("answer", "hangup") or not able:
            print("Type answer or hangup when there is a call", flush=True)
            return
        # Never wait here: a dialer that does not answer the bridge is replaced.
        self.connection.call_async(
            "org.offhook.InCall1", "/org/offhook/InCall1", "org.offhook.InCall1",
            command.capitalize(), "sa{sv}", (able[-1], {}), None, print)


def on_input(channel: GLib.IOChannel, condition: GLib.IOCondition, dialer: Dialer) -> bool:
    line = channel.readline()
    if line:
        dialer.control(line.strip())
    return bool(line)


def main() -> None:
    bus = dbus.SessionBus(mainloop=DBusGMainLoop())
    dialer = Dialer(bus)
    # The name comes last, because Bind follows it at once.
    bus.request_name(BUS_NAME)
    GLib.io_add_watch(GLib.IOChannel(sys.stdin.fileno()), GLib.PRIORITY_DEFAULT,
                      GLib.IO_IN | GLib.IO_HUP, on_input, dialer)
    GLib.MainLoop().run()


if __name__ == "__main__":
    main()
