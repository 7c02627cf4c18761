# SPDX-License-Identifier: LGPL-2.1-or-later
"""What real AT modems are reported to do, through the daemon. See docs/at-modems.md."""

import pytest

from harness import raises_dbus, wait_equal, wait_for
from harness.calls import A, B, ring, talk, wait_log

LIST = r"^AT\+CLCC$"
ENABLE = {
    "quectel": r'QINDCFG="ccinfo",1,0', "quectel-dsci": r"\^DSCI=1", "simcom": r"CLCC=1",
    "huawei": "CLIP=1", "ublox": "UCALLSTAT=1", "cinterion": r"\^SLCC=1", "telit": "#ECAM=1",
}


def added(signals):
    """The number in each CallAdded so far."""
    return [s.args[1]["LineIdentification"] for s in signals.sync().named("CallAdded")]


def let_poll(modem, times=2):
    modem.wait_command(LIST, len(modem.commands(LIST)) + times)


@pytest.fixture
def signals(ofono):
    return ofono.record()


@pytest.fixture
def start_with_two_ports(sim, start_offhookd):
    def start(kind, **settings):
        modem = sim.add_modem(kind, ports=["at:pty", "at:pty"], **settings)
        daemon = start_offhookd(modem, args=[f"--modem={modem.name}={modem.ports[1]}"])
        daemon.ofono.wait_interface("VoiceCallManager")
        wait_for(lambda: all(modem.commands("CUSD=1", port) for port in (0, 1)), "the set-up")
        return modem, daemon

    return start


@pytest.mark.modem(quirks=["silent-end", "cend-short"])
@pytest.mark.parametrize("modem", ENABLE, indirect=True)
def test_each_family_follows_calls_by_its_reports(modem, telecom, ctl):
    modem.wait_command(ENABLE[modem.get("flavour")])
    talk(telecom, modem, A).wait(State="active")
    ring(telecom, modem, B).wait(State="waiting")
    modem.hangup()
    telecom.wait_states("active")
    modem.hangup()
    telecom.wait_states()

    call = telecom.dial(B)
    modem.wait_states("dialing")
    if modem.get("flavour") != "telit":
        modem.fail_next(LIST, count=0)  # so that only the reports can tell
    modem.alert()
    call.wait(State="alerting")
    modem.answer()
    call.wait(State="active")
    modem.hangup()
    wait_log(ctl, (A, "incoming"), (B, "missed"), (B, "outgoing"))


def test_refused_reports_mean_polling(sim, start_offhookd):
    modem = sim.add_modem("quectel", quirks=["silent-end"])
    modem.fail_next("QINDCFG|DSCI|CLIP|CRC", count=0)
    telecom = start_offhookd(modem).telecom
    talk(telecom, modem, A).wait(State="active")
    modem.hangup()
    telecom.wait_states()


def test_a_similar_modem_is_a_few_lines_in_a_file(world, sim, start_offhookd):
    quirks = world.dir / "data" / "offhook" / "quirks.d" / "acme.at.quirks"
    quirks.parent.mkdir(parents=True, exist_ok=True)
    quirks.write_text("[acme]\nManufacturers=Acme\nReports=acme\n"
                      "[report acme]\nEnable=AT%CALLS=1\nLines=%CALL: index,state,number\n"
                      "States=1=incoming;2=active;9=ended\n")
    modem = sim.add_modem()
    modem.fault("CGMI", reply="Acme Wireless\nOK")
    telecom = start_offhookd(modem, env={"XDG_DATA_DIRS": world.dir / "data"}).telecom
    modem.wait_command("%CALLS=1")
    modem.fail_next(LIST, count=0)

    modem.report(f'%CALL: 1,1,"{A}"')
    telecom.wait_call(Number=A, State="incoming")
    modem.report("%CALL: 1,9")
    telecom.wait_states()


@pytest.mark.parametrize("modem", ["generic", "quectel"], indirect=True)
def test_data_session_is_no_call(modem, ofono, signals):
    modem.add_data_session()
    modem.ring(A)
    ofono.wait_call(State="incoming").Answer()
    ofono.wait_states("active")
    ofono.voice.HangupAll()
    modem.wait_states()
    assert [call["data"] for call in modem.calls()] == [True]
    assert added(signals) == [A]


@pytest.mark.modem(far_end="alert")
def test_first_list_after_a_dial_says_alerting(modem, ofono, signals):
    modem.fault(LIST, reply=f'+CLCC: 1,0,3,0,0,"{A}",145\nOK', count=0)
    ofono.dial(A).wait(State="alerting")
    assert added(signals) == [A]


@pytest.mark.parametrize("reply", ["+CME ERROR: 100", "+CLCC: 1,1,\nOK", "OK", ""],
                         ids=["error", "garbled", "stray-ok", "lost"])
