#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Shows whether offhookd's speed and memory depend on the size of its database.

Runs one daemon with a small database and one with a large one, and questions them in turn, so that
whatever else the machine does affects both alike. OFFHOOK_BUILD_DIR names the build directory.
"""

import argparse
import contextlib
import functools
import os
import random
import sqlite3
import statistics
import sys
import time
import uuid
from pathlib import Path
from typing import Any, Callable, Iterator

from gi.repository import GLib

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "dbus"))

from harness import Offhookd, Simulator, Telecom, World, wait_for  # noqa: E402

SMALL = 100
BATCH = 500
LOG_TYPES = ("incoming", "outgoing", "missed", "rejected", "blocked")


def make_numbers(count: int, seed: int) -> Iterator[str]:
    """In random order. No area code has 9 as its middle digit, so none of these is anybody's."""
    for value in random.Random(seed).sample(range(8 * 10**7), count):
        yield f"+1{value // 10**7 + 2}9{seed}{value % 10**7:07}"


class Phone:
    """A daemon and its modem, on buses of their own."""

    def __init__(self, stack: contextlib.ExitStack, size: int) -> None:
        self.size = size
        self.world = World()
        self.world.env.pop("G_SLICE")
        stack.callback(self.world.close)
        self.world.start()
        self.modem = Simulator(self.world).add_modem("quectel")
        self.daemon = Offhookd(self.world, [self.modem], "[Numbers]\nCountry=US").start()
        self.daemon.stop()
        self.fill()
        self.daemon.start()

    def fill(self) -> None:
        with contextlib.closing(sqlite3.connect(self.daemon.state_dir / "offhook.db")) as db, db:
            db.execute("PRAGMA cache_size = -200000")
            db.executemany("INSERT INTO rules VALUES (?, 'reject', '')",
                           ((number,) for number in make_numbers(self.size, 0)))
            db.executemany(
                "INSERT INTO calls VALUES (NULL, ?1, ?2, 'modem0', 1, ?3, ?3, 'allowed', NULL, 0,"
                " ?4, 0, 0, 'remote', NULL, NULL, NULL, 0, 1)",
                ((str(uuid.UUID(int=index)), LOG_TYPES[index % 5], number, index * 10**6)
                 for index, number in enumerate(make_numbers(self.size, 1))))

    def call(self, interface: str, method: str, args: GLib.Variant | None) -> float:
        """The milliseconds that one method call takes."""
        start = time.perf_counter()
        self.world.system.connection.call_sync(
            Telecom.NAME, Telecom.PATH, f"org.offhook.{interface}", method, args, None, 0,
            GLib.MAXINT32, None)
        return (time.perf_counter() - start) * 1000

    def explain(self) -> float:
        number = f"+1{random.randrange(2, 10)}90{random.randrange(10**7):07}"
        return self.call("Filters1", "Explain", GLib.Variant("(sa{sv})", (number, {})))

    def query(self, **options: GLib.Variant) -> float:
        options["limit"] = GLib.Variant("u", 20)
        return self.call("CallLog1", "Query", GLib.Variant("(a{sv})", (options,)))

    def ring(self) -> float:
        """The milliseconds from asking the simulator for a call until org.ofono announces it."""
        connection, context = self.world.system.connection, GLib.MainContext.default()
        seen: list[float] = []
        subscription = connection.signal_subscribe(
            None, None, "CallAdded", None, None, 0, lambda *_: seen.append(time.perf_counter()))
        self.world.system.daemon.GetId()
        start = time.perf_counter()
        self.modem.ring("+12025550123")
        while not seen:
            context.iteration(True)
        connection.signal_unsubscribe(subscription)
        self.modem.hangup()
        self.daemon.telecom.wait_states()
        return (seen[0] - start) * 1000

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.daemon.process.pid}/stat").read_text().split()
        return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")

    def memory(self) -> float:
        status = Path(f"/proc/{self.daemon.process.pid}/status").read_text()
        return int(status.split("RssAnon:")[1].split()[0]) / 1024


