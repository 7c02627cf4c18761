# SPDX-License-Identifier: LGPL-2.1-or-later
"""Debian's unchanged ofono-scripts work on offhookd."""

from pathlib import Path

import pytest

ALICE, BOB = "+12025550123", "+12025550124"
SCRIPTS = Path("/usr/share/ofono/scripts")

pytestmark = pytest.mark.skipif(not SCRIPTS.is_dir(), reason="ofono-scripts is not installed")


@pytest.fixture
def script(world, ofono):
    """Runs a script, which must succeed, and returns its output."""
    return lambda name, *args, **options: world.run(str(SCRIPTS / name), *args, **options).stdout


def test_modem_scripts(script, ofono, modem):
    ofono.wait_interface("MessageWaiting")
    ofono.wait_interface("CallVolume")
    listing = script("list-modems")
    for line in ("[ /modem0 ]", f"Serial = {modem.get('imei')}", "Status = registered",
                 "SubscriberNumbers = +12025550100", "VoiceCallWaiting = enabled"):
        assert line in listing

    for name, powered, online in [
        ("offline-modem", True, False), ("online-modem", True, True),
        ("disable-modem", False, False), ("enable-modem", True, False),
        ("online-modem", True, True), ("lockdown-modem", False, False),
    ]:
        script(name, input="\n")
        ofono.modem.wait(Powered=powered, Online=online, Lockdown=False)
        assert modem.get("radio") == ("on" if online else "off")


def test_scripts_for_one_call(script, ofono, modem):
    modem.ring(ALICE)
    ofono.wait_states("incoming")
    assert f"LineIdentification = {ALICE}" in script("list-calls")
    script("reject-calls")
    ofono.wait_states()

    modem.ring(ALICE)
    ofono.wait_states("incoming")
    script("answer-calls")
    ofono.wait_states("active")
    script("hangup-active")
    ofono.wait_states()

    path = script("dial-number", BOB, "enabled").split()[-1]
    assert [(call["number"], call["caller-id"]) for call in modem.calls()] == [(BOB, "hide")]
    script("hangup-call", path)
    modem.wait_states()


def test_scripts_for_several_calls(script, ofono, modem):
    def then(name, *states, args=()):
        output = script(name, *args)
        ofono.wait_states(*states)
        return output.split()

    def ring(*states):
        modem.ring(BOB)
        ofono.wait_states(*states)

    first, second = "/modem0/voicecall01", "/modem0/voicecall02"
    ring("incoming")
    then("answer-calls", "active")
    ring("active", "waiting")
    then("hold-and-answer", "held", "active")
    assert then("create-multiparty", "active", "active") == [first, second]
    then("private-chat", "active", "held", args=[first])
    then("swap-calls", "held", "active")
    then("release-and-swap", "active")
    ring("active", "waiting")
    then("release-and-answer", "active")
    ring("waiting", "active")
    then("hold-and-answer", "active", "held")
    then("create-multiparty", "active", "active")
    then("hangup-multiparty")
    ring("incoming")
    then("hangup-all")


@pytest.mark.modem(sim="locked")
def test_sim_and_ussd_scripts(script, ofono, modem):
    ofono.wait_interface("SimManager")
    script("enter-pin", "pin", "1234")
    ofono.wait_interface("MessageWaiting")
    script("change-pin", "pin", "1234", "2468")
    script("unlock-pin", "pin", "2468")
    script("set-msisdn", BOB)
    assert [modem.get(key) for key in ("pin", "pin-enabled", "own-number")] == ["2468", "off", BOB]
    assert "Your balance is 12.34" in script("send-ussd", "*101#", input="1\n")