def test_failed_list_changes_nothing(modem, offhookd, signals, reply):
    call = talk(offhookd.telecom, modem, A)
    call.wait(State="active")
    modem.fault(LIST, reply=reply)
    let_poll(modem, 3)
    assert call["State"] == "active" and not signals.sync().named("CallRemoved")
    modem.hangup()
    signals.wait("CallRemoved")


@pytest.mark.parametrize("kind, report_port", [
    ("simcom", "all"), ("quectel", "all"), ("quectel", "1"), ("cinterion", "all"),
    ("generic", "all"), ("generic", "1")])
def test_one_call_however_many_ports_ring(start_with_two_ports, ctl, kind, report_port):
    modem, daemon = start_with_two_ports(kind)
    modem.set(report_port=report_port)
    signals = daemon.ofono.record()
    for count, number in enumerate([A, B], 1):
        ring(daemon.telecom, modem, number)
        modem.hangup()
        signals.wait("CallRemoved", count=count)
    wait_log(ctl, (A, "missed"), (B, "missed"))
    assert added(signals) == [A, B]
    assert len(signals.named("CallRemoved")) == 2


def test_a_quectel_that_reports_to_another_port_still_rings(sim, start_offhookd):
    modem = sim.add_modem("quectel", ports=["at:tcp", "at:tcp"], report_port="1")
    ring(start_offhookd(modem).telecom, modem, A)


def test_a_call_of_unknown_mode_rings(modem, telecom):
    modem.fault("CLCC", reply=f'+CLCC: 1,1,4,9,0,"{A}",145\r\nOK', count=0)
    modem.report("RING")
    telecom.wait_call(Number=A)


def test_calls_go_on_without_the_secondary_port(start_with_two_ports):
    modem, daemon = start_with_two_ports("quectel")
    modem.set(report_port="1")
    talk(daemon.telecom, modem, A).wait(State="active")
    modem.set_port_state("gone", 1)
    modem.hangup()
    daemon.telecom.wait_states()
    assert len(modem.commands("CGMI")) == 1


@pytest.mark.parametrize("quirk", ["clip-late", "clip-second-ring", "no-clip", "clip-after-list",
                                   "extra-cr", "bare-lf", "cring", "no-plus", "leftover-settings"])
def test_call_is_added_once_and_with_its_number(sim, start_offhookd, quirk):
    modem = sim.add_modem(quirks=[quirk], ring_interval=400)
    ofono = start_offhookd(modem).ofono
    ofono.wait_interface("VoiceCallManager")
    signals = ofono.record()
    modem.ring(A)
    signals.wait("CallAdded")
    let_poll(modem)
    modem.hangup()
    signals.wait("CallRemoved")
    assert added(signals) == [A]
    assert not signals.named("PropertyChanged", "LineIdentification")


def test_list_is_still_empty_at_the_first_ring(modem, signals, ctl):
    modem.set(ring_interval=600000)
    modem.wait_command(LIST)
    modem.ignore_next(LIST, count=3)
    modem.ring(A)
    signals.wait("CallAdded")
    assert added(signals) == [A] and ctl.json("log") == []


def test_reason_for_no_number_stays(modem, ofono, signals):
    for count, (presentation, shown) in enumerate([("withheld", "withheld"), ("unavailable", "")]):
        modem.ring("", presentation=presentation)
        call = ofono.call(signals.wait("CallAdded", count=count + 1).args[0])
        let_poll(modem)
        assert call["LineIdentification"] == shown
        modem.hangup()
        ofono.wait_states()
    assert added(signals) == ["withheld", ""]


def test_national_number_gets_no_plus(modem, signals):
    modem.ring("2025550101")
    assert signals.wait("CallAdded").args[1]["LineIdentification"] == "2025550101"


@pytest.mark.modem(ring_interval=6000)
def test_slow_rings_are_one_call(modem, signals):
    modem.ring(A)
    signals.wait("CallAdded")
    let_poll(modem, 22)  # past the second ring
    assert added(signals) == [A] and not signals.named("CallRemoved")


@pytest.mark.modem(quirks=["silent-end"], far_end="answer")
@pytest.mark.parametrize("modem", ["generic", "quectel"], indirect=True)
def test_silent_end_is_found_by_polling(modem, telecom):
    modem.set(report_port="none")
    telecom.dial(A).wait(State="active")
    modem.hangup()
    telecom.wait_states()


@pytest.mark.parametrize("modem", ["generic", "simcom"], indirect=True)
def test_call_offered_again_is_filtered_again(modem, signals, ctl):
    ctl("block", "add", A)
    for count in (1, 2):
        assert modem.ring(A) == 1
        wait_log(ctl, *[(A, "blocked")] * count)
    assert modem.ring(B) == 1
    signals.wait("CallAdded")
    assert added(signals) == [B]


