# SPDX-License-Identifier: LGPL-2.1-or-later
"""Categories, do not disturb, contacts and screening services."""

import pytest

from harness import raises_dbus
from harness.filters import HANG, Contacts, Screener, explain, wait_entries
from harness.process import SOURCE_DIR

CALLER = "+12025550100"
RINGS = ("ring", "", "")


def config(**filters):
    """By default so patient that a loaded machine misses no deadline."""
    keys = {"Timeout": "20s", "ContactsTimeout": "15s", **filters}
    return pytest.mark.config("[Numbers]\nCountry=US\n[Filters]\n"
                              + "".join(f"{key}={value}\n" for key, value in keys.items()))


pytestmark = [pytest.mark.modem("quectel"), config()]


@pytest.fixture
def filters(telecom):
    return telecom.proxy("Filters1")


def test_a_category_refuses_its_callers(telecom, modem, filters):
    assert set(filters["Categories"].values()) == {"allow"}
    filters.SetCategory("withheld", "reject")
    assert explain(telecom, "", presentation="payphone") == RINGS

    modem.ring("", presentation="withheld")
    entry = wait_entries(telecom)
    assert (entry["type"], entry["filter"], entry["rule"]) == ("blocked", "category", "withheld")


def test_settings_survive_a_kill(offhookd, filters):
    filters.SetCategory("payphone", "ignore")
    filters.SetDoNotDisturb({"allow": "favourites"})
    filters.SetDoNotDisturb({"enabled": True})
    filters.AddScreener("org.example.Screener")
    filters.AddScreener("")
    offhookd.kill()
    offhookd.start()

    assert filters["Categories"]["payphone"] == "ignore"
    assert filters["DoNotDisturb"] == {
        "enabled": True, "allow": "favourites", "repeat-callers": True}
    assert filters["Screeners"] == ["org.example.Screener"]


@config(RepeatCallerGap="0")
def test_do_not_disturb_lets_a_second_call_ring(telecom, ofono, modem, filters):
    filters.SetDoNotDisturb({"enabled": True})
    assert explain(telecom, CALLER) == ("silence", "do-not-disturb", "nobody")

    modem.ring(CALLER)
    telecom.wait_call(State="incoming", Silenced=True)
    modem.hangup()
    entry = wait_entries(telecom)
    assert (entry["type"], entry["unread"], entry["filter"]) == ("missed", True, "do-not-disturb")

    modem.ring(CALLER)
    telecom.wait_call(State="incoming", Silenced=False)
    ofono.wait_call(State="incoming")


def test_only_a_known_stranger_is_not_in_contacts(world, telecom, filters):
    filters.SetCategory("not-in-contacts", "reject")
    assert explain(telecom, CALLER) == RINGS

    contacts = Contacts(world, "stranger")
    assert explain(telecom, CALLER) == ("reject", "category", "not-in-contacts")
    assert {CALLER, "2025550100", "12025550100"} <= set(contacts.asked[0])
    assert contacts.asked[0] == filters.GetSpellings(CALLER, {})
    for contacts.answer in ("contact", "favourite", "unknown", "nonsense", None):
        assert explain(telecom, CALLER) == RINGS


@config(ContactsTimeout="50ms")
def test_a_call_rings_when_the_contacts_hang(world, telecom, modem, filters):
    filters.SetCategory("not-in-contacts", "reject")
    contacts = Contacts(world, HANG)
    modem.ring(CALLER)
    telecom.wait_call(State="incoming")
    contacts.wait_asked()


def test_the_newest_contacts_are_asked(world, telecom, filters):
    filters.SetDoNotDisturb({"enabled": True, "allow": "favourites"})
    first, second = Contacts(world, "favourite"), Contacts(world, "contact")
    assert explain(telecom, CALLER)[0] == "silence"
    second.filters.UnregisterContacts()
    assert explain(telecom, CALLER) == RINGS
    assert (len(first.asked), len(second.asked)) == (1, 1)

    first.bus.close()
    filters.wait(HasContacts=False)


def test_the_example_screener_is_started_for_a_call(world, telecom, modem, filters):
    name = "org.example.Screener"
    world.system.add_service(name, SOURCE_DIR / "examples/screener.py")
    filters.AddScreener(name)
    assert not world.system.has_owner(name)

    modem.ring(CALLER)
    entry = wait_entries(telecom)
    assert (entry["type"], entry["rule"]) == ("blocked", f"{name}: resembles our number")
    assert explain(telecom, "+442079460000") == RINGS


