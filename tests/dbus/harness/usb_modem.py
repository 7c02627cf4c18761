# SPDX-License-Identifier: LGPL-2.1-or-later
"""A simulated modem that can be plugged into a testbed, as udev and the daemon both see it."""

import os
from pathlib import Path

import pytest

from .qmi import QmiProxy
from .services import Offhookd
from .usb import EG25, Testbed


def add_quirks(world, text):
    folder = Path(world.env["XDG_CONFIG_DIRS"], "offhook/quirks.d")
    folder.mkdir(parents=True)
    (folder / "test.ports.quirks").write_text(text)


@pytest.fixture
def testbed():
    with Testbed() as testbed:
        yield testbed


@pytest.fixture
def usb_modem(sim, testbed):
    """usb_modem(…) gives a UsbModem that is not yet plugged in."""
    return lambda **options: UsbModem(sim, testbed, **options)


@pytest.fixture
def start_udev(testbed, start_offhookd):
    """start_udev() gives an Offhookd that finds its modems in the testbed."""
    return lambda: start_offhookd(env=testbed.env)


@pytest.fixture(params=["at", "qmi"])
def phone(request, world, testbed, usb_modem):
    """(daemon, modem): offhookd with a qmi-proxy, and an EG25-G that is not yet plugged in, with or
    without its QMI port."""
    if request.param == "at":
        # So that the daemon does not wait for the QMI port each time.
        add_quirks(world, f"[{EG25}]\nQmi=\n")
        yield Offhookd(world, env=testbed.env).start(), usb_modem()
        return
    with QmiProxy(world, env=testbed.env) as proxy:
        yield Offhookd(world, env=testbed.env, wrapper=proxy.wrapper).start(), usb_modem(qmi=(4,))


class UsbModem:
    """`at` and `qmi` are interface numbers; the simulator's ports follow in that order."""

    def __init__(self, sim, testbed, at=(2, 3), qmi=(), kind="quectel", ids=EG25, name="usb",
                 **settings):
        self.far = sim.add_modem(kind, ports=["at:pty"] * len(at) + ["qmi:pty"] * len(qmi),
                                 **settings)
        self.name = name
        self.device = None
        self._testbed = testbed
        self._ids = ids
        self._qmi = qmi
        self._numbers = [*at, *qmi]

    def index(self, number):
        """The simulator's index for the port on this interface."""
        return self._numbers.index(number)

    def plug(self, only=None, port_properties=None, **device):
        """`port_properties` maps interface numbers to udev properties."""
        self.far.set_port_state("normal")
        properties = {"OFFHOOK_NAME": self.name} if self.name else {}
        self.device = self._testbed.plug(self._ids, **{"properties": properties, **device})
        for number in self._numbers if only is None else only:
            self.add_port(number, (port_properties or {}).get(number))
        return self

    def add_port(self, number, properties=None, **interface):
        add = self.device.add_qmi if number in self._qmi else self.device.add_at
        return add(number, self.far.address(self.index(number)), properties, **interface)

    def remove_port(self, number):
        self.far.set_port_state("gone", self.index(number))
        self.device.remove_port(number)

    def unplug(self):
        self.far.set_port_state("gone")
        self.device.unplug()

    def used(self):
        """The interfaces on which it has received anything."""
        return {self._numbers[index] for index, _ in self.far.dbus.GetCommands()}

    def opened_by(self, process):
        """The interfaces that a process has open."""
        folder = f"/proc/{process.pid}/fd"
        files = {os.path.realpath(f"{folder}/{fd}") for fd in os.listdir(folder)}
        return {number for number in self._numbers
                if os.path.realpath(self.far.address(self.index(number))) in files}
