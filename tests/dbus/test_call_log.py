# SPDX-License-Identifier: LGPL-2.1-or-later
"""org.offhook.CallLog1, filled by real calls."""

import pytest
from gi.repository import GLib

from harness import raises_dbus
from harness.filters import wait_entries

CALLER = "+12025550100"
OTHER = "+12025550101"

pytestmark = [pytest.mark.modem("quectel"), pytest.mark.config("[Numbers]\nCountry=US")]


@pytest.fixture
def log(telecom):
    return telecom.proxy("CallLog1")


def miss(telecom, modem, number, count):
    modem.ring(number)
    telecom.wait_call(State="incoming")
    modem.hangup()
    return wait_entries(telecom, count)


def types(log, **options):
    return [entry["type"] for entry in log.Query(options)]


def test_calls_through_both_apis_are_logged(telecom, ofono, modem, log):
    signals = telecom.record()
    modem.ring(CALLER)
    ofono.wait_call(State="incoming").Answer()
    uuid = telecom.wait_call(State="active")["Uuid"]
    assert log.Query({}) == []
    modem.hangup()
    first = wait_entries(telecom)
    assert signals.wait("EntryAdded").args[0] == first
    assert (first["uuid"], first["line"], first["cause"]) == (uuid, "modem0", "remote")
    assert first["duration"] > 0 and first["connect-time"] >= first["start-time"] > 0

    ofono.dial("2025550100").Hangup()
    wait_entries(telecom, 2)
    modem.ring(OTHER)
    telecom.wait_call(State="incoming").Hangup({})
    third = wait_entries(telecom, 3)
    miss(telecom, modem, OTHER, 4)

    assert types(log) == ["missed", "rejected", "outgoing", "incoming"]
    assert types(log, limit=1, before=GLib.Variant("t", third["id"])) == ["outgoing"]
    assert types(log, number="(202) 555-0100") == ["outgoing", "incoming"]
    assert types(log, types=["missed", "incoming"], line="modem0") == ["missed", "incoming"]
    assert types(log, since=GLib.Variant("x", third["start-time"])) == ["missed", "rejected"]


def test_missed_calls_stay_unread_until_cleared(offhookd, telecom, modem, log):
    first = miss(telecom, modem, CALLER, 1)
    miss(telecom, modem, OTHER, 2)
    offhookd.kill()
    offhookd.start()
    assert log["UnreadMissed"] == 2

    signals = telecom.record(interface="org.offhook.CallLog1")
    assert log.MarkRead({"ids": GLib.Variant("at", [first["id"]])}) == 1
    signals.wait("Changed")
    assert [entry["number"] for entry in log.Query({"unread": True})] == [OTHER]

    assert log.Delete({"number": OTHER}) == 1
    assert (log["UnreadMissed"], len(log.Query({}))) == (0, 1)


def test_a_bad_selection_deletes_nothing(telecom, modem, log):
    miss(telecom, modem, CALLER, 1)
    for selection in ({"typs": ["missed"]}, {"types": ["lost"]}, {"before": "x"}, {"limit": 1}):
        with raises_dbus("InvalidArgument"):
            log.Delete(selection)
    with raises_dbus("LimitExceeded"):
        log.Delete({"ids": GLib.Variant("at", range(1001))})
    for selection in ({"types": []}, {"ids": GLib.Variant("at", [])}, {"number": ""}):
        assert log.Delete(selection) == 0
    assert log.Delete({}) == 1
