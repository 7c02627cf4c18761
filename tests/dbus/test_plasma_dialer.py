# SPDX-License-Identifier: LGPL-2.1-or-later
"""Debian's unchanged Plasma Dialer 23.01, driven by its own buttons."""

import shutil

import pytest

from harness import wait_for
from harness.bridge import bridge_fixture  # noqa: F401
from harness.calls import A, B, C, ring, wait_log
from harness.plasma_dialer import WINDOW, PlasmaDialer

pytestmark = pytest.mark.skipif(
    not all(map(shutil.which, ("plasmaphonedialer", "kwin_wayland", "Xvfb", "xdotool"))),
    reason="Plasma Dialer or its display is not installed")


@pytest.fixture
def dialer(world, bridge):
    dialer = PlasmaDialer(world, bridge)
    yield dialer
    dialer.close()


def test_it_rings_answers_sends_a_tone_hangs_up_and_dials(world, telecom, modem, ctl, bridge,
                                                          dialer):
    audio, feedback = bridge.add_call_audio(), bridge.add_feedback()
    told = world.session.record(interface="org.kde.telephony.CallUtils")
    bridge.start()
    ctl("block", "add", B)
    modem.ring(B)
    wait_log(ctl, (B, "blocked"))
    bridge.sync()
    assert not dialer.running

    ring(telecom, modem, A)
    assert bridge.notifications.find(text=A).hints["x-kde-eventId"] == "ringing"
    world.session.wait_name(WINDOW)
    dialer.screenshot("ringing")
    dialer.press("answer", until=lambda: modem.states() == ["active"])
    wait_for(lambda: audio.in_call, "the dialer to switch call audio on")
    dialer.press("keypad", "5", "5", until=modem.tones)
    dialer.screenshot("tone")
    assert set(modem.tones()) == {"5"}

    modem.ring(B)
    wait_log(ctl, (B, "blocked"), (B, "blocked"))
    dialer.press("hang up", until=lambda: not modem.calls())
    wait_for(lambda: not audio.in_call, "the dialer to switch call audio off")

    bridge.api.OpenUri(f"tel:{C}")
    dialer.press("call", until=lambda: modem.commands("^ATD"))
    assert modem.commands("^ATD")[0] == f"ATD{C};"
    dialer.screenshot("dialing")

    # The bridge's own ringing and notification were never needed.
    assert not feedback.calls_to("TriggerFeedback")
    assert not any("hangup" in notice[5] for notice in bridge.notifications.calls_to("Notify"))
    assert B not in str(told) + str(bridge.notifications.received)
