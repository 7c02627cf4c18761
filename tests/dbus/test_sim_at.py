# SPDX-License-Identifier: LGPL-2.1-or-later
"""What the simulator says on an AT port, byte for byte where that matters."""

import random

import pytest

from harness import raises_dbus, wait_equal, wait_for
from harness.terminal import Terminal

A, B, C = "+12025550101", "+12025550102", "+12025550103"


@pytest.fixture
def at(modem):
    with Terminal(modem.address()) as terminal:
        assert terminal.ask("ATE0+CLIP=1;+CCWA=1") == ["OK"]
        yield terminal


STATUS_REPORTS = {
    "quectel": ('AT+QINDCFG="ccinfo",1,0',
                [f'+QIND: "ccinfo",1,0,{state},0,0,"{A}",145' for state in (2, 3, 0, -1)]),
    "quectel-dsci": ("AT^DSCI=1", [f"^DSCI: 1,0,{state},0,{A},145" for state in (2, 7, 3, 6)]),
    "simcom": ("AT+CLCC=1", [f'+CLCC: 1,0,{state},0,0,"{A}",145' for state in (2, 3, 0, 6)]),
    "huawei": ("AT", ["^ORIG:1,0", "^CONF:1", "^CONN:1,0", "^CEND:1,0,104,16"]),
    "ublox": ("AT+UCALLSTAT=1", [f"+UCALLSTAT: 1,{state}" for state in (2, 3, 0, 7, 6)]),
    "cinterion": ("AT^SLCC=1", [f'^SLCC: 1,0,2,0,0,0,"{A}",145', "^SLCC: ",
                                f'^SLCC: 1,0,3,0,0,0,"{A}",145', "^SLCC: ",
                                f'^SLCC: 1,0,0,0,0,1,"{A}",145', "^SLCC: ", "^SLCC: "]),
    "telit": ("AT#ECAM=1", [f'#ECAM: 1,1,1,,,"{A}",145', "#ECAM: 1,2,1,,,", "#ECAM: 1,3,1,,,",
                            "#ECAM: 1,0,1,,,"]),
}


def test_each_family_reports_a_call_in_its_own_way(sim):
    generic = sim.add_modem()
    for flavour, (enable, expected) in STATUS_REPORTS.items():
        modem = sim.add_modem(flavour, far_end="answer")
        with Terminal(modem.address()) as at, Terminal(generic.address()) as other:
            assert other.ask(enable) == (["OK"] if enable == "AT" else ["ERROR"])
            assert at.ask(enable) == ["OK"]
            assert at.ask(f"ATD{A};") == ["OK"]
            modem.hangup()
            assert [line for line in at.reports() if line != "NO CARRIER"] == expected


def test_calls_follow_the_rules_of_hold_and_conference(modem, at):
    def after(command):
        assert at.ask(command)[-1] == "OK"
        return [(call["state"], call["multiparty"]) for call in modem.calls()]

    modem.ring(A)
    assert after("ATA") == [("active", False)]
    modem.ring(B)
    assert at.reports() == [f'+CCWA: "{B}",145,1,"",0']
    assert at.ask("ATA") == ["NO CARRIER"]
    assert after("AT+CHLD=2") == [("held", False), ("active", False)]
    assert at.ask(f"ATD{C};") == ["+CME ERROR: 3"]

    modem.ring(C)
    assert at.ask("AT+CHLD=2")[-1] == "+CME ERROR: 3"
    assert after("AT+CHLD=0") == [("held", False), ("active", False)]
    assert after("AT+CHLD=3") == [("active", True), ("active", True)]
    assert after("AT+CHLD=21") == [("active", False), ("held", False)]
    assert after("AT+CHLD=1") == [("active", False)]

    modem.ring(C)
    modem.hangup(2)
    assert at.reports()[1:] == ["NO CARRIER", "RING", f'+CLIP: "{C}",145,"",0,"",0']


