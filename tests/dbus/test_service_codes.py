# SPDX-License-Identifier: LGPL-2.1-or-later
"""A service code that is dialed through the native API is answered in words."""

import pytest

from harness import raises_dbus


@pytest.fixture
def run(ofono, telecom):
    ofono.wait_interface("MessageWaiting")  # the last service to be loaded
    return lambda code: telecom.root.Dial(code, {})[1]["message"].split("\n")


@pytest.mark.parametrize("modem", ["generic", "qmi"], indirect=True)
def test_the_outcome_is_described(run):
    assert run("**61*5550123**15#") == ["Forwarding when unanswered: to 5550123 after 15 s"]
    assert run("*67*5550124#") == ["Forwarding when busy: to 5550124"]
    assert run("##004#") == [
        f"Forwarding when {case}: off" for case in ("busy", "unanswered", "unreachable")]
    assert run("*331*0000#") == ["Barring of international calls: on"]
    assert run("#43#") == ["Call waiting: off"]
    assert run("*#31#") == ["Hiding your number: off"]
    assert run("#31#") == ["Hiding your number: on"]
    assert run("*#30#") == ["Showing the caller’s number: on"]
    with raises_dbus("IncorrectPassword"):
        run("#330*9999#")


def test_a_forgotten_menu_does_not_block_the_next_code(run):
    assert run("*101#") == ["1 Balance", "2 Help"]
    assert run("*100#") == ["Your balance is 12.34"]


def test_a_code_says_why_it_cannot_run(run, ofono, modem):
    ofono.modem["Online"] = False
    with raises_dbus("RadioOff"):
        run("*#21#")
    assert run("*#06#") == [f"IMEI: {modem.get('imei')}"]
