# SPDX-License-Identifier: LGPL-2.1-or-later
"""A raw client of one of the simulator's AT ports."""

import os
import re
import socket

from .wait import wait_for

_FINAL = r"^(OK|ERROR|\+CME ERROR: .*|NO CARRIER|BUSY)\r"


class Terminal:
    """A context manager on a pty's path or HOST:PORT."""

    def __init__(self, address):
        if address.startswith("/"):
            self._fd = os.open(address, os.O_RDWR | os.O_NOCTTY)
        else:
            self._fd = socket.create_connection(tuple(address.split(":"))).detach()
        os.set_blocking(self._fd, False)
        self.text = ""
        self.closed = False

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        os.close(self._fd)

    def write(self, data):
        os.write(self._fd, data.encode() if isinstance(data, str) else data)

    def poll(self):
        """Reads what is there, and returns all that no call has taken yet."""
        try:
            data = os.read(self._fd, 65536)
        except BlockingIOError:
            return self.text
        except OSError:
            data = b""
        self.closed = not data
        self.text += data.decode(errors="replace")
        return self.text

    def read(self, pattern):
        """Takes everything up to the pattern, and returns its lines but for echoes."""
        __tracebackhide__ = True
        match = wait_for(lambda: re.search(pattern, self.poll(), re.M),
                         lambda: f"{pattern} in {self.text!r}")
        taken, self.text = self.text[:match.end()], self.text[match.end():]
        return [line for line in re.split("[\r\n]+", taken) if line and not line.startswith("AT")]

    def ask(self, command):
        __tracebackhide__ = True
        self.write(f"{command}\r")
        return self.read(_FINAL)

    def reports(self):
        """All lines that the modem has sent unasked so far."""
        self.write("AT+GCAP\r")
        return self.read(r"^\+GCAP.*\s+OK\r")[:-2]
