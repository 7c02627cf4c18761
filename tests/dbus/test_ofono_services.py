# SPDX-License-Identifier: LGPL-2.1-or-later
"""The SIM, the network and the supplementary services behave on offhookd as on Debian's ofonod."""

import functools
import re

import pytest
from gi.repository import GLib

from harness import flows
from harness.flows import Stage, network, request, set_property

ALICE, BOB = "+12025550123", "2025550124"

card = functools.partial(request, "SimManager")
ussd = functools.partial(request, "SupplementaryServices")
barring = functools.partial(request, "CallBarring")
forward = functools.partial(set_property, "CallForwarding")
setting = functools.partial(set_property, "CallSettings")
volume = functools.partial(set_property, "CallVolume")
bar = functools.partial(set_property, "CallBarring")


def read(interface):
    return request(interface, "GetProperties")


def codes(*strings):
    return [ussd("Initiate", string) for string in strings]


def delay(seconds):
    return forward("VoiceNoReplyTimeout", GLib.Variant("q", seconds))


# These run in turn on one modem, each from where the one before has left it.
FLOWS = {
    "identities": [read("SimManager"), read("MessageWaiting"), read("NetworkRegistration")],
    "own number": [
        set_property("SimManager", "SubscriberNumbers", [BOB]),
        set_property("SimManager", "SubscriberNumbers", ["1 2"]),
        set_property("SimManager", "SubscriberNumbers", [BOB] * 9),
        set_property("SimManager", "Present", False), read("SimManager")],
    "voicemail number": [
        *(set_property("MessageWaiting", "VoicemailMailboxNumber", n) for n in (ALICE, "", "x", 1)),
        read("MessageWaiting")],
    "PIN lock": [
        card("LockPin", "pin", "0000"), card("LockPin", "pin", "1234"),
        card("ChangePin", "pin", "1234", "24680"), card("UnlockPin", "pin", "24680")],
    "second PIN": [card("ChangePin", "pin2", "4321", "8642").differs("PIN2", "reply")],
    "malformed PINs": [
        card("LockPin", "pin", "123"), card("LockPin", "pin2", "4321"),
        card("UnlockPin", "pin", '1234"'), card("EnterPin", "pin", "1234"),
        card("ChangePin", "puk", "12345678", "1234"), card("ChangePin", "pin", "1234", "1" * 9),
        card("ResetPin", "puk", "12345678", "1234"), card("EnterPin", "none", "1234")],

    "USSD": codes("*100#", "*102#", "*999#"),
    "USSD menu": [*codes("*101#", "*100#"), ussd("Respond", ""), ussd("Respond", "1"),
                  ussd("Respond", "1"), ussd("Cancel")],
    "USSD menu left": [*codes("*101#"), read("SupplementaryServices"), ussd("Cancel")],
    "USSD from the network": [
        network("ussd", "Welcome"), network("ussd", "Größe in €?", "question"),
        ussd("Respond", "Ärger"), network("ussd", "More?", "question"),
        network("ussd", "", "terminated")],
    "not service codes": codes("", ALICE, "112", "#31#" + BOB, "12", "*1" + "0" * 200 + "#"),
    "malformed service codes": codes(
        "*21*x#", "**21#", "#21*1#", "**67*1*11*5#", "**61*1*11*31#", "*#21**99#", "*33#",
        "*330*0000#", "*43*7#", "*30#", "*31*1#", "**03**0000*1111*2222#"),

    "settings": [
        read("CallSettings"), setting("VoiceCallWaiting", "disabled"),
        setting("HideCallerId", "enabled"), setting("HideCallerId", "default"),
        setting("HideCallerId", ""), setting("VoiceCallWaiting", "on"),
        setting("VoiceCallWaiting", True), setting("CallingLinePresentation", "enabled")],
    "settings by code": codes("*43#", "#43*11#", "*#43#", "*#30#", "*#300#", "*#76#", "*#77#",
                              "#31#", "*#31#", "*31#"),
    "forwarding": [
        read("CallForwarding"), delay(25), forward("VoiceBusy", ALICE),
        forward("VoiceNoReply", BOB), delay(25), read("CallForwarding"), forward("VoiceBusy", ""),
        request("CallForwarding", "DisableAll", "conditional"), forward("VoiceUnconditional", BOB),
        forward("VoiceBusy", ALICE), request("CallForwarding", "DisableAll", "all")],
    "malformed forwarding": [
        delay(0), delay(31), forward("VoiceBusy", '1",129'), forward("VoiceNoReplyTimeout", "5"),
        forward("FaxBusy", BOB), request("CallForwarding", "DisableAll", "some")],
    "forwarding by code": codes(
        f"**61*{ALICE}*11*10#", "*#61#", f"*67*{BOB}#", "#67#", "*67#", "*#004#", "##002#"),
    "barring": [
        read("CallBarring"), bar("VoiceOutgoing", "all", "9999"),
        bar("VoiceOutgoing", "international", "0000"), bar("VoiceOutgoing", "all", "0000"),
        bar("VoiceIncoming", "whenroaming", "0000"), barring("DisableAllOutgoing", "0000"),
        barring("ChangePassword", "0000", "1111"), barring("DisableAllIncoming", "1111"),
        bar("VoiceIncoming", "always", "1111"), bar("VoiceIncoming", "disabled", "1111"),
        barring("DisableAll", "1111"), barring("ChangePassword", "1111", "0000")],
    "malformed barring": [
        bar("VoiceOutgoing", "always", "0000"), bar("VoiceOutgoing", "all", "00000"),
        barring("DisableAll", ""), barring("ChangePassword", "0000", "abcd")],
    "barring by code": codes("*331*9999#", "*331*0000#", "*#331#", "*35*0000*11#", "#330*0000#"),
    "volume": [
        read("CallVolume"), volume("SpeakerVolume", GLib.Variant("y", 100)), volume("Muted", True),
        volume("Muted", False), volume("SpeakerVolume", GLib.Variant("y", 101)),
        volume("MicrophoneVolume", GLib.Variant("y", 1)), volume("Muted", "yes")],
}

