# SPDX-License-Identifier: LGPL-2.1-or-later
"""The built-in UI: calls, texts, missed calls and links."""

import pytest
from gi.repository import GLib

from harness import raises_dbus, wait_equal, wait_for
from harness.bridge import CALLER, OTHER, bridge_fixture, start_mock_daemon  # noqa: F401
from harness.desktop import ModemManager, refuse


@pytest.fixture
def screen(bridge):
    return bridge.notifications


def miss(telecom, modem, number):
    modem.ring(number)
    telecom.wait_states("incoming")
    modem.hangup()
    telecom.wait_states()


def test_a_call_is_answered_muted_and_hung_up(bridge, screen, offhookd, modem):
    audio = bridge.add_call_audio()
    bridge.start()
    modem.ring(CALLER)
    ringing = screen.find("answer", CALLER)
    assert ringing.actions == ["answer", "decline"] and ringing.hints["urgency"] == 2

    screen.press("answer")
    assert screen.find("hangup")[::3] == (ringing.id, ["hangup", "mute", "speaker"])
    for action, expected in (("mute", (True, False)), ("speaker", (True, True)),
                             ("unmute", (False, True)), ("earpiece", (False, False))):
        screen.press(action)
        wait_equal(lambda: (audio.muted, audio.speaker), expected)

    screen.press("hangup")
    modem.wait_states()
    screen.wait_none()


def test_a_second_call_has_a_notification_of_its_own(bridge, screen, offhookd, modem):
    bridge.start()
    for number in (CALLER, OTHER):
        modem.ring(number)
        screen.press("answer", number)
        screen.find("mute", number)
    screen.press("resume", CALLER)
    modem.wait_states("active", "held")


def test_the_user_chooses_the_line(bridge, screen, sim, start_offhookd):
    modems = [sim.add_modem(), sim.add_modem()]
    telecom = start_offhookd(*modems).telecom
    started = bridge.make_activatable("org.gnome.Calls")
    bridge.start()
    telecom.dial(CALLER)
    screen.find(text="Choose a line")
    assert not started.exists()

    screen.press(f"line:{telecom.line('modem1').path}")
    wait_for(modems[1].calls)
    wait_for(started.exists)


def test_waiting_digits_are_offered_beside_a_dialer_that_cannot(bridge, screen, telecom, modem):
    bridge.make_activatable("org.gnome.Calls")
    bridge.start()
    telecom.dial(f"{CALLER};12")
    modem.answer()
    screen.press("send-digits")
    wait_equal(modem.tones, "12")
    screen.wait_none()


def test_a_declined_call_is_not_missed(bridge, screen, offhookd, modem):
    bridge.start()
    modem.ring("", presentation="withheld")
    screen.press("decline", "Private number")
    bridge.signals.wait("CallRemoved")
    bridge.sync()
    assert not screen.open and modem.states() == []


def test_a_dismissed_call_comes_back(bridge, screen, offhookd, modem):
    bridge.start()
    modem.ring(CALLER)
    screen.close(screen.find("answer").id)
    screen.press("answer")
    modem.wait_states("active")


def test_a_mute_that_fails_says_so(bridge, screen, offhookd, modem):
    bridge.start()
    modem.ring(CALLER)
    screen.press("answer")
    screen.press("mute")
    screen.find("mute", "need callaudiod")


def test_a_caller_cannot_write_markup(bridge, screen, world):
    far_end = start_mock_daemon(world)
    bridge.start()
    far_end.Ring("<i>1&", {"Name": "<b>Bank</b>"})
    notification = screen.find("answer")
    # Only the body of a notification is markup.
    assert notification[1:3] == ("<b>Bank</b>", "Incoming call\n&lt;i&gt;1&amp;")


def test_a_call_is_declined_with_a_text(bridge, screen, world, offhookd, modem):
    manager = ModemManager(world.system, "1")
    bridge.config["Replies"] = {"Text2": "At the dentist’s"}
    bridge.start()
    modem.ring(CALLER)
    screen.press("text")
    assert screen.find("back").actions == ["text-1", "text-2", "text-3", "text-4", "back"]
    screen.press("text-2")
    wait_equal(lambda: manager.sent, [("1", CALLER, "At the dentist’s")])
    assert modem.states() == []

    manager.on_Send = refuse
    modem.ring(CALLER)
    screen.press("text")
    screen.press("text-1")
    screen.find(text="The text was not sent")


