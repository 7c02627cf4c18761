# SPDX-License-Identifier: LGPL-2.1-or-later
"""Suspend and resume, with python-dbusmock's logind."""

import sys

import pytest
from gi.repository import GLib

from harness import wait_equal, wait_for

LOGIND = "org.freedesktop.login1"


class Logind:
    def __init__(self, world):
        world.spawn(sys.executable, "-m", "dbusmock", "--system", "--template", "logind")
        world.system.wait_name(LOGIND)
        self.manager = world.system.proxy(LOGIND, "/org/freedesktop/login1", f"{LOGIND}.Manager")
        self.mock = self.manager.sibling("org.freedesktop.DBus.Mock")

    def inhibitors(self):
        return [(what, who, mode) for what, who, _, mode, *_ in self.manager.ListInhibitors()]

    def prepare_for_sleep(self, going):
        self.mock.EmitSignal(self.manager.interface, "PrepareForSleep", "b",
                             [GLib.Variant("b", going)])


@pytest.fixture
def logind(world):
    return Logind(world)


AWAKE = [("sleep", "Offhook", "block")]


def test_the_phone_stays_awake_from_the_first_ring_to_the_last_calls_end(logind, telecom, modem):
    assert logind.inhibitors() == []
    first = modem.ring()
    wait_equal(logind.inhibitors, AWAKE)

    telecom.wait_call(State="incoming").Answer({})
    modem.ring("+12025550124")
    telecom.wait_states("active", "waiting")
    modem.hangup(first)
    wait_equal(lambda: len(telecom.calls()), 1)
    assert logind.inhibitors() == AWAKE

    modem.hangup()
    wait_equal(logind.inhibitors, [])
    assert len(logind.mock.GetMethodCalls("Inhibit")) == 1


def test_a_hidden_call_keeps_the_phone_awake_too(logind, telecom, modem, ctl):
    ctl("block", "add", "--action=ignore", "+12025550123")
    modem.ring("+12025550123")
    wait_equal(logind.inhibitors, AWAKE)
    assert telecom.calls() == {}

    modem.hangup()
    wait_equal(logind.inhibitors, [])


def test_a_logind_that_comes_in_mid_call_is_asked(world, telecom, modem):
    modem.ring()
    telecom.wait_states("incoming")

    wait_equal(Logind(world).inhibitors, AWAKE)


def test_a_refusal_costs_no_call(logind, offhookd, modem):
    logind.mock.AddMethod(logind.manager.interface, "Inhibit", "ssss", "h", "raise OSError()")
    modem.ring()

    offhookd.process.wait_log("Cannot keep the phone awake")
    offhookd.telecom.wait_call(State="incoming").Answer({})
    modem.wait_states("active")


@pytest.mark.parametrize("modem", ["quectel", "qmi"], indirect=True)
def test_the_call_that_woke_the_phone_rings_though_its_report_was_lost(logind, telecom, modem):
    modem.set(ring_interval=60000)
    logind.prepare_for_sleep(True)
    modem.set_port_state("mute")
    modem.ring("+12025550123")
    modem.set_port_state("normal")
    assert telecom.calls() == {}

    logind.prepare_for_sleep(False)
    telecom.wait_call(State="incoming", Number="+12025550123")


def test_the_status_is_read_again_on_resume(logind, telecom, modem):
    modem.set_port_state("mute")
    modem.set(radio=False)
    modem.set_port_state("normal")

    logind.prepare_for_sleep(False)
    wait_for(lambda: not telecom.line()["RadioOn"])
