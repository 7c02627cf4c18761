# SPDX-License-Identifier: LGPL-2.1-or-later
"""Holds a umockdev testbed for usb.py: one JSON call a line in, one result a line out.

It is a process of its own because only a process under umockdev's preload library can send
uevents, and the other tests should not run under that.
"""

import json
import sys

import gi


def main():
    gi.require_version("UMockdev", "1.0")
    from gi.repository import UMockdev

    testbed = UMockdev.Testbed.new()
    for line in sys.stdin:
        method, *args = json.loads(line)
        print(json.dumps(getattr(testbed, method)(*args)), flush=True)


if __name__ == "__main__":
    main()
