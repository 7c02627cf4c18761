# SPDX-License-Identifier: LGPL-2.1-or-later
"""Runs the parts of the benchmark and prints one table. scripts/bench builds what it needs."""

import argparse
import os
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "dbus"))

import calls  # noqa: E402
import table  # noqa: E402
from scale import scale  # noqa: E402

PARTS = {part.__name__: part for part in (
    calls.ring, calls.call, calls.bridge, calls.burst, scale, calls.soak, calls.rest)}


def main():
    parser = argparse.ArgumentParser(prog="scripts/bench")
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_intermixed_args()
    for name in set(args.parts) - PARTS.keys():
        parser.error(f"there is no part {name}: choose from {', '.join(PARTS)}")

    print(table.HEADER, flush=True)
    for name in args.parts or PARTS:
        PARTS[name](0.1 if args.quick else 1)
    print(f"\n{os.cpu_count()} processors; load average over the last five minutes:",
          f"{os.getloadavg()[1]:.1f}")


if __name__ == "__main__":
    main()
