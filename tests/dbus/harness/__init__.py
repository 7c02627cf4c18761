# SPDX-License-Identifier: LGPL-2.1-or-later
"""Runs the real programs on private buses. The fixtures are in conftest.py.

    def test_a_call_is_answered(offhookd, modem):
        modem.ring("+12025550123")
        offhookd.telecom.wait_call(State="incoming").Answer({})
        modem.wait_states("active")

Everything runs in the test's one thread. Signals are delivered, and services that a test exports
are served, while it is inside wait_for() or a D-Bus call.
"""

from .bus import Bus, DBusError, Proxy, Signal, Signals, raises_dbus
from .clients import Ofono, Telecom
from .process import Process, program
from .services import Offhookd, Ofonod
from .simulator import Modem, Simulator
from .wait import TIMEOUT, wait_equal, wait_for
from .world import World

__all__ = [
    "Bus", "DBusError", "Modem", "Offhookd", "Ofono", "Ofonod", "Process", "Proxy", "Signal",
    "Signals", "Simulator", "TIMEOUT", "Telecom", "World", "program", "raises_dbus", "wait_equal",
    "wait_for",
]
