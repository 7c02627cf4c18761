# SPDX-License-Identifier: LGPL-2.1-or-later
"""What each call leaves behind: a cause, a timeline and one log entry, across restarts too."""

import pytest

from harness import wait_for
from harness.calls import A, B, each_driver, ring, talk, wait_log


def last_cause(signals, call):
    signals.wait("InterfacesRemoved", call.path)
    return signals.named("PropertiesChanged", path=call.path)[-1].args[1]["DisconnectCause"]


@each_driver
def test_the_end_of_a_call_is_explained(modem, telecom):
    signals = telecom.record()
    for network_cause, code, tone in [(17, "busy", "busy"), (34, "congestion", "congestion"),
                                      (1, "invalid-number", "error"), (16, "remote", "ended")]:
        call = telecom.dial(A)
        modem.hangup(cause=network_cause)
        cause = last_cause(signals, call)
        assert (cause["code"], cause["tone"]) == (code, tone)
        assert cause["label"] and cause["description"] and cause["reason"]

    for make_call, code in [(ring, "rejected"), (talk, "local")]:
        call = make_call(telecom, modem, A)
        call.Hangup({})
        assert last_cause(signals, call)["code"] == code


def test_the_timeline_tells_of_twenty_calls_and_of_nobody(modem, telecom, ctl):
    ctl("block", "add", B)
    for _ in range(20):
        telecom.dial(A).Hangup({})
    call = ring(telecom, modem, A)
    call.ReportBound("example")
    call.Answer({})
    modem.ring(B, name="Front desk")
    wait_for(lambda: ("destroyed", "blocked") in [e[2:] for e in telecom.root.GetEvents()])

    events = telecom.root.GetEvents()
    assert sorted({event[0] for event in events}) == list(range(3, 23))
    assert [event[2:] for event in events if event[0] == 21] == [
        ("created", "incoming"), ("state", "incoming"), ("filters-started", ""),
        ("filters-done", "allow"), ("bind", "example"), ("state", "active")]
    assert not any(secret in event[3] for event in events for secret in ("555", "desk"))


@each_driver
@pytest.mark.parametrize("stop", ["stop", "kill"])
def test_a_restarted_daemon_adopts_calls_and_logs_each_once(modem, offhookd, telecom, ctl, stop):
    kept = talk(telecom, modem, A).properties()
    telecom.dial(B)
    ctl.json("log")  # which waits for the writes before it
    getattr(offhookd, stop)()
    modem.hangup()
    offhookd.start()

    call = telecom.wait_call(State="held", Uuid=kept["Uuid"], ConnectTime=kept["ConnectTime"])
    wait_log(ctl, (B, "outgoing"))
    call.Hangup({})
    wait_log(ctl, (A, "incoming"), (B, "outgoing"))


def test_a_call_being_declined_is_logged_once_though_its_modem_drops_out(modem, telecom, ctl):
    ctl("block", "add", A)
    modem.ignore_next("CHUP|ATH|CHLD", count=0)
    modem.ring(A)
    modem.wait_command("CHUP|ATH|CHLD=[01]")
    modem.set_port_state("gone")
    telecom.wait_line(state="connecting")
    modem.clear_faults()
    modem.set_port_state("normal")
    modem.wait_states()
    talk(telecom, modem, B).Hangup({})
    wait_log(ctl, (A, "blocked", 1), (B, "incoming", 2), fields=("number", "type", "id"))


def test_a_wrong_setting_is_reported_with_its_key(start_offhookd, modem):
    telecom = start_offhookd(modem, config="[Numbers]\nCountry=Narnia\nColour=red\n").telecom
    country, colour = telecom.root["Problems"]
    assert "[Numbers] Country" in country and "[Numbers] Colour" in colour
    assert telecom.line()["Country"] == "US"


def test_the_shipped_configuration_names_real_keys_and_defaults(start_offhookd, modem, request):
    shipped = (request.config.rootpath / "data" / "offhookd.conf").read_text()
    enabled = shipped.replace("\n# ", "\n## ").replace("\n#\n", "\n").replace("\n#", "\n")
    assert "\nRingAllFor=2h\n" in enabled
    assert start_offhookd(modem, config=enabled).telecom.root["Problems"] == []


def test_a_second_daemon_leaves_the_first_alone(world, modem, offhookd, telecom):
    talk(telecom, modem, A)
    second = world.run("offhookd", f"--state-dir={offhookd.state_dir}", f"--modem={modem.spec}",
                       status=1)
    assert "Stop ofonod, or the other offhookd" in second.stderr
    assert telecom.states() == ["active"]


@pytest.mark.parametrize("argument", ["--modem=x", "--modem=a/b=at:x:1", "--modem=m=x:y", "x"])
def test_a_bad_command_line_is_explained(world, argument):
    assert "--help" in world.run("offhookd", argument, status=2).stderr
