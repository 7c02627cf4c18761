# SPDX-License-Identifier: LGPL-2.1-or-later
"""org.ofono's SIM and network services, in the cases that ofonod cannot serve as a model for."""

import pytest

from harness import raises_dbus, wait_equal, wait_for

both_drivers = pytest.mark.parametrize("modem", ["generic", "qmi"], indirect=True)


def listed(ofono):
    return sorted(name.removeprefix("org.ofono.") for name in ofono.modem["Interfaces"])


@both_drivers
@pytest.mark.modem(sim="locked")
def test_the_pin_unlocks_the_other_interfaces(ofono, modem):
    card = ofono.wait_interface("SimManager")
    card.wait(PinRequired="pin", LockedPins=["pin"], CardIdentifier=modem.get("iccid"))
    assert listed(ofono) == ["SimManager", "VoiceCallManager"]
    with raises_dbus("Failed"):
        card.EnterPin("pin", "0000")
    assert card["Retries"]["pin"] == 2

    card.EnterPin("pin", "1234")
    card.wait(PinRequired="none", SubscriberIdentity="31099000000001", MobileNetworkCode="99")
    ofono.wait_interface("MessageWaiting")


@both_drivers
@pytest.mark.modem(sim="locked", pin_tries=1)
def test_the_puk_unblocks_the_sim(ofono, modem):
    card = ofono.wait_interface("SimManager")
    with raises_dbus("Failed"):
        card.EnterPin("pin", "0000")
    assert card["PinRequired"] == "puk"
    card.ResetPin("puk", "12345678", "2468")
    card.wait(PinRequired="none")
    assert modem.get("pin") == "2468"


@pytest.mark.modem(sim="locked")
def test_a_pin_sent_twice_costs_one_attempt(ofono, modem):
    card = ofono.wait_interface("SimManager")
    modem.delay_next(r"\+CPIN=", 500)
    attempts = [card.start("EnterPin", "pin", "0000") for _ in range(2)]
    for attempt, error in zip(attempts, ["Failed", "InProgress"]):
        with raises_dbus(error):
            attempt.result()
    assert modem.get("pin-tries") == "2"


@both_drivers
def test_nothing_of_a_sim_stays_once_it_is_out(ofono, telecom, modem):
    ofono.wait_interface("MessageWaiting")
    modem.set(sim="absent")
    wait_equal(ofono.proxy("SimManager").properties, {"Present": False})
    assert listed(ofono) == ["SimManager", "VoiceCallManager"]


@both_drivers
def test_the_network_and_the_mailbox_are_followed(ofono, modem):
    network, mailbox = map(ofono.wait_interface, ["NetworkRegistration", "MessageWaiting"])
    signals = ofono.record(interface=network.interface)
    modem.set(operator="Abroad", registration="roaming", strength=100, voicemail_count=3)
    signals.wait("PropertyChanged", "Name", "Abroad")
    network.wait(Status="roaming", Strength=100)
    mailbox.wait(VoicemailWaiting=True, VoicemailMessageCount=3)

    modem.set(registration="searching")
    wait_equal(network.properties, {"Status": "searching", "Mode": "auto-only", "Name": ""})


def test_what_the_modem_refuses_is_not_listed(modem, start_offhookd):
    modem.fault(r"\+(CUSD|CCFC|CLVL|CMUT)", reply="ERROR", count=0)
    ofono = start_offhookd(modem).ofono
    ofono.wait_interface("MessageWaiting")
    assert listed(ofono) == ["CallBarring", "CallSettings", "MessageWaiting",
                             "NetworkRegistration", "SimManager", "VoiceCallManager"]


def test_a_failed_query_is_not_passed_off_as_no_forwarding(ofono, modem):
    modem.set(forward_busy="5550123")
    forwarding = ofono.wait_interface("CallForwarding")
    modem.fail_next(r"\+CCFC=1,2", "+CME ERROR: 30")
    with raises_dbus("Failed"):
        forwarding.GetProperties()
    assert forwarding["VoiceBusy"] == "5550123"


@pytest.mark.parametrize("modem, encodings", [
    ("generic", ["standard", "ucs2", "ucs2-as-15", "hex", "8bit"]), ("huawei", ["packed"]),
], indirect=["modem"])
def test_ussd_is_read_in_every_encoding(ofono, modem, encodings):
    ussd = ofono.wait_interface("SupplementaryServices")
    for encoding in encodings:
        modem.set(ussd_encoding=encoding, quirks=["cusd-before-ok"])
        assert ussd.Initiate("*101#") == ("USSD", "1 Balance\n2 Help"), encoding
        assert ussd.Respond("1") == "Your balance is 12.34", encoding


@both_drivers
@pytest.mark.modem(ussd_manual=True)
def test_a_ussd_request_that_gets_no_answer_ends_clearly(ofono, modem):
    ussd = ofono.wait_interface("SupplementaryServices")
    endings = {
        "Canceled": ussd.Cancel,
        "Terminated": lambda: modem.ussd("", "terminated"),
        "NotRegistered": lambda: modem.set(sim="absent"),
    }
    for number, (error, end) in enumerate(endings.items()):
        request = ussd.start("Initiate", f"*11{number}#")
        wait_equal(lambda: modem.get("ussd-request"), f"*11{number}#")
        end()
        with raises_dbus(error):
            request.result()


def test_codes_with_a_secret_never_go_out_as_ussd(ofono, modem):
    ussd = ofono.wait_interface("SupplementaryServices")
    ofono.wait_interface("CallBarring")
    modem.set(pin_enabled=True)
    assert ussd.Initiate("**04*1234*2468*2468#") == ("USSD", "The PIN has been changed")
    assert ussd.Initiate("**03**0000*1111*1111#")[1] == "The barring password has been changed"
    assert ussd.Initiate("*#06#")[1] == f"IMEI: {modem.get('imei')}"
    with raises_dbus("InvalidFormat"):
        ussd.Initiate("**04*2468*1357*1358#")
    assert [modem.get(key) for key in ("pin", "barring-password", "ussd-request")] == [
        "2468", "1111", ""]


def test_an_emergency_call_is_never_muted(ofono, modem):
    volume = ofono.wait_interface("CallVolume")
    volume["Muted"] = True
    ofono.dial("112")
    wait_for(lambda: modem.get("muted") == "off", "the mute to be lifted")
    with raises_dbus("EmergencyActive"):
        volume["Muted"] = True


@both_drivers
def test_hiding_the_number_applies_to_later_calls(ofono, modem):
    ofono.wait_interface("CallSettings")["HideCallerId"] = "enabled"
    ofono.dial("5550123")
    assert "hide" in (modem.calls()[0]["caller-id"], modem.get("caller-id"))
