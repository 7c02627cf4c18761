# SPDX-License-Identifier: LGPL-2.1-or-later
"""org.ofono's modems and calls, where Offhook has rules that ofonod lacks."""

import pytest

from harness import raises_dbus, wait_equal
from harness.calls import wait_filtered

ALICE, BOB = "+12025550123", "+12025550124"


def test_a_silenced_call_appears_once_it_is_answered(ofono, telecom, modem):
    telecom.proxy("Rules1").Add(ALICE, "silence", {})
    signals = ofono.record()
    modem.ring(ALICE)
    call = telecom.wait_call(Number=ALICE)
    assert (ofono.calls(), signals.sync().named("CallAdded")) == ({}, [])

    call.Answer({})
    properties = signals.wait("CallAdded").args[1]
    assert (properties["State"], properties["LineIdentification"]) == ("active", ALICE)


def test_a_blocked_call_that_was_forwarded_leaves_no_trace(ofono, telecom, modem):
    telecom.proxy("Rules1").Add(ALICE, "ignore", {})
    signals = ofono.record(interface="org.ofono.VoiceCallManager")
    modem.ring(ALICE)
    modem.notify("incoming-forwarded")
    wait_filtered(telecom)
    with raises_dbus("UnknownObject"):
        ofono.call("/modem0/voicecall01").Answer()
    modem.hangup()
    telecom.wait_states()
    assert signals.sync() == []


@pytest.mark.modem(far_end="alert")
def test_a_call_that_alerts_at_once_is_added_as_dialing(ofono):
    signals = ofono.record()
    call = ofono.dial(ALICE)
    signals.wait("PropertyChanged", "State", "alerting", path=call.path)
    assert signals.named("CallAdded")[0].args[1]["State"] == "dialing"


def test_tones_pause_and_a_hang_up_does_not_wait_for_them(ofono, modem):
    modem.ring(ALICE)
    call = ofono.wait_call(State="incoming")
    call.Answer()
    call.wait(State="active")
    tones = ofono.voice.start("SendTones", "1" + "p" * 60 + "2")
    wait_equal(modem.tones, "1")
    call.Hangup()
    with raises_dbus("Failed"):
        tones.result()
    assert modem.tones() == "1"


@pytest.mark.modem(radio=False, sim="absent")
def test_nothing_in_the_view_stops_an_emergency_call(ofono, modem):
    with raises_dbus("NotAvailable"):
        ofono.dial(ALICE)
    call = ofono.dial("08", "nonsense")
    assert call["Emergency"] and modem.calls()[0]["number"] == "08"
    ofono.modem.wait(Emergency=True, Online=True)
    with raises_dbus("EmergencyActive"):
        ofono.modem["Lockdown"] = True


def test_a_modem_that_was_switched_off_comes_back_with_its_radio(ofono, telecom, modem):
    ofono.modem["Powered"] = False
    ofono.modem.wait(Powered=False, Online=False, Interfaces=[])
    assert modem.get("radio") == "off"
    with raises_dbus("NotAvailable"):
        ofono.modem["Online"] = True

    telecom.dial("112")
    ofono.modem.wait(Powered=True, Online=True)
    ofono.wait_call(Emergency=True)


def test_a_lockdown_belongs_to_its_client(ofono, world):
    other = world.system.connect()
    type(ofono)(other).modem["Lockdown"] = True
    for name, value in ("Powered", True), ("Lockdown", False):
        with raises_dbus("AccessDenied"):
            ofono.modem[name] = value
    other.close()
    ofono.modem.wait(Lockdown=False, Powered=False)
    ofono.modem["Powered"] = True


def test_powering_waits_for_the_modem_to_answer(sim, start_offhookd, world):
    modem = sim.add_modem()
    modem.set_port_state("gone")
    ofono = start_offhookd(modem, wait_ready=False).ofono
    world.system.wait_name(ofono.NAME)
    powering = ofono.modem.start("SetProperty", "Powered", True)
    assert (ofono.modem["Powered"], powering.done) == (False, False)
    modem.set_port_state("normal")
    powering.result()
    assert "org.ofono.VoiceCallManager" in ofono.modem["Interfaces"]


def test_a_call_that_is_lost_with_its_modem_is_removed(ofono, modem):
    modem.ring(ALICE)
    call = ofono.wait_call(State="incoming")
    signals = ofono.record()
    modem.set_port_state("gone")
    signals.wait("PropertyChanged", "Powered", False)
    signals.wait("CallRemoved", call.path)
    assert [s.args for s in signals.named("DisconnectReason")] == [("network",)]


def test_each_modem_shows_its_own_calls(sim, start_offhookd, world):
    modems = [sim.add_modem(), sim.add_modem("quectel")]
    first = start_offhookd(*modems).ofono
    second = type(first)(world.system, "modem1")
    second.wait_interface("VoiceCallManager")
    modems[1].ring(BOB)
    assert second.wait_call(LineIdentification=BOB).path == "/modem1/voicecall01"
    assert first.calls() == {}
    assert [path for path, _ in first.manager.GetModems()] == ["/modem0", "/modem1"]