@pytest.mark.parametrize("settings, error", [
    ({"sim": "absent"}, 10), ({"sim": "locked"}, 11), ({"registration": "denied"}, 30)])
def test_only_emergency_calls_work_without_service(modem, at, settings, error):
    modem.set(**settings)
    assert at.ask(f"ATD{A};")[-1] == f"+CME ERROR: {error}"
    with raises_dbus("NoService"):
        modem.ring()
    assert at.ask("ATD999;") == ["OK" if error == 10 else f"+CME ERROR: {error}"]
    assert at.ask("AT+CHUP;D112;") == ["OK"]
    assert [call["emergency"] for call in modem.calls()] == [True]

    assert at.ask("AT+CFUN=4") == ["OK"]
    assert at.reports() == ["NO CARRIER"]
    assert at.ask("ATD112;") == ["+CME ERROR: 30"]


def test_a_data_session_is_listed_and_only_ath_ends_it(modem, at):
    modem.add_data_session()
    modem.ring(A, presentation="withheld")
    assert at.reports() == ["RING", '+CLIP: "",128,"",0,"",1']
    assert at.ask("AT+CHUP;+CLCC") == ['+CLCC: 1,1,0,1,0,"",128', "OK"]
    assert at.ask("ATH+CLCC") == ["OK"]


def test_faults_replace_delay_or_drop_a_reply(modem, at):
    modem.ring(A)
    at.reports()
    modem.fail_next("CLCC", "+CME ERROR: 100", count=2)
    modem.ignore_next("^ATA")
    assert [at.ask("AT+CLCC")[-1] for _ in range(3)] == ["+CME ERROR: 100"] * 2 + ["OK"]
    assert (at.ask("ATA"), modem.states()) == (["OK"], ["incoming"])

    modem.drop_next("^ATA", execute=True)
    modem.delay_next("CGMI", 50)
    modem.fault("CGMM", until_next=True)
    at.write("ATA\rAT+CGMI\rAT+CGMM\r")
    assert at.read("^OK") == ["Offhook", "OK"]
    assert at.reports() == ["Simulator", "OK"]
    assert modem.states() == ["active"]


@pytest.mark.parametrize("port", ["at:tcp", "at:pty"])
def test_a_call_outlasts_its_port(sim, port):
    modem = sim.add_modem(ports=[port], ring_interval=0)
    modem.ring(A)
    with Terminal(modem.address()) as at:
        at.ask("AT")
        modem.set_port_state("gone")
        wait_for(lambda: at.poll() is not None and at.closed)
    with pytest.raises(OSError):
        Terminal(modem.address())

    modem.set_port_state("stalled")
    with Terminal(modem.address()) as at:
        at.write("AT+CPAS\r")
        assert modem.commands("CPAS") == []
        modem.set_port_state("normal")
        assert at.read("^OK") == ["+CPAS: 3", "OK"]
        modem.set_port_state("mute")
        modem.report("RING")
        modem.set_port_state("normal")
        assert at.reports() == []


@pytest.mark.modem(quirks=["colp-blocks"])
def test_a_dial_that_blocks_ends_with_the_answer_or_any_input(modem, at):
    at.write(f"ATD{A};\r")
    modem.wait_states("dialing")
    assert at.poll().strip() == ""
    assert at.ask("") == ["NO CARRIER"]

    at.write(f"ATD{A};\r")
    modem.wait_states("dialing")
    modem.answer()
    assert at.read("^OK") == [f'+COLP: "{A}",145', "OK"]


