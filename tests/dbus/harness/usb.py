# SPDX-License-Identifier: LGPL-2.1-or-later
"""USB modems under umockdev, whose ports lead to the simulator's ptys.

    with Testbed() as testbed:
        ...  # start offhookd (and qmi-proxy, ModemManager) with testbed.env, and no --modem
        usb = testbed.plug(EG25, at={2: at_pty}, qmi={4: qmi_pty})
        usb.add_at(3, late_pty)
        usb.unplug()
"""

import itertools
import json
import os
import subprocess
import sys
from pathlib import Path

EG25 = "2c7c:0125"
PRELOAD = "libumockdev-preload.so.0"

# No udev rules run in a testbed. These are the properties that ModemManager's would set, without
# and with ours.
MODEM_MANAGERS = {"ID_MM_CANDIDATE": "1"}
FREED = {"ID_MM_CANDIDATE": "1", "ID_MM_PORT_IGNORE": "1"}


def _flat(mapping):
    return [str(item) for pair in mapping.items() for item in pair]


class Testbed:
    __test__ = False

    def __init__(self):
        self._host = subprocess.Popen(
            [sys.executable, Path(__file__).with_name("umockdev_host.py")],
            env={**os.environ, "LD_PRELOAD": PRELOAD},
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.root = Path(self.call("get_root_dir"))
        self.env = {
            "LD_PRELOAD": PRELOAD,
            "UMOCKDEV_DIR": str(self.root),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
        }
        # Never reused, as when a modem returns while its old nodes are still open.
        self.numbers = itertools.count()
        (self.root / "dev").mkdir(exist_ok=True)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self._host.communicate(timeout=30)

    def call(self, method, *args):
        """Calls a method of UMockdev.Testbed."""
        print(json.dumps([method, *args]), file=self._host.stdin, flush=True)
        return json.loads(self._host.stdout.readline())

    def add_device(self, subsystem, name, parent, attributes, properties):
        return self.call("add_device", subsystem, name, parent, _flat(attributes),
                         _flat(properties))

    def add_node(self, subsystem, name, pty, parent=None, properties=None):
        """Adds /dev/NAME, which leads to the pty, and returns its sysfs path."""
        (self.root / "dev" / name).symlink_to(os.path.realpath(pty))
        return self.add_device(subsystem, name, parent, {},
                               {"DEVNAME": f"/dev/{name}", **(properties or {})})

    def remove(self, path):
        self.call("uevent", path, "remove")
        self.call("remove_device", path)
        (self.root / "dev" / os.path.basename(path)).unlink(missing_ok=True)

    def plug(self, ids=EG25, at=None, qmi=None, port_properties=None, **device):
        """Plugs a modem in. `at` and `qmi` map interface numbers to ptys."""
        usb = UsbDevice(self, ids, **device)
        for number, pty in (at or {}).items():
            usb.add_at(number, pty, port_properties)
        for number, pty in (qmi or {}).items():
            usb.add_qmi(number, pty, port_properties)
        return usb


class UsbDevice:
    def __init__(self, testbed, ids, socket="1-1", serial=None, properties=None):
        vendor, product = ids.split(":")
        attributes = {"idVendor": vendor, "idProduct": product, "bcdDevice": "0318"}
        if serial is not None:
            attributes["serial"] = serial
        self.testbed = testbed
        self.socket = socket
        self.path = testbed.add_device("usb", socket, None, attributes,
                                       {"DEVTYPE": "usb_device", **(properties or {})})
        self.ports = {}  # interface number: sysfs path
        self._others = {}  # interface number: sysfs paths of what else goes with the port

    def _add_interface(self, number, driver, codes):
        names = ("bInterfaceClass", "bInterfaceSubClass", "bInterfaceProtocol")
        attributes = {"bInterfaceNumber": f"{number:02x}", **dict(zip(names, codes.split("/")))}
        path = self.testbed.add_device("usb", f"{self.socket}:1.{number}", self.path, attributes,
                                       {"DEVTYPE": "usb_interface", "DRIVER": driver})
        self.testbed.call("set_attribute_link", path, "driver",
                          f"../../../bus/usb/drivers/{driver}")
        self._others[number] = [path]
        return path

    def add_at(self, number, pty, properties=None, codes="ff/00/00"):
        """Adds a serial port, and returns its name in /dev."""
        name = f"ttyUSB{next(self.testbed.numbers)}"
        interface = self._add_interface(number, "option", codes)
        self.ports[number] = self.testbed.add_node("tty", name, pty, interface, properties)
        return f"/dev/{name}"

    def add_qmi(self, number, pty, properties=None, codes="ff/ff/ff", driver="qmi_wwan"):
        """Adds a control port with the network interface that ModemManager wants beside it."""
        index = next(self.testbed.numbers)
        name = f"cdc-wdm{index}"
        interface = self._add_interface(number, driver, codes)
        net = self.testbed.add_device("net", f"wwan{index}", interface, {"qmi/raw_ip": "Y"},
                                      {"INTERFACE": f"wwan{index}", **(properties or {})})
        self._others[number].insert(0, net)
        self.ports[number] = self.testbed.add_node("usbmisc", name, pty, interface, properties)
        return f"/dev/{name}"

    def remove_port(self, number):
        for path in [self.ports.pop(number), *self._others.pop(number)]:
            self.testbed.remove(path)

    def unplug(self):
        """Removes the device from udev. Hanging up the ptys is the simulator's part."""
        for number in list(self.ports):
            self.remove_port(number)
        self.testbed.remove(self.path)
