# SPDX-License-Identifier: LGPL-2.1-or-later
"""Holds a umockdev testbed for usb.py: one JSON call a line in, one result a line out.

It is a process of its own because only a process under umockdev's preload library can send
uevents, and the other tests should not run under that.
"""

import json
import sys
import termios

import gi


def allow_locking(handler, client):
    """ModemManager gives up on a port that it cannot lock, and umockdev refuses every ioctl."""
    if client.get_request() not in (termios.TIOCEXCL, termios.TIOCNXCL):
        return False
    client.complete(0, 0)
    return True


def main():
    gi.require_version("UMockdev", "1.0")
    from gi.repository import UMockdev

    testbed = UMockdev.Testbed.new()
    serial = UMockdev.IoctlBase()
    serial.connect("handle-ioctl", allow_locking)
    for line in sys.stdin:
        method, *args = json.loads(line)
        if method == "attach_ioctl":
            args.append(serial)
        print(json.dumps(getattr(testbed, method)(*args)), flush=True)


if __name__ == "__main__":
    main()