def test_quirks_change_how_a_call_rings(sim):
    clip = f'+CLIP: "{A}",145,"",0,"",0'
    for quirk, expected in {
        "no-clip": "\r\nRING\r\n\r\nRING\r\n",
        "clip-second-ring": f"\r\nRING\r\n\r\nRING\r\n\r\n{clip}",
        "no-plus": f'\r\nRING\r\n\r\n+CLIP: "{A[1:]}",145',
        "cring": f"\r\n+CRING: VOICE\r\n\r\n{clip}",
        "extra-cr": f"\r\r\nRING\r\r\n\r\r\n{clip}",
        "bare-lf": f"\nRING\r\n\n{clip}",
    }.items():
        modem = sim.add_modem(quirks=[quirk], ring_interval=20)
        with Terminal(modem.address()) as at:
            at.write("AT+CLIP=1\r")
            at.read("OK\r+\n")
            modem.ring(A)
            wait_equal(lambda: at.poll()[:len(expected)], expected)
            modem.hangup()


@pytest.mark.modem(quirks=["clip-after-list", "vts-quoted", "vts-blocks", "chup-spares-held",
                           "ath-ignored", "silent-end"], ring_interval=0)
def test_quirks_change_how_a_call_goes_on(modem, at):
    modem.ring(A)
    assert at.ask("AT+CLCC") == ["RING", '+CLCC: 1,1,4,0,0,"",128', "OK"]
    assert at.read("CLIP.*\r") == [f'+CLIP: "{A}",145,"",0,"",0']
    assert at.ask("ATA+VTS=1") == ["ERROR"]
    assert (at.ask('AT+VTS="1"'), modem.tones()) == (["OK"], "1")
    assert (at.ask("ATH+CHLD=2;+CHUP"), modem.states()) == (["OK"], ["held"])
    modem.hangup()
    assert at.reports() == []


def test_reports_go_to_the_port_that_is_chosen(sim):
    modem = sim.add_modem("quectel", ports=["at:pty", "at:pty"])
    with Terminal(modem.address(0)) as first, Terminal(modem.address(1)) as second:
        modem.ring()
        assert (first.reports(), second.reports()) == (["RING"], ["RING"])
        first.ask('AT+QURCCFG="urcport","usbmodem"')
        modem.hangup()
        assert (first.reports(), second.reports()) == ([], ["NO CARRIER"])


@pytest.mark.modem(ussd_manual=True)
def test_ussd_comes_in_each_encoding(modem, at):
    at.ask("AT+CUSD=1")
    # "hellohello" is the usual example of packed septets.
    for encoding, expected in {
        "standard": '"hellohello",15',
        "packed": '"E8329BFD4697D9EC37",15',
        "hex": '"68656C6C6F68656C6C6F",15',
        "8bit": '"68656C6C6F68656C6C6F",68',
        "ucs2": f'"{"00680065006C006C006F" * 2}",72',
        "ucs2-as-15": f'"{"00680065006C006C006F" * 2}",15',
    }.items():
        modem.set(ussd_encoding=encoding)
        modem.ussd("hellohello")
        assert at.reports() == [f"+CUSD: 0,{expected}"]

    modem.set(ussd_encoding="packed")
    assert at.ask('AT+CUSD=1,"*100#",15') == ["+CME ERROR: 50"]
    assert at.ask('AT+CUSD=1,"AA180C3602",15') == ["OK"]
    assert modem.get("ussd-request") == "*100#"


def test_malformed_commands_get_an_error_and_change_nothing(modem, at):
    before = modem.dbus.GetSettings()
    for command in ['AT+CPIN="12', "AT&", "AT+CHLD=9", "AT+CHLD=x", "ATD;", "AT+VTS=Z", "AT+CLVL=6",
                    "AT+CCFC=9,3", 'AT+CCFC=0,3,"x"', 'AT+CLCK="AO",7', "AT+CLIR=3"]:
        assert at.ask(command)[-1] != "OK", command
    at.write(b"AT\xff\x00\r")
    assert at.read("ERROR") == ["ERROR"]
    at.write(random.Random(0).randbytes(3000).translate(None, b"\rTt") + b"\r")
    assert at.reports() == []
    assert modem.dbus.GetSettings() == before
