# SPDX-License-Identifier: LGPL-2.1-or-later
"""Programs that we did not write accept the simulator as a modem."""

import shutil

import pytest
from gi.repository import GLib

from harness import raises_dbus, wait_equal, wait_for

ALICE, BOB = "+12025550123", "+12025550124"
MODEM_MANAGER = shutil.which("ModemManager", path="/usr/sbin")


@pytest.mark.parametrize("modem", ["generic", "quectel", "simcom"], indirect=True)
def test_ofonod_takes_a_call(ofonod, modem):
    modem.ring(ALICE, name="Front desk")
    call = ofonod.ofono.wait_call(State="incoming", LineIdentification=ALICE, Name="Front desk")
    call.Answer()
    call.wait(State="active")
    ofonod.ofono.voice.SendTones("1#")
    wait_equal(modem.tones, "1#")
    modem.hangup()
    ofonod.ofono.wait_states()


def test_ofonod_dials_and_holds_a_conference(ofonod, modem):
    ofono = ofonod.ofono
    first = ofono.dial(ALICE, "enabled")
    assert modem.calls()[0]["caller-id"] == "hide"
    modem.alert()
    first.wait(State="alerting")
    modem.answer()
    first.wait(State="active")

    modem.ring(BOB)
    ofono.wait_states("active", "waiting")
    ofono.voice.HoldAndAnswer()
    ofono.wait_states("held", "active")
    ofono.voice.CreateMultiparty()
    assert [call["multiparty"] for call in modem.calls()] == [True, True]
    ofono.voice.PrivateChat(first.path)
    ofono.wait_states("active", "held")
    ofono.voice.HangupAll()
    assert modem.calls() == []


@pytest.mark.parametrize("usim", [True, False])
def test_ofonod_reads_the_sim_and_the_network(sim, start_ofonod, usim):
    modem = sim.add_modem(usim=usim, mcc=262, mnc="01", emergency_numbers=["117", "144"],
                          provider="Fiction", voicemail_count=2)
    ofono = start_ofonod(modem).ofono
    ofono.proxy("SimManager").wait(
        Present=True, SubscriberIdentity="26201000000001", MobileCountryCode="262",
        MobileNetworkCode="01", CardIdentifier=modem.get("iccid"), ServiceProviderName="Fiction",
        SubscriberNumbers=["+12025550100"])
    wait_equal(lambda: sorted(ofono.voice["EmergencyNumbers"]), ["112", "117", "144", "911"])

    messages = ofono.wait_interface("MessageWaiting")
    messages.wait(VoicemailMessageCount=2, VoicemailMailboxNumber="+12025550199")
    messages["VoicemailMailboxNumber"] = "5550198"
    assert modem.get("voicemail-number") == "5550198"

    network = ofono.proxy("NetworkRegistration")
    network.wait(Status="registered", MobileCountryCode="310", Strength=80)
    modem.set(registration="roaming", strength=100)
    network.wait(Status="roaming", Strength=100)


def test_ofonod_unblocks_the_sim(sim, start_ofonod):
    modem = sim.add_modem(sim="locked", pin_tries=1)
    ofono = start_ofonod(modem, online=False).ofono
    card = ofono.wait_interface("SimManager")
    card.wait(PinRequired="pin", Retries={"pin": 1, "puk": 10, "pin2": 3, "puk2": 10})
    with raises_dbus("Failed"):
        card.EnterPin("pin", "0000")
    card.wait(PinRequired="puk")
    card.ResetPin("puk", "12345678", "2468")
    # The phonesim plugin of oFono 1.31 does not look at the SIM again after a correct code.
    ofono.modem["Powered"] = False
    ofono.modem["Powered"] = True
    ofono.wait_interface("SimManager")
    card.wait(PinRequired="none", SubscriberIdentity="31099000000001")
    card.ChangePin("pin", "2468", "1357")
    card.UnlockPin("pin", "1357")
    assert (modem.get("pin"), modem.get("pin-enabled")) == ("1357", "off")


def test_ofonod_holds_ussd_sessions(ofonod, modem):
    ussd = ofonod.ofono.wait_interface("SupplementaryServices")
    signals = ofonod.ofono.record()
    assert ussd.Initiate("*102#") == ("USSD", "Баланс: 12,34 ₽")
    assert ussd.Initiate("*101#") == ("USSD", "1 Balance\n2 Help")
    assert ussd.Respond("1") == "Your balance is 12.34"

    modem.ussd("Größe in €?", "question")
    signals.wait("RequestReceived", "Größe in €?")
    assert ussd.Respond("Ärger") == "Thank you"
    assert modem.get("ussd-request") == "Ärger"


def test_ofonod_changes_the_supplementary_services(ofonod, modem):
    ofono = ofonod.ofono
    forwarding = ofono.wait_interface("CallForwarding")
    forwarding["VoiceNoReply"] = BOB
    forwarding["VoiceNoReplyTimeout"] = GLib.Variant("q", 25)
    forwarding.wait(VoiceNoReply=BOB, VoiceNoReplyTimeout=25, VoiceBusy="")
    forwarding.DisableAll("all")
    assert modem.get("forward-no-reply") == ""

    settings = ofono.wait_interface("CallSettings")
    settings.wait(VoiceCallWaiting="enabled", CallingLinePresentation="enabled")
    settings["VoiceCallWaiting"] = "disabled"
    settings["HideCallerId"] = "enabled"
    assert (modem.get("call-waiting"), modem.get("caller-id")) == ("off", "hide")

    volume = ofono.wait_interface("CallVolume")
    volume["SpeakerVolume"] = GLib.Variant("y", 100)
    volume["Muted"] = True
    assert (modem.get("volume"), modem.get("muted")) == ("5", "on")

    barring = ofono.wait_interface("CallBarring")
    with raises_dbus("Failed"):
        barring.SetProperty("VoiceOutgoing", "all", "9999")
    barring.SetProperty("VoiceOutgoing", "international", "0000")
    barring.wait(VoiceOutgoing="international", VoiceIncoming="disabled")
    with raises_dbus("Failed"):
        ofono.dial(ALICE)


def test_ofonod_hears_that_the_far_end_holds(ofonod, modem):
    modem.ring(ALICE)
    call = ofonod.ofono.wait_call(State="incoming")
    call.Answer()
    call.wait(State="active")
    modem.notify("remote-held")
    call.wait(RemoteHeld=True)


@pytest.mark.skipif(not MODEM_MANAGER, reason="ModemManager is not installed")
def test_modem_manager_takes_a_call(world, sim):
    name, root = "org.freedesktop.ModemManager1", "/org/freedesktop/ModemManager1"
    modem = sim.add_modem(ports=[f"at:abstract:{world.dir.name}"])
    world.spawn(MODEM_MANAGER, "--test-session", "--test-enable", "--no-auto-scan")
    world.session.wait_name(name)
    world.session.proxy(name, root, f"{name}.Test").SetProfile("sim", "generic", [modem.address()])
    manager = world.session.proxy(name, root, "org.freedesktop.DBus.ObjectManager")
    [path] = wait_for(manager.GetManagedObjects)
    world.session.proxy(name, path, f"{name}.Modem").Enable(True)

    modem.ring(ALICE)
    [call_path] = wait_for(world.session.proxy(name, path, f"{name}.Modem.Voice").ListCalls)
    call = world.session.proxy(name, call_path, f"{name}.Call")
    call.wait(Number=ALICE)
    call.Accept()
    modem.wait_states("active")
    call.Hangup()
    modem.wait_states()
