# SPDX-License-Identifier: LGPL-2.1-or-later
"""Call flows give the same replies, errors and signals on offhookd as on Debian's ofonod."""

import functools

import pytest
from gi.repository import GLib

from harness import flows
from harness.flows import MODEM, Stage, network, opening, request, set_property

ALICE, BOB, CAROL = "+12025550123", "+12025550124", "2025550125"

voice = functools.partial(request, "VoiceCallManager")
ring = functools.partial(network, "ring")
leave = functools.partial(network, "hangup")
notice = functools.partial(network, "notify")
refuse = functools.partial(network, "fail_next")


def path(index):
    return GLib.Variant("o", f"{MODEM}/voicecall{index:02}")


def call(index, method, *args):
    return request("VoiceCall", method, *args, path=path(index).unpack())


def dial(number, hide=""):
    return voice("Dial", number, hide)


def added(number, state, name=""):
    return ("VoiceCallManager CallAdded o:/modem0/voicecall01 a{sv}['Emergency'=False "
            f"'LineIdentification'='{number}' 'Multiparty'=False 'Name'='{name}' "
            f"'RemoteHeld'=False 'RemoteMultiparty'=False 'State'='{state}']")


ACTIVE = opening(ring(ALICE), call(1, "Answer"))
WAITING = opening(*ACTIVE, ring(BOB))
HELD = opening(*ACTIVE, voice("SwapCalls"))
HELD_AND_ACTIVE = opening(*WAITING, voice("HoldAndAnswer"))
CONFERENCE = opening(*HELD_AND_ACTIVE, voice("CreateMultiparty"))
THREE_WAY = opening(*CONFERENCE, ring(CAROL), voice("HoldAndAnswer"), voice("CreateMultiparty"))

