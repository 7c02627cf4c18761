# SPDX-License-Identifier: LGPL-2.1-or-later
"""Programs that we did not write accept the simulator as a modem."""

import pytest

from harness import wait_equal

ALICE, BOB = "+12025550123", "+12025550124"


@pytest.mark.parametrize("modem", ["generic", "quectel", "simcom"], indirect=True)
def test_ofonod_takes_a_call(ofonod, modem):
    modem.ring(ALICE, name="Front desk")
    call = ofonod.ofono.wait_call(State="incoming", LineIdentification=ALICE, Name="Front desk")
    call.Answer()
    call.wait(State="active")
    ofonod.ofono.voice.SendTones("1#")
    wait_equal(modem.tones, "1#")
    modem.hangup()
    ofonod.ofono.wait_states()


def test_ofonod_dials_and_holds_a_conference(ofonod, modem):
    ofono = ofonod.ofono
    first = ofono.dial(ALICE, "enabled")
    assert modem.calls()[0]["caller-id"] == "hide"
    modem.alert()
    first.wait(State="alerting")
    modem.answer()
    first.wait(State="active")

    modem.ring(BOB)
    ofono.wait_states("active", "waiting")
    ofono.voice.HoldAndAnswer()
    ofono.wait_states("held", "active")
    ofono.voice.CreateMultiparty()
    assert [call["multiparty"] for call in modem.calls()] == [True, True]
    ofono.voice.PrivateChat(first.path)
    ofono.wait_states("active", "held")
    ofono.voice.HangupAll()
    assert modem.calls() == []