def test_nothing_shows_before_the_screener_has_answered(world, telecom, ofono, modem):
    screener = Screener(world, HANG)
    modem.ring("2025550100")
    screener.wait_asked()
    assert screener.asked == [{"number": CALLER, "presentation": "allowed", "name": "",
                               "line": "modem0", "country": "US", "trial": False}]
    assert (telecom.calls(), ofono.calls()) == ({}, {})

    screener.reply({"action": "silence"})
    telecom.wait_call(State="incoming", Silenced=True)


def test_a_caller_who_gives_up_meanwhile_is_logged_once(world, telecom, modem):
    screener = Screener(world, HANG)
    signals = telecom.record()
    modem.ring(CALLER)
    screener.wait_asked()
    modem.hangup()
    screener.reply({})

    assert wait_entries(telecom)["type"] == "missed"
    assert len(signals.sync().named("EntryAdded")) == 1


def test_a_screener_can_keep_a_call_out_of_the_log(world, telecom, modem):
    screener = Screener(world, {"action": "reject", "log": False})
    modem.ring(CALLER)
    screener.wait_asked()
    modem.wait_states()

    screener.answer = {"action": "reject", "reason": "one\nline" + "!" * 1000}
    modem.ring("+12025550101")
    entry = wait_entries(telecom)
    assert entry["number"] == "+12025550101"
    assert entry["rule"] == f"{screener.name}: one line" + "!" * 92


def test_screeners_skip_contacts_and_refused_calls(world, telecom):
    screener = Screener(world, {"action": "reject"})
    telecom.proxy("Rules1").Add("+44*", "ignore", {})
    contacts = Contacts(world, "stranger")
    assert explain(telecom, "+442079460000")[0] == "ignore"
    contacts.answer = "contact"
    assert explain(telecom, CALLER) == RINGS
    assert screener.asked == []


def test_a_broken_screener_has_no_say(world, offhookd, telecom, modem, filters):
    filters.AddScreener("org.example.NotInstalled")
    screener = Screener(world, None)
    for screener.answer in (None, {"action": "explode"}, {"action": 1}):
        assert explain(telecom, CALLER) == RINGS
    assert "Cannot handle" not in offhookd.process.log

    screener.answer, screener.asked = HANG, []
    modem.ring(CALLER)
    screener.wait_asked()
    screener.bus.close()
    telecom.wait_call(State="incoming")
    filters.wait(Screeners=["org.example.NotInstalled"])


@config(Timeout="200ms")
def test_a_call_rings_when_a_screener_hangs(world, telecom, modem):
    Screener(world, HANG)
    modem.ring(CALLER)
    telecom.wait_call(State="incoming")


def test_every_caller_rings_after_an_emergency_call(telecom, modem, filters):
    telecom.proxy("Rules1").Add(CALLER, "reject", {})
    filters.SetDoNotDisturb({"enabled": True})
    assert explain(telecom, "911") == ("ring", "emergency", "")

    telecom.dial("911").Hangup({})
    modem.wait_states()
    modem.ring(CALLER)
    telecom.wait_call(State="incoming", Silenced=False)


def test_bad_requests_are_refused(world, filters):
    for error, method, *args in [
        ("InvalidNumber", "Explain", "spam", {}),
        ("InvalidNumber", "Explain", "", {}),
        ("InvalidArgument", "Explain", CALLER, {"presentation": "withheld"}),
        ("InvalidArgument", "Explain", "", {"presentation": "unknown"}),
        ("InvalidArgument", "SetCategory", "salespeople", "reject"),
        ("InvalidArgument", "SetCategory", "withheld", "explode"),
        ("InvalidArgument", "SetDoNotDisturb", {"allow": "cats"}),
        ("InvalidArgument", "SetDoNotDisturb", {"enabled": "yes"}),
        ("InvalidArgument", "AddScreener", "not a name"),
        ("InvalidArgument", "AddScreener", ":1.0"),
        ("NotFound", "RemoveScreener", "org.example.Screener"),
    ]:
        with raises_dbus(error):
            filters.start(method, *args).result()


def test_registrations_are_limited(world, filters):
    for index in range(8):
        filters.AddScreener(f"org.example.Screener{index}")
        Screener(world, {})
        Contacts(world, "unknown")
    for register in (lambda: filters.AddScreener("org.example.Ninth"),
                     lambda: filters.AddScreener(""), filters.RegisterContacts):
        with raises_dbus("LimitExceeded"):
            register()

    filters.RemoveScreener("org.example.Screener0")
    filters.AddScreener("org.example.Ninth")