INTERFACES = ["CallBarring", "CallForwarding", "CallSettings", "CallVolume", "MessageWaiting",
              "NetworkRegistration", "SimManager", "SupplementaryServices"]
SETTINGS = {"provider": "Fiction", "voicemail_count": 2}
COMPARED = [
    "own-number", "voicemail-number", "pin-enabled", "pin", "pin-tries", "ussd-request",
    "call-waiting", "caller-id", "forward-always", "forward-busy", "forward-no-reply",
    "no-reply-time", "bar-outgoing", "bar-incoming", "barring-password", "volume", "muted"]

# The simulated QMI modem is on another kind of cell, and QMI cannot ask about the called line.
NOT_ON_QMI = "'(Technology|CellId|LocationAreaCode|CalledLinePresentation)'"


def without_what_qmi_lacks(events):
    return flows.order_per_property(
        re.sub(rf"{NOT_ON_QMI}=[^] ]+ ?| (?={NOT_ON_QMI}=[^] ]+\])", "", event) for event in events
        if not re.match(rf"\w+ {NOT_ON_QMI}", event))


@pytest.fixture(scope="module")
def reference():
    with Stage("ofonod", INTERFACES, **SETTINGS) as stage:
        return {name: flows.record(stage, steps, COMPARED) for name, steps in FLOWS.items()}


def play(stage, reference, interfaces, names, arrange, keys):
    listed = sorted(stage.ofono.modem["Interfaces"])
    assert listed == [f"org.ofono.{name}" for name in (*interfaces, "VoiceCallManager")]
    for name in names:
        flows.check(stage, FLOWS[name], reference[name], arrange, keys)


@pytest.mark.parametrize("flavour", ["generic", "quectel"])
def test_flows_on_at(reference, flavour):
    with Stage(flavour, INTERFACES, **SETTINGS) as stage:
        play(stage, reference, INTERFACES, FLOWS, flows.order_per_property, COMPARED)


def test_flows_on_qmi(reference):
    interfaces = [name for name in INTERFACES if name != "CallVolume"]
    with Stage("qmi", interfaces, **SETTINGS) as stage:
        # A QMI modem stores no caller ID: the driver puts it into each dial.
        play(stage, reference, interfaces, [name for name in FLOWS if name != "volume"],
             without_what_qmi_lacks, [key for key in COMPARED if key != "caller-id"])