def test_a_text_leaves_only_by_the_sim_that_rang(bridge, world, sim, start_offhookd):
    modems = [sim.add_modem(imei=f"00101000000000{index}") for index in range(2)]
    start_offhookd(*modems)
    manager = ModemManager(world.system, modems[1].get("imei"))
    dialer = bridge.add_service()
    bridge.start()

    modems[0].ring(CALLER)
    with raises_dbus("NoLine"):
        dialer.api.DeclineWithText(dialer.wait_call(Number=CALLER), "Later")
    modems[1].ring(OTHER)
    dialer.api.DeclineWithText(dialer.wait_call(Number=OTHER), "Later")
    assert manager.sent == [(modems[1].get("imei"), OTHER, "Later")]


def test_without_modemmanager_a_text_declines_nothing(bridge, offhookd, modem):
    dialer = bridge.add_service()
    bridge.start()
    modem.ring(CALLER)
    with raises_dbus("NotSupported"):
        dialer.api.DeclineWithText(dialer.wait_call(), bridge.api["Replies"][0])
    assert modem.states() == ["incoming"]


def test_a_missed_call_can_be_called_back(bridge, screen, telecom, modem):
    bridge.write("XDG_DATA_HOME", "contacts/baker.vcf", f"FN:Baker\nTEL:{CALLER}")
    bridge.start()
    miss(telecom, modem, CALLER)
    screen.press("call-back", "Baker\nMissed call")
    telecom.wait_call(Direction="outgoing", Number=CALLER)
    telecom.proxy("CallLog1").wait(UnreadMissed=0)


def test_missed_calls_share_a_notice_until_they_are_cleared(bridge, screen, telecom, modem):
    bridge.start()
    miss(telecom, modem, CALLER)
    miss(telecom, modem, OTHER)
    assert screen.find(text="2 missed calls").actions == ["clear"]
    wait_equal(lambda: len(screen.open), 1)

    bridge.sync()
    bridge.process.stop()
    screen.wait_none()
    bridge.start()
    screen.close(screen.find(text="2 missed calls").id)
    telecom.proxy("CallLog1").wait(UnreadMissed=0)

    miss(telecom, modem, CALLER)
    screen.find("call-back")
    telecom.proxy("CallLog1").MarkRead({})
    screen.wait_none()


def test_a_dialers_own_notice_is_not_doubled(bridge, screen, telecom, modem):
    dialer = bridge.add_service(NotifiesMissed="true")
    bridge.start()
    modem.ring(CALLER)
    dialer.wait_call()
    bridge.sync()
    modem.hangup()
    wait_for(lambda: [e for e in telecom.proxy("CallLog1").Query({}) if not e["unread"]])
    bridge.sync()
    assert not screen.received


def test_a_link_fills_in_the_dialer(bridge, world, offhookd, modem):
    dialer = bridge.add_service()
    bridge.start()
    world.run("offhook-bridge", "--open", "tel:+1-202-555-0123")
    world.run("offhook-bridge", "--open", "tel:112")
    assert dialer.received == [("ShowDialpad", CALLER), ("ShowDialpad", "112")]
    assert "not a tel: link" in world.run("offhook-bridge", "--open", "tel:", status=1).stderr
    assert modem.states() == []


def test_a_link_that_no_dialer_takes_waits_for_a_tap(bridge, screen, telecom, modem):
    bridge.add_service().on_ShowDialpad = refuse
    bridge.start().api.OpenUri(f"tel:{CALLER}")
    screen.find("call", CALLER)
    assert not telecom.calls()
    screen.press("call")
    telecom.wait_call(Number=CALLER)


def test_gnome_calls_gets_no_link_to_an_emergency_number(bridge, screen, world):
    far_end = start_mock_daemon(world)
    far_end.AddLine("other", {"EmergencyNumbers": GLib.Variant("as", ["08005550123"])})
    started = bridge.make_activatable("org.gnome.Calls")
    bridge.start()
    for number in ("999", "08005550123", "*21*5550123#"):
        bridge.api.OpenUri(f"tel:{number}")
        screen.find("call", number)
    assert not started.exists()


def test_an_apps_refused_emergency_call_opens_the_dialer(bridge, world):
    start_mock_daemon(world)
    dialer = bridge.add_service()
    bridge.start()
    name = "org.offhook.Telecom1"
    world.system.proxy(name, "/org/offhook/Telecom1", "org.freedesktop.DBus.Mock").EmitSignal(
        name, "EmergencyDialRefused", "s", [GLib.Variant("s", "112")])
    assert dialer.wait("ShowDialpad") == ("112",)


def test_a_notification_that_the_server_refuses_is_sent_again(bridge, screen, offhookd, modem):
    screen.on_Notify = refuse
    bridge.start()
    modem.ring(CALLER)
    screen.wait("Notify", 3)
    del screen.on_Notify
    screen.press("answer")
    modem.wait_states("active")
