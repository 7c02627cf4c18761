# SPDX-License-Identifier: LGPL-2.1-or-later
"""The three daemons behind one interface, each with its own buses, simulator and probe."""

import contextlib
import os
import random
import shutil
import sqlite3
import subprocess
import uuid
from pathlib import Path

from harness import Bus, Offhookd, Ofono, Ofonod, Simulator, Telecom, World, wait_for
from harness.process import BUILD_DIR

TOOLS = BUILD_DIR / "tests" / "bench"
LOG_TYPES = ("incoming", "outgoing", "missed", "rejected", "blocked")
IN_CALL_SERVICE = "org.example.Bench"


def make_numbers(count, seed):
    """In random order. No area code has 9 as its middle digit, so none of these is anybody's."""
    for value in random.Random(seed).sample(range(8 * 10**7), count):
        yield f"+1{value // 10**7 + 2}9{seed}{value % 10**7:07}"


def make_caller():
    return f"+1{random.choice((202, 212, 312, 415, 617))}55501{random.randrange(100):02}"


class Usage:
    """What /proc says of a process."""

    def __init__(self, process):
        self._dir = Path(f"/proc/{process.pid}")

    @staticmethod
    def _status(folder, *keys):
        rows = dict(line.split(":", 1) for line in (folder / "status").read_text().splitlines())
        return sum(int(rows[key].split()[0]) for key in keys)

    def memory(self):
        """Private, in MiB."""
        return self._status(self._dir, "RssAnon") / 1024

    def descriptors(self):
        return len(list((self._dir / "fd").iterdir()))

    def switches(self):
        """How often each thread has left a processor."""
        return {task.name: self._status(task, "voluntary_ctxt_switches",
                                        "nonvoluntary_ctxt_switches")
                for task in (self._dir / "task").iterdir()}

    def wake_ups(self, earlier):
        """Since switches() gave `earlier`. A thread that has gone woke up to do so."""
        now = self.switches()
        return (sum(count - earlier.get(task, 0) for task, count in now.items())
                + len(earlier.keys() - now.keys()))