FLOWS = {
    # Incoming
    "answer and hang up": [*ACTIVE, call(1, "GetProperties"), call(1, "Hangup")],
    "answer and be left": [*ACTIVE, voice("GetCalls"), leave(), voice("GetCalls")],
    "decline": [ring(ALICE), call(1, "Hangup"), call(1, "Hangup")],
    "miss": [ring(CAROL), leave()],
    "caller with a name": [
        ring(ALICE, name="Desk").differs(
            "Caller's name", added(ALICE, "incoming", "Desk"), always=False),
        call(1, "Answer"), voice("GetCalls")],
    "withheld caller": [ring("", presentation="withheld"), call(1, "Answer"), voice("GetCalls")],
    "unavailable caller": [ring("", presentation="unavailable"), call(1, "GetProperties")],
    "call from an emergency number": [ring("112"), call(1, "Answer"), leave()],
    "answer twice": [*ACTIVE, call(1, "Answer")],
    "deflect": [ring(ALICE), call(1, "Deflect", BOB)],
    "deflect a waiting call": [*WAITING, call(2, "Deflect", CAROL)],
    "deflect wrongly": [ring(ALICE), *(call(1, "Deflect", n) for n in ("", "1\rATH", "1" * 21)),
                        call(1, "Answer"), call(1, "Deflect", BOB)],

    # Outgoing
    "dial and talk": [dial(ALICE), network("alert"), network("answer"), call(1, "Hangup")],
    "dial and give up": [dial(CAROL, "default"), call(1, "Hangup")],
    "dial hidden and shown": [dial(ALICE, "enabled"), voice("HangupAll"), dial(BOB, "disabled")],
    "dial a busy number": [dial(ALICE), network("busy")],
    "dial refused by the modem": [refuse("^ATD|voice dial"), dial(ALICE), dial(ALICE)],
    "dial malformed numbers": [
        *map(dial, ["", "+", "202 555", "555;\rATH", "1+2", "tel:555", "1" * 81, "*100#", "5"]),
        dial(ALICE, "maybe")],
    "dial twice": [dial(ALICE), dial(BOB)],
    "dial while ringing": [ring(ALICE), dial(BOB)],
    "dial during a call": [*ACTIVE, dial(BOB), network("answer"), dial(CAROL)],
    "dial while holding": [*HELD, dial(BOB), call(2, "Hangup")],
    "dial an emergency number": [
        dial("112"), set_property("Modem", "Online", False), network("answer"),
        set_property("Modem", "Powered", False), call(1, "Hangup")],
    "dial from memory": [voice("DialMemory", 1)],
    "redial": [dial(ALICE), call(1, "Hangup"), voice("DialLast").differs(
        "`DialLast`", "reply o:/modem0/voicecall01", added(ALICE, "dialing"))],

    # Two calls
    "hold and resume": [*HELD, voice("SwapCalls")],
    "hang up a held call": [*HELD, call(1, "Hangup")],
    "decline a waiting call": [*WAITING, call(2, "Hangup")],
    "miss a waiting call": [*WAITING, leave(2)],
    "waiting call left alone": [*WAITING, leave(1), call(2, "Answer")],
    "answer a waiting call": [*WAITING, call(2, "Answer").differs(
        "`Answer` on a waiting call", "reply", "voicecall01 'State' 'held'",
        "voicecall02 'State' 'active'", "voicecall02 'StartTime' TIME")],
    "hold, answer and swap": [*HELD_AND_ACTIVE, voice("SwapCalls"), voice("SwapCalls")],
    "release and answer": [*WAITING, voice("ReleaseAndAnswer").differs(
        "Passing state", "reply", "voicecall01 DisconnectReason 'local'",
        "voicecall01 'State' 'disconnected'", "VoiceCallManager CallRemoved o:/modem0/voicecall01",
        "voicecall02 'State' 'incoming'", "voicecall02 'State' 'active'",
        "voicecall02 'StartTime' TIME", always=False)],
    "release and swap": [*HELD_AND_ACTIVE, voice("ReleaseAndSwap")],
    "hang up and leave one held": [*HELD_AND_ACTIVE, call(2, "Hangup")],
    "hang up the held one of two": [*HELD_AND_ACTIVE, call(1, "Hangup")],
    "hang up all": [*HELD_AND_ACTIVE, voice("HangupAll")],
    "hang up all while one waits": [*WAITING, voice("HangupAll")],
    "no swap while a call waits": [*WAITING, voice("SwapCalls"), voice("ReleaseAndSwap")],
    "third call": [*HELD_AND_ACTIVE, ring(CAROL), voice("HoldAndAnswer"),
                   voice("ReleaseAndAnswer")],
    "swap refused by the modem": [*ACTIVE, refuse(r"CHLD=2|manage-calls"), voice("SwapCalls")],
    "transfer": [*ACTIVE, voice("Transfer"), ring(BOB), voice("HoldAndAnswer"), voice("Transfer")],
    "nothing to act on": [*map(voice, [
        "HangupAll", "HangupMultiparty", "HoldAndAnswer", "ReleaseAndAnswer", "Transfer",
        "CreateMultiparty", "SwapCalls", "ReleaseAndSwap", "GetCalls", "GetProperties"])],

    # Conference
    "conference held and ended": [*CONFERENCE, voice("SwapCalls"), voice("HangupMultiparty")],
    "conference ended": [*CONFERENCE, voice("GetCalls"), voice("HangupMultiparty")],
    "conference member leaves": [*CONFERENCE, leave(1)],
    "conference member dropped": [*THREE_WAY, call(2, "Hangup")],
    "private chat in a pair": [*CONFERENCE, voice("PrivateChat", path(2))],
    "private chat among three": [
        *THREE_WAY, voice("PrivateChat", path(1)), voice("PrivateChat", path(2)),
        voice("PrivateChat", path(1)), voice("PrivateChat", GLib.Variant("o", "/")),
        voice("HangupMultiparty")],

    # Tones and notices
    "tones": [voice("SendTones", "1"), *ACTIVE, voice("SendTones", "1#a"),
              *(voice("SendTones", tones) for tones in ("", "1x", "1,2", '1"\rATH'))],
    "no tones on hold": [*HELD, voice("SendTones", "1")],
    "far end holds and confers": [
        *ACTIVE, *map(notice, ["remote-held", "remote-resumed", "remote-conference"])],
    "forwarded to us": [ring(ALICE), notice("incoming-forwarded")],
    "forwarded and barred": [
        dial(ALICE), *map(notice, ["outgoing-forwarded", "outgoing-barred", "remote-barred"])],

    # The modem
    "wrong signatures and names": [
        voice("Dial", ALICE), voice("Dial", 1, ""), voice("HangupAll", ""), voice("Teleport"),
        voice("PrivateChat", "/modem0/voicecall01"), request("Nothing", "GetProperties"),
        request("Modem", "SetProperty", "Online", True), call(9, "Answer"),
        request("Manager", "GetModems", 1, path="/")],
    "flight mode": [set_property("Modem", "Online", False), dial(ALICE),
                    set_property("Modem", "Online", True), dial(ALICE)],
    "wrong modem properties": [
        set_property("Modem", "Online", "yes"), set_property("Modem", "Serial", "1"),
        set_property("Modem", "Powered", True), set_property("Modem", "Online", True)],
}

FLAVOURS = ["generic", "quectel", "quectel-dsci", "simcom", "huawei", "ublox", "cinterion", "telit",
            "qmi"]


@pytest.fixture(scope="module")
def reference():
    """Gives ofonod's outcomes for a flow, which it records once."""
    with Stage("ofonod", ["VoiceCallManager"]) as stage:
        @functools.cache
        def outcomes(name):
            stage.reset()
            return flows.record(stage, FLOWS[name])

        yield outcomes


@pytest.fixture(scope="module", params=FLAVOURS)
def stage(request):
    with Stage(request.param, ["VoiceCallManager"]) as stage:
        yield stage


@pytest.mark.parametrize("name", FLOWS)
def test_flow(stage, reference, name):
    # A modem with status reports tells of each call by itself, often before it says OK.
    arrange = flows.exact_order if stage.kind == "generic" else flows.order_per_property
    outcomes = reference(name)
    # The SIM is read again after flight mode, and some steps assert that the modem hears nothing.
    stage.ofono.wait_interface("MessageWaiting")
    stage.reset()
    flows.check(stage, FLOWS[name], outcomes, arrange)
