# SPDX-License-Identifier: LGPL-2.1-or-later
"""The bridge across restarts and changes of session."""

import os

from harness import wait_for
from harness.bridge import CALLER, bridge_fixture, spawn_template  # noqa: F401
from harness.desktop import Notifications


def test_a_restarted_bridge_picks_up_the_call_and_its_mute(bridge, offhookd, modem):
    dialer, audio = bridge.add_service(), bridge.add_call_audio()
    bridge.start()
    modem.ring(CALLER)
    call = dialer.wait_call()
    dialer.api.Answer(call, {})
    dialer.api.SetMuted(True)

    bridge.kill()
    bridge.start()
    assert [(c["Uuid"], c["State"]) for c in dialer.wait("Bind", 2)[0]] == [(call, "active")]
    wait_for(lambda: dialer.state["Muted"])
    dialer.api.Hangup(call, {})
    wait_for(lambda: not audio.in_call and not audio.muted)


def test_a_restarted_daemon_neither_ends_nor_unmutes_the_call(bridge, offhookd, modem):
    dialer, audio = bridge.add_service(), bridge.add_call_audio()
    bridge.start()
    modem.ring(CALLER)
    call = dialer.wait_call()
    dialer.api.Answer(call, {})
    dialer.api.SetMuted(True)

    offhookd.restart()
    offhookd.telecom.wait_call(State="active").Hold()
    assert dialer.wait_call(State="held") == call
    assert not dialer.calls_to("CallRemoved") and audio.in_call and audio.muted
    dialer.api.Hangup(call, {})
    modem.wait_states()


def test_calls_end_when_the_daemon_stays_away(bridge, offhookd, modem):
    feedback = bridge.add_feedback()
    bridge.start()
    modem.ring(CALLER)
    wait_for(lambda: feedback.ringing)
    offhookd.kill()
    bridge.notifications.wait_none()
    wait_for(lambda: not feedback.ringing)


def test_the_bridge_may_start_before_the_daemon_and_the_notifications(
        bridge, world, start_offhookd, modem):
    bridge.notifications.exit()
    bridge.start(follow=False)
    start_offhookd(modem)
    modem.ring(CALLER)
    wait_for(lambda: bridge.playing() == ["ring"])

    for _ in range(2):
        world.session.wait_name(Notifications.NAME, owned=False)
        notifications = Notifications(world.session)
        notifications.find("answer")
        notifications.exit()


def test_a_stopped_bridge_leaves_nothing_ringing(bridge, offhookd, modem):
    feedback = bridge.add_feedback()
    bridge.start()
    modem.ring(CALLER)
    bridge.notifications.find("answer")
    wait_for(lambda: feedback.ringing)
    bridge.sync()
    bridge.process.stop()
    bridge.notifications.wait_none()
    wait_for(lambda: not feedback.ringing)


def test_a_second_bridge_declines_to_run(bridge, world):
    bridge.start(follow=False)
    assert "Another offhook-bridge" in world.run("offhook-bridge", status=1).stderr


def test_only_the_active_session_rings(bridge, world, offhookd, modem):
    spawn_template(world, "logind")
    world.system.wait_name("org.freedesktop.login1")
    logind = world.system.proxy("org.freedesktop.login1", "/org/freedesktop/login1",
                                "org.freedesktop.DBus.Mock")
    ours = logind.AddSession("c1", "seat0", os.getuid(), "owner", False)
    logind.AddSession("c2", "seat0", os.getuid() + 1, "guest", True)
    session = world.system.proxy("org.freedesktop.login1", ours, "org.freedesktop.login1.Session")
    feedback = bridge.add_feedback()
    modem.ring(CALLER)
    offhookd.telecom.wait_call()

    bridge.start(follow=False)
    wait_for(lambda: "Get /org/freedesktop/login1/session/c1" in world.processes[-2].log)
    bridge.sync()
    assert not bridge.api["Active"] and not feedback.received and not bridge.signals

    session["Active"] = True
    bridge.notifications.find("answer")
    wait_for(lambda: feedback.ringing)

    session["Active"] = False
    bridge.notifications.wait_none()
    wait_for(lambda: not feedback.ringing)
    assert modem.states() == ["incoming"]
