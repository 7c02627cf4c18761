# SPDX-License-Identifier: LGPL-2.1-or-later
"""Where QMI goes its own way in what a modem offers besides calls."""

import pytest

from harness import DBusError, raises_dbus, wait_equal
from harness.calls import A, talk
from harness.qmi import CLIENTS

pytestmark = pytest.mark.modem("qmi")


def test_volume_is_left_out(ofono):
    for interface in ("SimManager", "NetworkRegistration", "SupplementaryServices", "CallSettings",
                      "CallForwarding", "CallBarring", "MessageWaiting"):
        ofono.wait_interface(interface)
    assert "org.ofono.CallVolume" not in ofono.modem["Interfaces"]


@pytest.mark.modem("qmi", sim="locked")
def test_pins_travel_with_their_lengths(ofono, modem):
    card = ofono.wait_interface("SimManager")
    with raises_dbus("org.ofono.Error.Failed"):
        card.EnterPin("pin", "9999")
    wait_equal(lambda: card["Retries"]["pin"], 2)

    modem.set(pin_tries=0, sim="absent")
    modem.set(sim="locked")
    card.wait(PinRequired="puk")
    card.ResetPin("puk", modem.get("puk"), "13579")
    card.wait(PinRequired="none", SubscriberIdentity="31099000000001")
    card.ChangePin("pin", "13579", "2468")
    card.UnlockPin("pin", "2468")
    assert (modem.get("pin"), modem.get("pin_enabled")) == ("2468", "off")


@pytest.mark.parametrize("usim, directory", [(True, "ff7f"), (False, "207f")])
def test_files_are_read_where_the_card_keeps_them(sim, start_offhookd, usim, directory):
    modem = sim.add_modem("qmi", usim=usim)
    voicemail = start_offhookd(modem).ofono.wait_interface("MessageWaiting")
    voicemail.wait(VoicemailMailboxNumber=modem.get("voicemail_number"))
    voicemail["VoicemailMailboxNumber"] = A

    assert modem.get("voicemail_number") == A
    assert modem.commands(f"uim read-file .*02=076f04003f{directory}")
    assert modem.commands("uim read-file .*02=e22f02003f ")


@pytest.mark.parametrize("quirks", ["", "qmi-no-utf16,qmi-early-indications"])
def test_a_ussd_menu(ofono, modem, quirks):
    modem.set(quirks=quirks, ussd_manual=True)
    ussd = ofono.wait_interface("SupplementaryServices")

    pending = ussd.start("Initiate", "*101#")
    modem.wait_command("start-ussd")
    modem.ussd("Язык?", "question")
    assert pending.result() == ("USSD", "Язык?")

    pending = ussd.start("Respond", "Русский")
    wait_equal(lambda: modem.get("ussd_request"), "Русский")
    modem.ussd("Done", "done")
    assert pending.result() == "Done"
    ussd.wait(State="idle")


def test_the_release_after_a_finished_ussd_session_is_not_a_second_end(ofono, modem):
    ussd = ofono.wait_interface("SupplementaryServices")
    signals = ofono.record()
    modem.ussd("Hello", "done")
    modem.write(bytes.fromhex("010c00 8009ff 040000 3d00 0000"))
    modem.ussd("Again?", "question")

    signals.wait("RequestReceived", "Again?")
    assert len(signals.named("NotificationReceived")) == 1
    assert ussd["State"] == "user-response"


def test_forwarding_and_barring_reach_the_network(ofono, modem):
    ofono.wait_interface("CallForwarding")["VoiceBusy"] = A
    barring = ofono.wait_interface("CallBarring")
    barring.ChangePassword("0000", "2468")
    with pytest.raises(DBusError, match="negative-password-check"):
        barring.SetProperty("VoiceOutgoing", "international", "0000", signature="svs")
    barring.SetProperty("VoiceOutgoing", "international", "2468", signature="svs")

    assert (modem.get("forward_busy"), modem.get("bar_outgoing")) == (A, "international")
    assert barring["VoiceOutgoing"] == "international"


def test_a_hidden_caller_id_outlasts_a_reconnection(offhookd, ofono, modem):
    ofono.wait_interface("CallSettings")["HideCallerId"] = "enabled"
    modem.hang_up_port()
    modem.wait_command("ctl allocate", 2 * CLIENTS)
    offhookd.telecom.line().wait(State="ready", Problem="")

    offhookd.telecom.dial(A)
    assert modem.calls()[0]["caller-id"] == "hide"
    assert ofono.wait_interface("CallSettings")["HideCallerId"] == "enabled"


def test_the_far_end_holds(ofono, telecom, modem):
    talk(telecom, modem, A)
    modem.notify("remote-held")
    ofono.wait_call(RemoteHeld=True)