class Probe:
    """Drives probe.c. Python sleeps while the clock runs. All times are in milliseconds."""

    def __init__(self, world, env, senders):
        self._process = world.spawn(str(TOOLS / "probe"), *senders, env=env, text=True, bufsize=1,
                                    stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._read()

    def _read(self):
        line = self._process.popen.stdout.readline()
        if not line:
            raise RuntimeError(f"The probe failed: {self._process.log}")
        return line

    def _ask(self, *fields):
        print(*fields, sep="\t", file=self._process.popen.stdin)
        return int(self._read()) / 1000

    def call(self, interface, method, args):
        return self._ask("call", Telecom.NAME, Telecom.PATH, f"org.offhook.{interface}", method,
                         args)

    def event(self, modems, method, args, member, text="", count=1, start="write"):
        return self._ask(start, " ".join(modem.dbus.path for modem in modems), method, args,
                         member, text, count)


class Phone(contextlib.AbstractContextManager):
    """A subclass starts its daemon, and names the signals as (member, text in the arguments)."""

    def __init__(self, modems=1, flavour="quectel"):
        self.world = World()
        # It would make GLib's allocator slower than it is for users.
        del self.world.env["G_SLICE"]
        self._kinds = [flavour] * modems

    def __enter__(self):
        with contextlib.ExitStack() as stack:
            stack.callback(self.world.close)
            self.world.start()
            stamp = self.world.dir / "stamp"
            stamp.write_bytes(bytes(8))
            env = {"OFFHOOK_BENCH_STAMP": stamp}
            sim = Simulator(self.world, env={**env, "LD_PRELOAD": TOOLS / "libstamp.so"})
            self.modems = [sim.add_modem(kind, ports=[self.port()]) for kind in self._kinds]
            self.modem = self.modems[0]
            self.usage = Usage(self.start())
            self.probe = Probe(self.world, env, [self.NAME, IN_CALL_SERVICE])
            self.world.system.close()
            stack.pop_all()
        return self

    def __exit__(self, *_):
        self.world.close()

    @contextlib.contextmanager
    def connected(self):
        """Python is on the system bus only for as long as it must be. Offhook sends its signals to
        every trusted connection, which would give it one listener more than the peers have."""
        self.world.system.connection = Bus(self.world.system.address).connection
        try:
            yield
        finally:
            self.world.system.close()

    def port(self):
        return "at:tcp"

    def ring(self, signal=("CallAdded",), modems=None, number=None, count=1):
        return self.probe.event(modems or [self.modem], "Ring",
                                f"('{number or make_caller()}', @a{{sv}} [])", *signal, count=count)

    def far_end_answers(self):
        # The modem writes nothing to a daemon that has not asked for status reports.
        return self.probe.event([self.modem], "Answer", "(@u 0,)", *self.ACTIVE, start="request")

    def far_end_hangs_up(self, signal=None, modem=None):
        return self.probe.event([modem or self.modem], "Hangup", "(@u 0, @u 16)",
                                *(signal or self.ENDED))


class _OfonoApi(Phone):
    NAME = Ofono.NAME
    ACTIVE = ("PropertyChanged", "('State', <'active'>)")
    ENDED = ("CallRemoved",)

    def dial(self):
        with self.connected():
            self.daemon.ofono.dial(make_caller())

    def clear(self):
        """Ends the call, if there is one, and waits until it is gone."""
        with self.connected():
            if self.modem.states():
                self.daemon.ofono.voice.HangupAll()
            self.daemon.ofono.wait_states()


class OfonoPhone(_OfonoApi):
    def start(self):
        self.daemon = Ofonod(self.world, self.modems).start()
        return self.daemon.process


class OffhookPhone(_OfonoApi):
    def __init__(self, rules=100_000, entries=0, **options):
        super().__init__(**options)
        self.rules, self.entries = rules, entries

    def start(self):
        self.daemon = Offhookd(self.world, self.modems).start()
        self.daemon.telecom.proxy("Filters1").SetCategory("withheld", "reject")
        self.daemon.stop()
        self._fill()
        self.daemon.start()
        self.daemon.ofono.wait_interface("VoiceCallManager")
        verdict = self.daemon.telecom.proxy("Filters1").Explain(
            next(make_numbers(self.rules, 0)), {})
        assert "reject" in verdict.values(), f"The rules are not in force: {verdict}"
        return self.daemon.process

    def get(self, interface, name):
        with self.connected():
            return self.daemon.telecom.proxy(interface)[name]

    def _fill(self):
        with contextlib.closing(sqlite3.connect(self.daemon.state_dir / "offhook.db")) as db, db:
            db.execute("PRAGMA cache_size = -200000")
            db.executemany("INSERT INTO rules VALUES (?, 'reject', '')",
                           ((number,) for number in make_numbers(self.rules, 0)))
            db.executemany(
                "INSERT INTO calls VALUES (NULL, ?1, ?2, 'modem0', 1, ?3, ?3, 'allowed', NULL, 0,"
                " ?4, 0, 0, 'remote', NULL, NULL, NULL, 0, 1)",
                ((str(uuid.UUID(int=index)), LOG_TYPES[index % 5], number, index * 10**6)
                 for index, number in enumerate(make_numbers(self.entries, 1))))


class BridgePhone(OffhookPhone):
    """With the bridge, and in-call-service.c as the dialer: running, or started for each call."""

    def __init__(self, activated=False, **options):
        super().__init__(**options)
        self._activated = activated

    def start(self):
        process = super().start()
        self._write("XDG_DATA_HOME", "in-call-services/bench.ini",
                    f"[In-Call Service]\nBusName={IN_CALL_SERVICE}\nRole=dialer\n"
                    "Rings=true\nPlaysTones=true\nNotifiesMissed=true\n")
        self._write("XDG_CONFIG_HOME", "bridge.conf", "[Services]\nUnbindDelay=20ms\n")
        if self._activated:
            self.world.session.add_service(IN_CALL_SERVICE, TOOLS / "in-call-service")
        else:
            self.world.spawn(str(TOOLS / "in-call-service"))
            self.world.session.wait_name(IN_CALL_SERVICE)
        self.bridge_usage = Usage(self.world.spawn("offhook-bridge"))
        self.daemon.telecom.proxy("Filters1").wait(HasContacts=True)
        return process

    def _write(self, variable, name, text):
        path = Path(self.world.env[variable], "offhook", name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def ring(self):
        return super().ring(("Reached",))

    def clear(self):
        super().clear()
        self.world.session.wait_name(IN_CALL_SERVICE, owned=not self._activated)


class ModemManagerPhone(Phone):
    NAME = "org.freedesktop.ModemManager1"
    PATH = "/org/freedesktop/ModemManager1"
    # The old state comes first. A call is never removed unless a client deletes it.
    ACTIVE = ("StateChanged", ", 4, ")
    ENDED = ("StateChanged", ", 7, ")

    def port(self):
        return f"at:abstract:{self.world.dir.name}"

    def _proxy(self, path, interface):
        return self.world.system.proxy(self.NAME, path, f"{self.NAME}.{interface}")

    def start(self):
        # Its test mode wants a session bus. It gets the one that the other daemons are on.
        process = self.world.spawn(
            shutil.which("ModemManager", path=f"{os.environ['PATH']}:/usr/sbin"),
            "--test-session", "--test-enable", "--no-auto-scan",
            env={"DBUS_SESSION_BUS_ADDRESS": self.world.system.address})
        self.world.system.wait_name(self.NAME)
        self._proxy(self.PATH, "Test").SetProfile("sim", "generic", [self.modem.address()])
        manager = self.world.system.proxy(self.NAME, self.PATH,
                                          "org.freedesktop.DBus.ObjectManager")
        [path] = wait_for(manager.GetManagedObjects)
        self._proxy(path, "Modem").Enable(True)
        self._voice = self._proxy(path, "Modem.Voice")
        return process

    def dial(self):
        with self.connected():
            self._proxy(self._voice.CreateCall({"number": make_caller()}), "Call").Start()

    def clear(self):
        with self.connected():
            for path in self._voice.ListCalls():
                if self.modem.states():
                    self._proxy(path, "Call").Hangup()
                self._voice.DeleteCall(path)
