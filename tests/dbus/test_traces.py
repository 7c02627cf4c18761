# SPDX-License-Identifier: LGPL-2.1-or-later
"""Recording a trace and replaying it. Every file in traces/ is a regression test."""

import signal
from pathlib import Path
from types import SimpleNamespace

import pytest

from harness import Offhookd, raises_dbus, wait_equal, wait_for

TRACES = sorted(Path(__file__).with_name("traces").glob("*.trace"))

CALLER, NAME, CALLED, TONES = "+442079460123", "Plumbing Service", "02079460777", "9731"

both = pytest.mark.parametrize("modem", ["quectel", "qmi"], indirect=True)


def notes(text):
    """The records that tell what the user did (!) and what the daemon concluded (=)."""
    rows = [line.split() for line in text.splitlines()]
    return [row[1:] for row in rows if len(row) > 2 and row[0][0].isdigit() and row[1] in "!="]


class Replay:
    """Does what the trace's user did, and expects the states that its daemon saw, in order."""

    def __init__(self, world, path):
        sim = world.spawn("offhook-sim", "--bus-name=org.offhook.Replay", f"--replay={path}")
        spec = sim.wait_log(r"^modem0=.*")[0]
        self.signals = world.system.record("org.ofono")
        self.seen = 0
        self.ofono = Offhookd(world, [SimpleNamespace(name="modem0", spec=spec)]).start().ofono
        self.ofono.wait_interface("VoiceCallManager")

    def changes(self):
        """(index, state, number) for each signal that tells a call's state."""
        numbers = {}
        for sent in self.signals:
            if sent.member == "CallAdded":
                path, properties = sent.args
                numbers[path] = properties["LineIdentification"]
                yield int(path[-2:]), properties["State"], numbers[path]
            elif sent.member == "PropertyChanged" and sent.path in numbers:
                if sent.args[0] == "LineIdentification":
                    numbers[sent.path] = sent.args[1]
                elif sent.args[0] == "State":
                    yield int(sent.path[-2:]), sent.args[1], numbers[sent.path]

    def expect(self, index, state, number=None):
        def find():
            return [position for position, change in enumerate(self.changes())
                    if position >= self.seen and change[:2] == (int(index), state)]

        self.seen = wait_for(find, lambda: f"call {index} {state} in {list(self.changes())}")[0]
        if number is not None:
            assert list(self.changes())[self.seen][2] == number

    def call(self, index):
        return self.ofono.call(f"/modem0/voicecall{int(index):02}")

    def act(self, action, *args):
        """Does not wait for the result, which may be the very error that was recorded."""
        voice = self.ofono.voice
        plain = {"end-and-swap": "ReleaseAndSwap", "merge": "CreateMultiparty",
                 "transfer": "Transfer"}
        if action == "dial":
            hide = {"default": "", "hide": "enabled", "show": "disabled"}[args[1]]
            voice.start("Dial", args[0], hide)
        elif action in ("answer", "end", "deflect"):
            self.call(args[0]).start({"end": "Hangup"}.get(action, action.title()), *args[1:])
        elif action == "swap":
            voice.start("HoldAndAnswer" if "waiting" in self.ofono.states() else "SwapCalls")
        elif action == "split":
            voice.start("PrivateChat", self.call(args[0]).path)
        elif action == "tone":
            voice.SendTones("0")
        elif action.startswith("radio"):
            self.ofono.modem["Online"] = action == "radio-on"
        else:
            voice.start(plain[action])


def replay(world, path):
    steps = notes(path.read_text())
    assert steps, "The trace has no call in it"
    player = Replay(world, path)
    for mark, *words in steps:
        (player.expect if mark == "=" else player.act)(*words)


def start_trace(world, daemon, path):
    ctl = world.spawn("offhookctl", "trace", path)
    wait_for(lambda: path.exists() and " < " in path.read_text(), "the modem to be opened again")
    daemon.telecom.wait_line()
    return ctl


def finish_trace(ctl, path, last):
    wait_for(lambda: last(notes(path.read_text())), path.read_text)
    ctl.popen.send_signal(signal.SIGINT)
    assert ctl.wait() == 0
    return path.read_text()


