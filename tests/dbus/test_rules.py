# SPDX-License-Identifier: LGPL-2.1-or-later
"""Rules for numbers: what they do to a call on both APIs, and how they are managed."""

import pytest

from harness import Telecom, raises_dbus
from harness.calls import wait_filtered
from harness.filters import wait_entries

CALLER = "+12025550100"
FRIEND = "+12025550142"

pytestmark = [pytest.mark.modem("quectel"), pytest.mark.config("[Numbers]\nCountry=US")]


@pytest.fixture
def rules(telecom):
    return telecom.proxy("Rules1")


def patterns(rules, **options):
    return [rule["pattern"] for rule in rules.List(options)]


def assert_no_call_shown(signals):
    assert not signals.sync().named("CallAdded")
    assert not signals.named("InterfacesAdded")


@pytest.mark.parametrize("action", ["reject", "ignore"])
def test_a_blocked_caller_is_logged_and_appears_on_no_bus(telecom, ofono, modem, rules, action):
    rules.Add("(202) 555-01*", action, {})
    signals = telecom.record()  # of both APIs, which share a connection

    modem.ring(CALLER)
    if action == "ignore":
        wait_filtered(telecom)
        assert (telecom.calls(), ofono.calls(), modem.states()) == ({}, {}, ["incoming"])
        modem.hangup()
    modem.wait_states()

    entry = wait_entries(telecom)
    assert (entry["type"], entry["number"], entry["unread"]) == ("blocked", CALLER, False)
    assert (entry["filter"], entry["rule"]) == ("block-list", "+120255501*")
    assert_no_call_shown(signals)
    assert CALLER[-7:] not in repr(signals)


def test_a_silenced_call_reaches_ofono_once_answered(telecom, ofono, modem, rules):
    rules.Add(CALLER, "silence", {})
    modem.ring(CALLER)
    call = telecom.wait_call(State="incoming", Silenced=True)
    assert ofono.calls() == {}

    call.Answer({})
    ofono.wait_call(State="active", LineIdentification=CALLER)
    modem.hangup()
    assert wait_entries(telecom)["type"] == "incoming"


def test_an_allowed_caller_rings_inside_a_blocked_range(telecom, ofono, modem, rules):
    rules.Add("+1202*", "reject", {})
    rules.Add(FRIEND, "allow", {})
    modem.ring(FRIEND)
    telecom.wait_call(State="incoming", Silenced=False)
    ofono.wait_call(State="incoming")


def test_direct_to_voicemail_is_rejected_with_one_notice(telecom, ofono, modem, rules):
    rules.Add(CALLER, "voicemail", {})
    signals = telecom.record()
    modem.ring(CALLER)
    modem.wait_states()

    assert wait_entries(telecom)["filter"] == "voicemail"
    assert [s.args[0]["unread"] for s in signals.sync().named("EntryAdded")] == [True]
    assert_no_call_shown(signals)


def test_rules_are_listed_in_pages_and_survive_a_kill(offhookd, rules):
    added = rules.Add("202-555-0100", "ignore", {"note": "it's \"them\""})
    assert added == {"pattern": CALLER, "action": "ignore", "note": "it's \"them\"",
                     "replaced": False}
    assert rules.Add(CALLER, "reject", {})["replaced"]
    rules.Add("011 44*", "silence", {})
    rules.Add(FRIEND, "allow", {})
    offhookd.kill()
    offhookd.start()

    assert rules["Count"] == 3
    assert patterns(rules, limit=2) == [CALLER, FRIEND]
    assert patterns(rules, limit=2, after=FRIEND) == ["+44*"]
    rules.Remove("1 202 555 0142")
    assert patterns(rules) == [CALLER, "+44*"]


def test_bad_rules_are_refused(rules):
    for pattern, action, options, error in [
        ("spam", "reject", {}, "InvalidNumber"),
        ("", "reject", {}, "InvalidNumber"),
        ("1" * 10000, "reject", {}, "InvalidNumber"),
        (CALLER, "explode", {}, "InvalidArgument"),
        (CALLER, "reject", {"note": "two\nlines"}, "InvalidArgument"),
        (CALLER, "reject", {"note": "é" * 201}, "InvalidArgument"),
        (CALLER, "reject", {"note": 1}, "InvalidArgument"),
        (CALLER, "reject", {"colour": "red"}, "InvalidArgument"),
    ]:
        with raises_dbus(error):
            rules.Add(pattern, action, options)
    with raises_dbus("NotFound"):
        rules.Remove(CALLER)
    for limit in (0, 1001):
        with raises_dbus("InvalidArgument"):
            rules.List({"limit": limit})
    assert rules["Count"] == 0


def test_an_import_is_all_or_nothing(rules):
    rules.Add(CALLER, "allow", {})
    good = [(1, "202 555 0100", "reject", ""), (2, "900*", "ignore", "premium")]

    rules.BeginImport({})
    rules.AppendImport(good)
    with raises_dbus("InvalidNumber") as refusal:
        rules.AppendImport([(3, FRIEND, "reject", ""), (4, "1.2E+10", "reject", "")])
    assert refusal.value.message.startswith("Line 4: ")
    with raises_dbus("InvalidState"):
        rules.CommitImport()
    assert rules.List({}) == [{"pattern": CALLER, "action": "allow", "note": ""}]

    rules.BeginImport({})
    rules.AppendImport(good)
    assert rules.CommitImport() == {"added": 1, "replaced": 1}
    assert (rules["Count"], patterns(rules)) == (2, [CALLER, "+1900*"])


def test_imports_are_limited_and_go_with_their_client(world, rules):
    others = [Telecom(world.system.connect()).proxy("Rules1") for _ in range(4)]
    for other in others:
        other.BeginImport({})
        other.AppendImport([(1, CALLER, "reject", "")])
    with raises_dbus("InProgress"):
        others[0].BeginImport({})
    with raises_dbus("LimitExceeded"):
        rules.BeginImport({})

    name = others[0].bus.connection.get_unique_name()
    others[0].bus.close()
    world.system.wait_name(name, owned=False)
    assert rules.List({}) == []
    rules.BeginImport({})
    with raises_dbus("LimitExceeded"):
        rules.AppendImport([(1, CALLER, "reject", "")] * 5001)

    others[1].AbortImport()
    with raises_dbus("InvalidState"):
        others[1].CommitImport()
    assert rules["Count"] == 0


def test_calls_ring_on_a_corrupt_database(offhookd, telecom, modem, rules):
    rules.Add(CALLER, "reject", {})
    offhookd.stop()
    (offhookd.state_dir / "offhook.db").write_text("not a database")
    offhookd.start()

    modem.ring(CALLER)
    telecom.wait_call(State="incoming")
    assert any("offhook.db.corrupt-1" in problem for problem in telecom.root["Problems"])
    assert (offhookd.state_dir / "offhook.db.corrupt-1").read_text() == "not a database"
