# SPDX-License-Identifier: LGPL-2.1-or-later
"""The part that shows whether offhookd's speed and memory depend on the size of its database."""

import concurrent.futures
import random
import time
from statistics import median

from gi.repository import GLib

from harness import Telecom
from phones import OffhookPhone, make_numbers
from table import figure, row

SMALL = 100
BATCH = 500
# A ring later than this, in milliseconds, is one that a person could notice.
ON_TIME = 100


def explain(phone):
    number = f"+1{random.randrange(2, 10)}90{random.randrange(10**7):07}"
    return phone.probe.call("Filters1", "Explain", f"('{number}', @a{{sv}} [])")


def query(selection=lambda size: ""):
    return lambda phone: phone.probe.call(
        "CallLog1", "Query", f"({{{selection(phone.entries)} 'limit': <@u 20>}},)")


PAGES = {
    "from the middle": query(lambda size: f"'before': <@t {size // 2}>,"),
    "of one type": query(lambda size: "'types': <['missed']>,"),
    "of two types": query(lambda size: "'types': <['missed', 'blocked']>,"),
    "since the start": query(lambda size: "'since': <@x 1>,"),
    "since lately": query(lambda size: f"'since': <@x {(size - 10) * 10**6}>,"),
    "until long ago": query(lambda size: f"'until': <@x {10**7}>,"),
    "of one number": query(lambda size: "'number': <'+1202'>,"),
    "of unread calls": query(lambda size: "'unread': <true>,"),
}


def compare(small, large, measure, rounds):
    pairs = [(measure(small), measure(large)) for _ in range(rounds)]
    return [median(column) for column in zip(*pairs)]


def time_import(phone, numbers):
    """Returns the seconds that it takes, and the times of the calls that ring meanwhile."""
    items = [(line, number, "reject", "") for line, number in enumerate(numbers)]
    steps = [("BeginImport", GLib.Variant("(a{sv})", ({},)))]
    steps += [("AppendImport", GLib.Variant("(a(usss))", (items[first:first + BATCH],)))
              for first in range(0, len(items), BATCH)]
    steps.append(("CommitImport", None))

    def send():
        start = time.perf_counter()
        for step in steps:
            phone.world.system.connection.call_sync(
                Telecom.NAME, Telecom.PATH, "org.offhook.Rules1", *step, None, 0, GLib.MAXINT32)
        return time.perf_counter() - start

    expected = phone.get("Rules1", "Count") + len(items)
    rings = []
    with phone.connected(), concurrent.futures.ThreadPoolExecutor() as pool:
        seconds = pool.submit(send)
        while not seconds.done():
            rings.append(phone.ring())
            phone.far_end_hangs_up()
            time.sleep(0.05)
    assert seconds.result() and phone.get("Rules1", "Count") == expected
    return seconds.result(), rings


def scale(share):
    size, imported = round(1_000_000 * share), round(100_000 * share)
    sizes = f"{SMALL} → {size:,}"

    def report(measure, few, many):
        row(measure, [f"{figure(few)} → {figure(many, 'ms')}"], "", "at most 2 ×", many <= 2 * few)

    with OffhookPhone(SMALL, SMALL) as small, OffhookPhone(size, size) as large:
        report(f"a verdict, with {sizes} rules", *compare(small, large, explain, 1000))
        report(f"the newest page of the log, with {sizes} entries",
               *compare(small, large, query(), 200))
        pages = {kind: compare(small, large, page, 200) for kind, page in PAGES.items()}
        worst = max(pages, key=lambda kind: pages[kind][1] / pages[kind][0])
        report(f"the worst of {len(pages)} other pages ({worst})", *pages[worst])

        few, many = small.usage.memory(), large.usage.memory()
        row(f"private memory, with {sizes} of each", [f"{figure(few)} → {figure(many, 'MiB')}"],
            "", "flat: within 0.25 MiB", many - few <= 0.25)

        for title, phone, numbers in (
            (f"into {SMALL}", small, make_numbers(imported, 2)),
            (f"in national spelling into {size:,}", large,
             (number[2:] for number in make_numbers(imported, 3))),
        ):
            seconds, rings = time_import(phone, numbers)
            row(f"import of {imported:,} rules {title}", [seconds], "s", "under 5 s", seconds < 5)
            row("a ring meanwhile: median, slowest",
                [f"{figure(median(rings))}, {figure(max(rings), 'ms')}"], "",
                f"on time: under {ON_TIME} ms", max(rings) < ON_TIME)