@pytest.mark.parametrize("late", [{"delay": 17000}, {"until_next": True}], ids=["17s", "next"])
def test_late_reply_to_a_dial_never_redials(modem, telecom, late):
    modem.fault("^ATD", **late)
    telecom.root.start("Dial", A, {})
    modem.wait_states("dialing")
    modem.answer()
    wait_for(lambda: telecom.states() == ["active"], "the call", timeout=60)
    telecom.wait_call(Number=A).Hangup({})
    modem.wait_states()
    assert len(modem.commands("^ATD")) == 1


@pytest.mark.modem(quirks=["colp-blocks"])
def test_connected_line_report_is_turned_off(modem, ofono):
    ofono.dial(A).wait(State="dialing")
    assert modem.commands(r"\+COLP=0")


@pytest.mark.parametrize("kind", ["generic", "simcom"])
def test_dial_with_no_reply_can_be_cancelled(sim, start_offhookd, kind):
    modem = sim.add_modem(kind, quirks=["colp-blocks"])
    modem.ignore_next("COLP=0", count=0)
    telecom = start_offhookd(modem).telecom
    telecom.root.start("Dial", A, {})
    modem.wait_states("dialing")
    telecom.wait_call(Number=A).start("Hangup", {})
    wait_equal(modem.states, [], timeout=8)  # before the dial would time out
    telecom.wait_states()
    talk(telecom, modem, B).wait(State="active")


def test_no_carrier_fails_a_dial_but_names_no_call(modem, ofono, signals):
    modem.fail_next("^ATD", "NO CARRIER")
    with raises_dbus("Failed"):
        ofono.dial(A)

    call = ofono.dial(B)
    modem.report("NO CARRIER")
    let_poll(modem)
    assert call["State"] == "dialing" and added(signals) == [B]


@pytest.mark.parametrize("modem", ["generic", "quectel", "huawei", "cinterion"], indirect=True)
def test_why_a_dial_failed_is_told(modem, telecom):
    signals = telecom.record(member="PropertiesChanged")
    for cause in (17, 21, 16):
        telecom.dial(A).wait(State="dialing")
        modem.hangup(cause=cause)
        telecom.wait_states()
    causes = [s.args[1].get("DisconnectCause") for s in signals.sync()]
    assert [c["code"] for c in causes if c and c["reason"]] == ["busy", "declined", "remote"]


@pytest.mark.parametrize("ignored", [r"CHUP|^ATH", r"CHUP|CHLD=1"])
def test_hang_up_tries_other_means(modem, telecom, ignored):
    call = talk(telecom, modem, A)
    call.wait(State="active")
    modem.ignore_next(ignored, count=0)
    call.start("Hangup", {})
    telecom.wait_states()
    assert modem.states() == []


@pytest.mark.parametrize("quirks", [[], ["chup-spares-held"]], ids=["chup-all", "chup-spares"])
def test_held_call_ends_only_when_asked(modem, offhookd, ofono, quirks):
    modem.set(quirks=quirks)
    talk(offhookd.telecom, modem, A)
    talk(offhookd.telecom, modem, B)
    ofono.wait_call(State="active", LineIdentification=B).Hangup()
    ofono.wait_states("held")
    assert modem.states() == ["held"]
    ofono.voice.HangupAll()
    modem.wait_states()


@pytest.mark.parametrize("quirks", [[], ["vts-quoted"], ["vts-blocks"]], ids=str)
def test_tones_play_in_order_until_the_call_ends(modem, offhookd, ofono, quirks):
    modem.set(quirks=quirks)
    talk(offhookd.telecom, modem, A).wait(State="active")
    ofono.voice.SendTones("1#A")
    assert modem.tones() == "1#A"

    rest = ofono.voice.start("SendTones", "5" * 60)
    wait_for(lambda: "5" in modem.tones(), "a tone")
    modem.hangup()
    with raises_dbus("Failed"):
        rest.result()


@pytest.mark.modem(quirks=["cusd-before-ok", "leftover-settings"])
def test_ussd_comes_whole_and_in_utf8(modem, ofono):
    ussd = ofono.wait_interface("SupplementaryServices")
    signals = ofono.record()
    menu = ussd.Initiate("*101#")[1]
    assert "\n" in menu
    ussd.Cancel()

    texts = {"standard": "Grüße\nOK\n", "ucs2-as-15": "Привет", "ucs2": "余额", "hex": "Credit: 5",
             "packed": "Your balance is 5"}
    for encoding, text in texts.items():
        modem.set(ussd_encoding=encoding)
        modem.ussd(text, "done")
        signals.wait("NotificationReceived", text)
    assert len(signals.sync().named("NotificationReceived")) == len(texts)


def test_ussd_on_two_ports_comes_once(start_with_two_ports):
    modem, daemon = start_with_two_ports("quectel")
    daemon.ofono.wait_interface("SupplementaryServices")
    signals = daemon.ofono.record()
    for text in ("first", "second"):
        modem.ussd(text, "done")
        signals.wait("NotificationReceived", text)
    assert [s.args[0] for s in signals.sync().named("NotificationReceived")] == ["first", "second"]