MEASURES: list[tuple[str, int, Callable[[Phone], float]]] = [
    ("verdict (Explain), ms", 1000, Phone.explain),
    ("newest page of the log, ms", 200, Phone.query),
    ("page from the middle, ms", 200,
     lambda phone: phone.query(before=GLib.Variant("t", phone.size // 2))),
    ("page of one type, ms", 200, lambda phone: phone.query(types=GLib.Variant("as", ["missed"]))),
    ("page of two types, ms", 200,
     lambda phone: phone.query(types=GLib.Variant("as", ["missed", "blocked"]))),
    ("page since the start, ms", 200, lambda phone: phone.query(since=GLib.Variant("x", 1))),
    ("page since yesterday, ms", 200,
     lambda phone: phone.query(since=GLib.Variant("x", (phone.size - 10) * 10**6))),
    ("page until long ago, ms", 200, lambda phone: phone.query(until=GLib.Variant("x", 10**7))),
    ("page of one number, ms", 200, lambda phone: phone.query(number=GLib.Variant("s", "+1202"))),
    ("page of unread calls, ms", 200, lambda phone: phone.query(unread=GLib.Variant("b", True))),
    ("ring to CallAdded, ms", 50, Phone.ring),
    ("private memory, MiB", 1, Phone.memory),
]


def compare(small: Phone, large: Phone) -> None:
    print(f"| Median | {small.size:,} | {large.size:,} | Ratio |\n|---|---|---|---|")
    for title, rounds, measure in MEASURES:
        pairs = [(measure(small), measure(large)) for _ in range(rounds)]
        few, many = (statistics.median(column) for column in zip(*pairs))
        print(f"| {title} | {few:.2f} | {many:.2f} | {many / few:.2f} |", flush=True)


def time_import(phone: Phone, title: str, numbers: list[str]) -> None:
    """Calls keep ringing while the daemon works."""
    items = [(line, number, "reject", "") for line, number in enumerate(numbers)]
    steps: list[tuple[str, Any]] = [("BeginImport", GLib.Variant("(a{sv})", ({},)))]
    steps += [("AppendImport", GLib.Variant("(a(usss))", (items[first:first + BATCH],)))
              for first in range(0, len(items), BATCH)]
    steps.append(("CommitImport", None))
    connection = phone.world.system.connection
    ends: list[Any] = []

    def send(index: int, _: Any = None, result: Any = None) -> None:
        try:
            if result is not None:
                connection.call_finish(result)
        except GLib.Error as error:
            ends.append(error)
            return
        if index == len(steps):
            ends.append(time.perf_counter())
        else:
            connection.call(Telecom.NAME, Telecom.PATH, "org.offhook.Rules1", *steps[index], None,
                            0, GLib.MAXINT32, None, functools.partial(send, index + 1))

    start, cpu = time.perf_counter(), phone.cpu_seconds()
    send(0)
    rings = []
    while not ends:
        rings.append(phone.ring())
        pause = time.perf_counter() + 0.1
        wait_for(lambda: ends or time.perf_counter() > pause)
    if isinstance(ends[0], GLib.Error):
        raise ends[0]
    phone.query()  # waits until the daemon has cleaned up
    print(f"| {title} | {ends[0] - start:.1f} | {phone.cpu_seconds() - cpu:.1f} "
          f"| {statistics.median(rings):.1f} | {max(rings):.1f} | {phone.memory():.2f} |",
          flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="rules and log entries")
    parser.add_argument("--imported", type=int, default=100_000, help="rules in an import")
    args = parser.parse_args()

    with contextlib.ExitStack() as stack:
        small, large = Phone(stack, SMALL), Phone(stack, args.size)
        compare(small, large)
        print(f"\n| Import of {args.imported:,} rules | Seconds | CPU seconds | Median ring, ms "
              "| Slowest ring, ms | Memory after, MiB |\n|---|---|---|---|---|---|")
        time_import(small, f"E.164, into {SMALL}", list(make_numbers(args.imported, 2)))
        time_import(large, f"E.164, into {args.size:,}", list(make_numbers(args.imported, 2)))
        time_import(large, f"national spelling, into {args.size:,}",
                    [number[2:] for number in make_numbers(args.imported, 3)])


if __name__ == "__main__":
    main()
