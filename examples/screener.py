#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""A screening service: rejects numbers that look almost like our own, a trick of robocallers.

docs/screeners.md tells how to register it.
"""

from typing import Any

import dbus
import dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

BUS_NAME = "org.example.Screener"
OWN_NUMBER = "+12025550142"


class Screener(dbus.service.Object):
    @dbus.service.method("org.offhook.Screener1", in_signature="a{sv}", out_signature="a{sv}")
    def Screen(self, call: dict[str, Any]) -> dict[str, Any]:
        if call["number"][:-4] == OWN_NUMBER[:-4]:
            return {"action": "reject", "reason": "resembles our number"}
        return {"action": "allow"}


def main() -> None:
    bus = dbus.SystemBus(mainloop=DBusGMainLoop())
    # The object comes first: the call that started us arrives as soon as we have the name.
    Screener(bus, "/org/offhook/Screener1")
    bus.request_name(BUS_NAME, dbus.bus.NAME_FLAG_DO_NOT_QUEUE)
    GLib.MainLoop().run()


if __name__ == "__main__":
    main()
