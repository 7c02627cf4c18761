# SPDX-License-Identifier: LGPL-2.1-or-later
"""Staying attached to a USB modem whose ports come late, vanish or fall silent."""

import os
import re
from pathlib import Path

import pytest

from harness import qmi, raises_dbus, wait_equal, wait_for

pytest_plugins = ["harness.usb_modem"]

CALLER = "+12025550123"
qmi_only = pytest.mark.parametrize("phone", ["qmi"], indirect=True)


def answered_call(daemon, modem):
    modem.far.ring(CALLER)
    call = daemon.telecom.wait_call(State="incoming", Number=CALLER)
    call.Answer({})
    call.wait(State="active")
    return call


def descriptors(process):
    return [os.path.realpath(fd) for fd in Path(f"/proc/{process.pid}/fd").iterdir()]


def wait_descriptors(process, before):
    wait_for(lambda: len(descriptors(process)) <= len(before),
             lambda: f"no more descriptors than {before}; got {descriptors(process)}")


def private_kib(process):
    return int(re.search(r"RssAnon:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1])


def logged(ctl):
    return [entry["type"] for entry in ctl.json("log")]


def test_a_port_that_never_comes_is_not_waited_for(phone):
    daemon, modem = phone
    modem.plug(only=[3])

    daemon.telecom.wait_line("usb")
    answered_call(daemon, modem)


@qmi_only
def test_a_late_qmi_port_takes_over_once_the_call_has_ended(phone):
    daemon, modem = phone
    modem.plug(only=[2, 3])
    daemon.telecom.wait_line("usb")
    call = answered_call(daemon, modem)

    modem.add_port(4)
    call.SendTones("1")
    assert modem.far.commands("VTS") and 4 not in modem.used()

    modem.far.hangup()
    qmi.wait_clients(modem.far, qmi.CLIENTS)
    daemon.telecom.wait_line("usb")
    modem.far.clear_history()
    answered_call(daemon, modem)
    assert modem.used() == {4}


def test_a_call_outlives_the_port_that_it_came_on(phone, ctl):
    daemon, modem = phone
    modem.plug()
    daemon.telecom.wait_line("usb")
    uuid = answered_call(daemon, modem)["Uuid"]
    best = max(modem.used() & {2, 4})
    modem.far.clear_history()

    modem.remove_port(best)
    modem.far.wait_command("CLCC")
    daemon.telecom.wait_line("usb")
    daemon.telecom.wait_call(State="active", Uuid=uuid).Hangup({})

    modem.far.wait_states()
    wait_equal(lambda: logged(ctl), ["incoming"])


def test_a_modem_that_drops_off_while_ringing_rings_again_under_its_path(phone, ctl):
    daemon, modem = phone
    modem.name = None
    modem.plug()
    [path] = wait_for(daemon.telecom.lines)
    wait_for(lambda: daemon.telecom.lines()[path]["State"] == "ready")
    modem.far.ring(CALLER)
    daemon.telecom.wait_states("incoming")

    modem.unplug()
    wait_equal(daemon.telecom.lines, {})
    assert daemon.telecom.calls() == {}
    modem.plug()

    daemon.telecom.wait_call(State="incoming", Number=CALLER, Line=path).Answer({})
    modem.far.wait_states("active")
    modem.far.hangup()
    wait_equal(lambda: logged(ctl), ["incoming"])


def test_an_emergency_call_waits_for_a_modem_that_has_dropped_off(phone):
    daemon, modem = phone
    modem.plug()
    wait_for(daemon.telecom.lines)
    modem.unplug()
    wait_equal(daemon.telecom.lines, {})
    dial = daemon.telecom.root.start("Dial", "112", {})
    daemon.telecom.wait_states("connecting")
    modem.plug()
    dial.result()
    assert [call["number"] for call in modem.far.calls()] == ["112"]


def test_a_call_that_rings_before_the_modem_is_found_is_left_ringing(phone):
    daemon, modem = phone
    modem.far.ring(CALLER)
    modem.plug()

    daemon.telecom.wait_call(State="incoming", Number=CALLER)
    assert modem.far.states() == ["incoming"]
    assert not modem.far.commands(r"CFUN=|ATZ|ATH|CHUP|CHLD=\d|end-call|set-operating-mode")


def test_unplugging_fails_a_pending_request(phone):
    daemon, modem = phone
    modem.plug()
    daemon.telecom.wait_line("usb")
    modem.far.drop_next("^ATD|dial")
    dial = daemon.telecom.root.start("Dial", CALLER, {})
    modem.far.wait_command("^ATD|dial")

    modem.unplug()
    with raises_dbus("NoLine"):
        dial.result()


@qmi_only
def test_a_ring_on_the_at_port_makes_up_for_a_lost_indication(phone):
    daemon, modem = phone
    modem.plug()
    daemon.telecom.wait_line("usb")
    wait_equal(lambda: modem.opened_by(daemon.process), {2})
    modem.far.set(ring_interval=60000)

    modem.far.set_port_state("mute")
    modem.far.ring(CALLER)
    modem.far.set_port_state("normal")
    modem.far.report("RING", port=modem.index(2))

    daemon.telecom.wait_call(State="incoming", Number=CALLER)
    assert modem.used() == {4}


def test_a_mute_modem_is_reported_and_taken_back_with_its_call(phone):
    daemon, modem = phone
    modem.plug()
    line = daemon.telecom.wait_line("usb")
    uuid = answered_call(daemon, modem)["Uuid"]

    modem.far.set_port_state("mute")
    with pytest.raises(Exception, match="TimedOut|NoLine"):
        daemon.telecom.wait_call(Uuid=uuid).SendTones("1")
    modem.far.set_port_state("normal")

    line.wait(State="ready", Problem="")
    daemon.telecom.wait_call(State="active", Uuid=uuid).Hangup({})
    modem.far.wait_states()


def test_a_port_that_keeps_failing_is_logged_once_and_leaks_nothing(offhookd, modem, ctl):
    logged(ctl)  # by now the database is open
    before = descriptors(offhookd.process)
    for _ in range(4):
        modem.clear_history()
        modem.hang_up_port()
        modem.wait_command("CLCC")
        offhookd.telecom.wait_line()

    lines = re.findall("Modem modem0 is .*", offhookd.process.log)
    assert any("not available" in line for line in lines)
    assert len(lines) == len(set(lines))
    wait_descriptors(offhookd.process, before)


def test_a_hundred_replugs_leak_nothing(phone):
    daemon, modem = phone

    def cycle(number):
        modem.plug()
        daemon.telecom.wait_line("usb")
        if number % 5 == 0:
            answered_call(daemon, modem)
        elif number % 5 == 1:
            daemon.telecom.wait_call(State="active").Hangup({})
            daemon.telecom.wait_states()
        assert qmi.clients(modem.far) <= qmi.CLIENTS
        # Opened first and closed last: umockdev itself leaks a socket at each failed open(), and
        # a spare AT port is opened in the background.
        at_ports = 1 if qmi.clients(modem.far) else 2
        wait_equal(lambda: len(modem.opened_by(daemon.process)), at_ports)
        modem.far.set_port_state("mute")
        modem.device.unplug()
        wait_equal(daemon.telecom.lines, {})
        modem.far.set_port_state("gone")

    for number in range(20):
        cycle(number)
    wait_equal(lambda: modem.opened_by(daemon.process), set())
    before, memory = descriptors(daemon.process), private_kib(daemon.process)
    for number in range(20, 100):
        cycle(number)

    wait_descriptors(daemon.process, before)
    # AddressSanitizer holds on to what is freed, and looks for leaks itself at the exit.
    if "libasan" not in Path(f"/proc/{daemon.process.pid}/maps").read_text():
        assert private_kib(daemon.process) - memory < 256
