# SPDX-License-Identifier: LGPL-2.1-or-later
"""Debian's unchanged GNOME Calls, started by the bridge."""

import os
import signal

from harness import wait_equal, wait_for
from harness.bridge import CALLER, OTHER, bridge_fixture  # noqa: F401
from harness.gnome_calls import NAME, GnomeCalls
from harness.usb import EG25, Testbed

ACTIVE, INCOMING = 1, 5


def test_a_call_rings_through_from_a_usb_modem(bridge, world, sim, ctl, start_offhookd):
    calls = GnomeCalls(world)
    modem = sim.add_modem("quectel", ports=["at:pty"])
    with Testbed() as testbed:
        offhookd = start_offhookd(env=testbed.env)
        bridge.start()
        testbed.plug(EG25, at={2: modem.address()}, properties={"OFFHOOK_NAME": "phone"})
        offhookd.telecom.wait_line("phone")

        ctl("block", "add", OTHER)
        modem.ring(OTHER)
        wait_equal(lambda: [entry["type"] for entry in ctl.json("log")], ["blocked"])
        bridge.sync()
        assert not bridge.signals and not calls.running

        modem.ring(CALLER)
        call = calls.wait_call(Id=CALLER, State=INCOMING)
        calls.wait_window()
        call.Accept()
        modem.wait_states("active")
        call.wait(State=ACTIVE)
        call.SendDtmf("5")
        wait_equal(modem.tones, "5")
        call.Hangup()
        modem.wait_states()

        # It runs by now, and still sees no blocked caller.
        added = world.session.record(NAME, member="InterfacesAdded")
        modem.ring(OTHER)
        wait_equal(lambda: ctl.json("log")[0]["type"], "blocked")
        bridge.api.OpenUri(f"tel:{CALLER}")
        wait_equal(lambda: [(c["direction"], c["number"]) for c in modem.calls()],
                   [("outgoing", CALLER)])
        calls.wait_call(Id=CALLER, Inbound=False)
        assert len(added.sync()) == 1
        assert not bridge.notifications.calls_to("Notify") and "ring" not in bridge.tones()
        offhookd.stop()


def test_the_notification_answers_when_gnome_calls_is_killed(bridge, world, offhookd, modem):
    calls = GnomeCalls(world)
    bridge.start()
    modem.ring(CALLER)
    calls.wait_call(State=INCOMING)
    os.kill(world.session.daemon.GetConnectionUnixProcessID(NAME), signal.SIGKILL)
    bridge.notifications.press("answer")
    modem.wait_states("active")


def test_gnome_calls_on_another_back_end_does_not_swallow_the_call(bridge, world, offhookd, modem):
    GnomeCalls(world, provider="mm")
    world.session.daemon.StartServiceByName(NAME, 0)
    bridge.config["Services"]["Timeout"] = "500ms"
    bridge.start()
    modem.ring(CALLER)
    bridge.notifications.press("answer")
    modem.wait_states("active")


def test_a_slow_gnome_calls_takes_the_call_back(bridge, world, offhookd, modem):
    calls = GnomeCalls(world)
    bridge.config["Services"]["Timeout"] = "100ms"
    world.session.daemon.StartServiceByName(NAME, 0)
    pid = world.session.daemon.GetConnectionUnixProcessID(NAME)
    os.kill(pid, signal.SIGSTOP)
    bridge.start()
    modem.ring(CALLER)
    bridge.notifications.find("answer")

    os.kill(pid, signal.SIGCONT)
    calls.wait_call(State=INCOMING)
    bridge.notifications.wait_none()


def test_gnome_calls_own_notice_of_a_missed_call_is_the_only_one(bridge, world, telecom, modem):
    GnomeCalls(world)
    bridge.start()
    modem.ring(CALLER)
    wait_for(lambda: "bind" in [event[2] for event in telecom.root.GetEvents()])
    modem.hangup()
    bridge.notifications.find(text="Missed call")
    wait_equal(lambda: [entry["unread"] for entry in telecom.proxy("CallLog1").Query({})], [False])
    bridge.sync()
    assert "Phone" not in [app for app, *_ in bridge.notifications.calls_to("Notify")]
    assert len(bridge.notifications.open) == 1