def make_calls(telecom, modem):
    modem.ring(CALLER, name=NAME)
    first = telecom.wait_call(State="incoming")
    first.Answer({})
    first.SendTones(TONES)
    second = telecom.dial(CALLED)
    modem.answer()
    telecom.wait_states("held", "active")
    first.Hangup({})
    telecom.wait_states("active")
    second.wait(State="active")
    modem.hangup()


def leaks(text, secrets):
    """Those that are in the text: as they are, in hexadecimal, or as a SIM packs digits."""
    def forms(secret):
        packed = "".join(b + a for a, b in zip(secret[::2], secret[1::2]))
        shifted = "".join(b + a for a, b in zip(secret[1::2], secret[2::2]))
        wide = secret.encode("utf-16-be").hex()[2:]
        return [secret, secret.encode().hex(), wide, packed, shifted]

    return [s for s in secrets if any(form.lower() in text.lower() for form in forms(s))]


@both
def test_a_recorded_trace_holds_nothing_personal_and_replays(world, offhookd, modem):
    identities = {"imei": "490154203237518", "msin": "987654321", "iccid": "8944112233445566778"}
    identities |= {"own_number": "+442079460555", "voicemail_number": "+442079460666"}
    modem.set(**identities)
    path = world.dir / "call.trace"
    ctl = start_trace(world, offhookd, path)
    make_calls(offhookd.telecom, modem)
    text = finish_trace(ctl, path, lambda steps: ["=", "2", "disconnected"] in steps)
    offhookd.stop()

    assert modem.tones() == TONES
    secrets = [CALLER[-7:], CALLED[-7:], NAME, *(value[-9:] for value in identities.values())]
    assert leaks(text, secrets) == []
    assert not any(f"VTS={tone}" in text or f"010200013{tone}" in text for tone in TONES)
    replay(world, path)


@both
def test_codes_ussd_and_forwarding_stay_out_of_a_trace(world, offhookd, modem):
    old, new, target, request = "48151623", "73194628", "+442079460888", "*135*55667788#"
    modem.set(pin=old, pin_enabled=True, ussd_manual=True)
    path = world.dir / "call.trace"
    ctl = start_trace(world, offhookd, path)

    offhookd.ofono.wait_interface("SimManager").ChangePin("pin", old, new)
    offhookd.ofono.wait_interface("CallForwarding")["VoiceBusy"] = target
    session = offhookd.ofono.wait_interface("SupplementaryServices").start("Initiate", request)
    wait_equal(lambda: modem.get("ussd_request"), request)
    world.run("offhook-sim", "ussd", "question", "Pay the plumber?\n1 Certainly")
    session.result()
    modem.ring(CALLER)
    text = finish_trace(ctl, path, bool)

    assert modem.get("pin") == new and modem.get("forward_busy") == target
    assert leaks(text, [old, new, target[-7:], request[5:-1], "plumber", "Certainly"]) == []


@pytest.mark.parametrize("path", TRACES, ids=[path.stem for path in TRACES])
def test_a_stored_trace_replays(world, path):
    replay(world, path)


def test_a_trace_never_disturbs_a_call(telecom, modem):
    modem.ring()
    telecom.wait_states("incoming")

    with raises_dbus("InvalidState"):
        telecom.proxy("Trace1").Record(telecom.line().path, {})
    with raises_dbus("NotFound"):
        telecom.proxy("Trace1").Record("/", {})


def test_a_modem_has_one_trace_at_a_time(world, offhookd, ctl):
    first = start_trace(world, offhookd, world.dir / "first.trace")
    assert "traced already" in ctl("trace", status=1).stderr

    first.kill()
    start_trace(world, offhookd, world.dir / "second.trace")


def test_a_reader_that_stalls_costs_its_trace_and_no_call(world, offhookd, modem):
    path = world.dir / "call.trace"
    reader = start_trace(world, offhookd, path)
    reader.popen.send_signal(signal.SIGSTOP)
    for _ in range(12):
        world.run("offhook-sim", "write", "0", "\r" * 60000)
    modem.ring()
    offhookd.telecom.wait_states("incoming")

    reader.popen.send_signal(signal.SIGCONT)
    assert reader.wait() == 0
    assert path.read_text().endswith("not read fast enough\n")
