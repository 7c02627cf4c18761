# SPDX-License-Identifier: LGPL-2.1-or-later
"""The parts that measure calls. Phones take turns, so that other load affects all of them alike."""

import contextlib
import random
import time
from statistics import median, quantiles

from harness import Bus
from phones import BridgePhone, ModemManagerPhone, OffhookPhone, OfonoPhone
from table import figure, row

DAEMONS = (OffhookPhone, OfonoPhone, ModemManagerPhone)
# In seconds. oFono polls every 500 ms, and one call's poll must not serve the next.
PAUSE = 0.6
# GLib ends an idle thread after 15 s.
SETTLE = 20
WATCH = 30


@contextlib.contextmanager
def running(*phones):
    with contextlib.ExitStack() as stack:
        yield [stack.enter_context(phone) for phone in phones]


def time_rings(phones, rounds):
    """For each phone, the times of that many calls after a first one, each to a daemon at rest."""
    times = [[] for _ in phones]
    for _ in range(rounds + 1):
        for phone, column in zip(phones, times):
            time.sleep(PAUSE / len(phones))
            column.append(phone.ring())
            time.sleep(0.01)
            phone.clear()
    return [column[1:] for column in times]


def slow_tenth(times):
    return quantiles(times, n=10, method="inclusive")[-1]


def report_memory(measure, phones):
    memory = [phone.usage.memory() for phone in phones]
    row(measure, memory, "MiB", "at most 4.5 MiB", memory[0] <= 4.5)


def ring(share):
    variants = OffhookPhone(flavour="generic"), OffhookPhone()
    with running(*(daemon() for daemon in DAEMONS), *variants) as phones:
        bystanders = [Bus(phones[-1].world.system.address) for _ in range(10)]
        *times, generic, crowded = time_rings(phones, round(100 * share))
        ours, ofono, manager = medians = [median(column) for column in times]
        row("ring to `CallAdded`", medians, "ms", "at most 1.5 × oFono", ours <= 1.5 * ofono)
        row("the same, as a multiple of oFono's", [value / ofono for value in medians], "×",
            "ahead of ModemManager", ours < manager)
        row("the same, 90th percentile", map(slow_tenth, times), "ms")
        row("the same, modem with no status reports", [median(generic)], "ms")
        row(f"the same, with {len(bystanders)} more trusted clients", [median(crowded)], "ms")

        report_memory("private memory after those calls", phones[:3])
        # The first such number makes Offhook load libphonenumber's tables.
        firsts = [phone.ring(number="2025550123") for phone in phones[:3]]
        row("ring to `CallAdded`, the first caller in national spelling", firsts, "ms")
        for phone in phones[:3]:
            phone.clear()
            # And this one, its tables of emergency numbers.
            phone.ring(number="55501")
        report_memory("private memory after that caller and a short number", phones[:3])


def call(share):
    answers, ends = ([[] for _ in DAEMONS] for _ in range(2))
    with running(*(daemon() for daemon in DAEMONS)) as phones:
        for index in range(round(40 * share)):
            # ModemManager takes seconds over each, so it is in every fourth round.
            players = phones[:2] if index % 4 else phones
            for phone in players:
                phone.dial()
                phone.modem.alert()
            # At any point between two polls.
            time.sleep(PAUSE + random.uniform(0, 0.5 if index % 4 else 2))
            for phone, column in zip(players, answers):
                time.sleep(0.05)
                column.append(phone.far_end_answers())
            for phone, column in zip(players, ends):
                time.sleep(0.2)
                column.append(phone.far_end_hangs_up())
                phone.clear()

    for measure, times, limit in (("far end answers to `active`", answers, 0.02),
                                  ("far end hangs up to `CallRemoved`", ends, 1.0)):
        medians = [median(column) for column in times]
        row(measure, medians, "ms", f"at most {limit} × oFono", medians[0] <= limit * medians[1])


def rest(share):
    with running(*(daemon() for daemon in DAEMONS * 2), BridgePhone()) as phones:
        time_rings(phones, 2)
        for phone in phones[3:6]:
            phone.dial()
            phone.modem.alert()
            phone.far_end_answers()
        usages = [phone.usage for phone in phones[:6]] + [phones[6].bridge_usage]
        time.sleep(SETTLE)
        before = [usage.switches() for usage in usages]
        time.sleep(WATCH * share)
        counts = [usage.wake_ups(earlier) for usage, earlier in zip(usages, before)]
        assert all(phone.modem.states() == ["active"] for phone in phones[3:6])

        period = f"in {WATCH * share:g} s"
        row(f"wake-ups {period}, idle", counts[:3], "", "none", counts[0] == 0)
        row(f"wake-ups {period} of a call", counts[3:6], "", "none", counts[3] == 0)
        row(f"bridge: wake-ups {period}, idle", counts[6:], "", "none", counts[6] == 0)
        memory = usages[6].memory()
        row("bridge: private memory, idle", [memory], "MiB", "at most 3 MiB", memory <= 3)


def ring_all(phone):
    """The time for each call, from the first ring until all are in the log. One call is shown; the
    daemon declines the others, as a phone has one person to answer it."""
    count = len(phone.modems)
    decided = phone.ring(("CallAdded|EntryAdded",), phone.modems, count=count)
    [shown] = [modem for modem in phone.modems if modem.states()]
    return (decided + phone.far_end_hangs_up(("EntryAdded",), shown)) / count


def burst(share):
    rounds = round(30 * share)
    with running(OffhookPhone(), OffhookPhone(modems=32)) as phones:
        times = [[] for _ in phones]
        for _ in range(rounds):
            for phone, column in zip(phones, times):
                time.sleep(0.1)
                column.append(ring_all(phone))
        one, many = map(median, times)
        lost = 32 * rounds - phones[1].get("CallLog1", "UnreadMissed")
        row("32 modems ring at once: calls lost", [f"{lost} of {32 * rounds}"], "", "none",
            lost == 0)
        row("the same: time a call, with 1 → 32 modems", [f"{figure(one)} → {figure(many, 'ms')}"],
            "", "at most 2 ×", many <= 2 * one)


def soak(share):
    total = round(20_000 * share)
    with OffhookPhone() as phone:
        def after(count):
            for _ in range(count):
                phone.ring()
                phone.far_end_hangs_up(("EntryAdded",))
            return phone.usage.memory(), phone.usage.descriptors()

        # The first tenth fills the caches.
        early, late = after(total // 10), after(total - total // 10)
        assert phone.get("CallLog1", "UnreadMissed") == total
        title = f"after {total // 10:,} → {total:,} calls in a row"
        row(f"private memory {title}", [f"{figure(early[0])} → {figure(late[0], 'MiB')}"], "",
            "flat: within 0.1 MiB", late[0] - early[0] <= 0.1)
        row(f"descriptors {title}", [f"{early[1]} → {late[1]}"], "", "flat", late[1] <= early[1])


def bridge(share):
    with running(BridgePhone(), BridgePhone(activated=True)) as phones:
        times = time_rings(phones, round(40 * share))
    for kind, column, limit in zip(("a running", "an activated"), times, (5, 50)):
        row(f"bridge: ring to {kind} in-call service", [median(column)], "ms", f"under {limit} ms",
            median(column) < limit)
