# SPDX-License-Identifier: LGPL-2.1-or-later
"""Contacts, for names and for the daemon's filters."""

import os
import signal

import pytest
from gi.repository import GLib

from harness import raises_dbus, wait_equal
from harness.bridge import CALLER, OTHER, bridge_fixture  # noqa: F401
from harness.desktop import Fake

EDS = "org.gnome.evolution.dataserver"
EDS_PATH = "/org/gnome/evolution/dataserver"


def vcard(name, number, more=""):
    return f"BEGIN:VCARD\r\nVERSION:3.0\r\nFN:{name}\r\nTEL:{number}\r\n{more}END:VCARD\r\n"


@pytest.fixture
def book(world):
    """The personal address book of Debian's Evolution Data Server."""
    prefix = "/usr/bin/env XDG_DATA_DIRS=/usr/share /usr/libexec/evolution"
    world.session.add_service(f"{EDS}.Sources5", f"{prefix}-source-registry")
    world.session.add_service(f"{EDS}.AddressBook10", f"{prefix}-addressbook-factory")
    factory = world.session.proxy(f"{EDS}.AddressBook10", f"{EDS_PATH}/AddressBookFactory",
                                  f"{EDS}.AddressBookFactory")
    path, name = factory.OpenAddressBook("system-address-book", signature="s")
    book = world.session.proxy(name, path, f"{EDS}.AddressBook")
    book.Open()
    return book


class Daemon(Fake):
    """Just enough of offhookd to ask the bridge directly."""

    def __init__(self, bus):
        super().__init__(bus, "org.offhook.Telecom1")

    def on_GetManagedObjects(self):
        return GLib.Variant("(a{oa{sa{sv}}})", ({},))

    def standing(self, *spellings, bus=None):
        self.wait("RegisterContacts")
        contacts = (bus or self.bus).proxy(self.sender, "/org/offhook/Contacts1",
                                           "org.offhook.Contacts1")
        return contacts.Lookup(spellings, signature="as")


@pytest.fixture
def daemon(world):
    return Daemon(world.system)


def test_under_contacts_only_a_contact_rings_and_a_stranger_does_not(
        bridge, book, ctl, telecom, modem):
    book.CreateContacts([vcard("Baker", "(202) 555-0123")], 0)
    ctl("category", "not-in-contacts", "reject")
    dialer = bridge.add_service()
    bridge.start()
    wait_equal(lambda: telecom.proxy("Filters1").Explain(OTHER, {})["action"], "reject")

    modem.ring(OTHER)
    modem.wait_states()
    modem.ring(CALLER)
    dialer.wait_call(Number=CALLER, ContactName="Baker", State="incoming")
    assert len(bridge.signals.named("CallAdded")) == 1


def test_changes_in_evolution_are_followed(bridge, world, book, daemon):
    bridge.start()
    wait_equal(lambda: daemon.standing(CALLER), "stranger")
    (uid,) = book.CreateContacts([vcard("Baker", CALLER)], 0)
    wait_equal(lambda: daemon.standing(CALLER), "contact")
    book.ModifyContacts([vcard("Baker", CALLER, f"UID:{uid}\r\nCATEGORIES:Favorites\r\n")], 0)
    wait_equal(lambda: daemon.standing(CALLER), "favourite")
    book.RemoveContacts([uid], 0)
    wait_equal(lambda: daemon.standing(CALLER), "stranger")

    book.CreateContacts([vcard("Baker", CALLER)], 0)
    os.kill(world.session.daemon.GetConnectionUnixProcessID(book.name), signal.SIGKILL)
    bridge.process.wait_log("its server has exited")
    wait_equal(lambda: daemon.standing(OTHER), "stranger")
    assert daemon.standing(CALLER) == "contact"


def test_vcards_are_read_as_they_are_when_the_call_comes(bridge, daemon):
    bridge.start()
    assert daemon.standing(CALLER) == "unknown"

    card = bridge.write("XDG_DATA_HOME", "kpeoplevcard/own/1.vcf", vcard("Baker", "202 555 0123"))
    wait_equal(lambda: daemon.standing(CALLER, "2025550123"), "contact")
    wait_equal(lambda: daemon.standing("+442025550123"), "stranger")
    card.unlink()
    wait_equal(lambda: daemon.standing(CALLER, "2025550123"), "stranger")


def test_a_hung_address_book_makes_no_strangers(bridge, world, daemon):
    Fake(world.session, f"{EDS}.Sources5").frozen = True
    bridge.config["Contacts"] = {"Folders": "~/cards"}
    bridge.write("HOME", "cards/all.VCF", vcard("Baker", CALLER))
    bridge.start()
    wait_equal(lambda: daemon.standing(CALLER), "contact")
    assert daemon.standing(OTHER) == "unknown"


def test_only_the_daemon_may_ask(bridge, world, daemon):
    bridge.start()
    with raises_dbus("NotAuthorized"):
        daemon.standing(CALLER, bus=world.system)


def test_a_name_is_found_in_any_spelling_despite_a_hung_book(bridge, world, offhookd, modem):
    Fake(world.session, f"{EDS}.Sources5").frozen = True
    bridge.write("XDG_DATA_HOME", "contacts/1.vcf", vcard("Baker", "(202) 555-0123"))
    bridge.start()
    modem.ring(CALLER)
    bridge.notifications.find("answer", "Baker")
