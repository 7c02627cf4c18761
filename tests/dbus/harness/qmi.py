# SPDX-License-Identifier: LGPL-2.1-or-later
"""Debian's qmi-proxy and ModemManager, in a network namespace of the test's own.

The proxy listens on an abstract socket of a fixed name, so whatever is to reach this one, and no
other, must be started with `wrapper`:

    with QmiProxy(world, env=testbed.env) as proxy:
        start_offhookd(env=testbed.env, wrapper=proxy.wrapper)
"""

import contextlib
import os
import shutil
import signal
import struct
from pathlib import Path

import pytest

from .wait import wait_equal, wait_for

PROXY = "/usr/libexec/qmi-proxy"

# What offhookd holds while it has a modem open: one in each service that it uses.
CLIENTS = 5


def clients(modem):
    """How many client ids the simulated modem has given out and not got back."""
    return int(modem.get("qmi_clients"))


def wait_clients(modem, count):
    __tracebackhide__ = True
    wait_equal(lambda: clients(modem), count)


def indication(service, message, fields):
    """A QMUX frame for every client of the service. `fields` maps ids to bytes."""
    body = b"".join(struct.pack("<BH", id, len(value)) + value for id, value in fields.items())
    return struct.pack("<BHBBBBHHH", 1, 12 + len(body), 0x80, service, 0xFF, 4, 0, message,
                       len(body)) + body


def _namespace_of(pid):
    with contextlib.suppress(OSError):
        return os.readlink(f"/proc/{pid}/ns/net")


class QmiProxy:
    def __init__(self, world, env=None):
        if not os.path.exists(PROXY):
            pytest.skip("qmi-proxy is not installed")
        self._world = world
        self._env = env
        root = os.geteuid() == 0

        # Clients keep their uid, which the buses check. The proxy serves root alone, so it gets a
        # second user namespace, in which that uid looks like root.
        unshare = ["unshare", "--net"] + ([] if root else ["--map-current-user"])
        self._as_root = [] if root else ["unshare", "--map-root-user"]
        if world.run(*unshare, *self._as_root, "true", status=None).returncode != 0:
            pytest.skip("namespaces are not available")

        self._holder = world.spawn("sleep", "infinity", wrapper=unshare)
        wait_for(lambda: Path(f"/proc/{self._holder.pid}/comm").read_text() == "sleep\n",
                 "the namespace")
        self._namespace = _namespace_of(self._holder.pid)
        assert self._namespace not in (None, _namespace_of("self"))
        self.wrapper = ["nsenter", f"--target={self._holder.pid}", "--net"]
        self.wrapper += [] if root else ["--user", "--preserve-credentials"]

    def __enter__(self):
        return self.start()

    def __exit__(self, *exception):
        # The clients go first, or libqmi would start them another proxy.
        for process in reversed(self._world.processes):
            if process is not self._holder and _namespace_of(process.pid) == self._namespace:
                process.stop()
        self.kill()

    def _listens(self):
        lines = Path(f"/proc/{self._holder.pid}/net/unix").read_text().splitlines()
        return any(line.endswith("@qmi-proxy") and line.split()[3] == "00010000" for line in lines)

    def start(self):
        """Returns once there is a proxy, which may be one that a client has started meanwhile."""
        self._world.spawn(PROXY, "--no-exit", env=self._env, wrapper=self.wrapper + self._as_root)
        wait_for(self._listens, "qmi-proxy to listen")
        return self

    def kill(self):
        """Kills the proxies in this namespace: ours, and any that a client has started."""
        pids = [path.name for path in Path("/proc").glob("[0-9]*")
                if _namespace_of(path.name) == self._namespace]
        for pid in pids:
            with contextlib.suppress(OSError):
                if os.readlink(f"/proc/{pid}/exe") == PROXY:
                    os.kill(int(pid), signal.SIGKILL)

    def qmicli(self, device, *args, **options):
        __tracebackhide__ = True
        return self._world.run("qmicli", f"--device={device}", "--device-open-qmi",
                               "--device-open-proxy", *args, env=self._env, wrapper=self.wrapper,
                               **options).stdout

    def spawn(self, name, *args):
        return self._world.spawn(name, *args, env=self._env, wrapper=self.wrapper)


class Shared:
    """A simulated modem as offhookd is to open it through the proxy."""

    def __init__(self, modem):
        self.name = modem.name
        self.spec = f"{modem.name}=qmi-proxy:{modem.address()}"


class ModemManager:
    """Debian's ModemManager on the test's system bus. `proxy` must have a testbed's environment."""

    NAME = "org.freedesktop.ModemManager1"

    def __init__(self, world, proxy):
        self._path = shutil.which("ModemManager", path=f"{os.environ['PATH']}:/usr/sbin")
        if self._path is None:
            pytest.skip("ModemManager is not installed")
        self._bus = world.system
        self._proxy = proxy
        self.process = None

        # It asks polkit even about root.
        world.spawn("/usr/bin/python3", "-m", "dbusmock", "--system", "--template", "polkitd")
        self._bus.wait_name("org.freedesktop.PolicyKit1")
        self._bus.proxy("org.freedesktop.PolicyKit1", "/org/freedesktop/PolicyKit1/Authority",
                        "org.freedesktop.DBus.Mock").AllowUnknown(True)

    def start(self):
        self.process = self._proxy.spawn(self._path, "--log-level=INFO", "--log-file=/dev/stderr")
        self._bus.wait_name(self.NAME)
        return self

    def stop(self):
        self.process.stop()
        self._bus.wait_name(self.NAME, owned=False)

    def wait_modem(self):
        """Returns the proxy of its one modem."""
        __tracebackhide__ = True
        manager = self._bus.proxy(self.NAME, "/org/freedesktop/ModemManager1",
                                  "org.freedesktop.DBus.ObjectManager")
        path, = wait_for(manager.GetManagedObjects, "ModemManager to find the modem")
        return self._bus.proxy(self.NAME, path, f"{self.NAME}.Modem")
