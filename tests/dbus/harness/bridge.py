# SPDX-License-Identifier: LGPL-2.1-or-later
"""offhook-bridge, and the session around it. A test module imports the fixtures that it uses."""

import os
import sys
from pathlib import Path

import pytest

from .desktop import CallAudio, Feedback, InCallService, Notifications
from .process import SOURCE_DIR
from .wait import wait_equal

NAME = "org.offhook.InCall1"
PATH = "/org/offhook/InCall1"
TEMPLATES = SOURCE_DIR / "data" / "dbusmock"
CALLER = "+12025550123"
OTHER = "+12025550124"

# Stands in for pacat: notes the tone and how many bytes it had, and plays until it is killed.
_PLAYER = """#!/bin/sh
for word; do :; done
echo "$$ ${word#--stream-name=} $(wc -c)" >> "$HOME/tones"
exec sleep 60
"""


class Bridge:
    """Set `config` and `env`, and add services, before start()."""

    def __init__(self, world):
        self.world = world
        self.home = Path(world.env["HOME"])
        self.api = world.session.proxy(NAME, PATH)
        self.signals = world.session.record(path=PATH, interface=NAME)
        self.notifications = Notifications(world.session)
        self.fakes = [self.notifications]
        self.process = None
        # Only a test of the deadline should ever meet it.
        self.config = {"Services": {"Timeout": "60s", "UnbindDelay": "50ms"}}
        self.env = {"PATH": f"{self.home}:{os.environ['PATH']}",
                    "G_MESSAGES_DEBUG": "OhTelecom OhContacts"}
        (self.home / "tones").touch()
        (self.home / "pacat").write_text(_PLAYER)
        (self.home / "pacat").chmod(0o755)

    def write(self, variable, name, text):
        """Writes a file below one of the XDG directories."""
        path = Path(self.world.env[variable], name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def start(self, follow=True):
        """With `follow`, returns once it has read the daemon's calls."""
        self.write("XDG_CONFIG_HOME", "offhook/bridge.conf", "".join(
            f"[{group}]\n" + "".join(f"{key}={value}\n" for key, value in keys.items())
            for group, keys in self.config.items()))
        self.process = self.world.spawn("offhook-bridge", env=self.env)
        self.world.session.wait_name(NAME)
        if follow:
            self.process.wait_log("Following offhookd")
        return self

    def kill(self):
        self.process.kill_group()
        self.world.session.wait_name(NAME, owned=False)

    def describe(self, id, role="dialer", **keys):
        """Installs a key file, and returns the bus name in it."""
        keys = {"BusName": f"org.example.{id}", "Role": role, **keys}
        self.write("XDG_DATA_DIRS", f"offhook/in-call-services/{id}.ini",
                   "[In-Call Service]\n" + "".join(f"{k}={v}\n" for k, v in keys.items()))
        return keys["BusName"]

    def add(self, fake):
        self.fakes.append(fake)
        return fake

    def add_service(self, id="dialer", role="dialer", **keys):
        """A running in-call service."""
        return self.add(InCallService(self.world.session, self.describe(id, role, **keys)))

    def make_activatable(self, name):
        """Activation only creates the file that this returns. The test then plays the program."""
        started = self.home / f"{name}.started"
        self.world.session.add_service(name, f"/bin/sh -c 'touch {started}; exec sleep 60'")
        return started

    def add_call_audio(self):
        return self.add(CallAudio(self.world.session))

    def add_feedback(self):
        return self.add(Feedback(self.world.session))

    def sync(self):
        """Receives all that the bridge has sent so far: for showing that something never came."""
        for _ in range(2):
            self.api.properties()
            for fake in self.fakes:
                fake.sync()

    def wait_seen(self, **expected):
        """Waits until the bridge has dealt with a call that has these properties."""
        __tracebackhide__ = True
        wait_equal(lambda: any(expected.items() <= signal.args[0].items() for signal in self.signals
                               if signal.member != "CallRemoved"), True)
        self.sync()

    def _rounds(self):
        return [line.split() for line in (self.home / "tones").read_text().splitlines()]

    def tones(self):
        """Those that have been played."""
        return [name for _, name, size in self._rounds() if int(size) > 0]

    def playing(self):
        """The tones that sound now."""
        task = Path(f"/proc/{self.process.pid}/task/{self.process.pid}")
        names = {pid: name for pid, name, _ in self._rounds()}
        return [names.get(pid, "starting") for pid in (task / "children").read_text().split()]


def spawn_template(world, template, *args):
    return world.spawn(sys.executable, "-B", "-m", "dbusmock", "--template", template, *args)


def start_mock_daemon(world):
    """offhookd's dbusmock template, for calls that are hard to come by. Returns its far end."""
    spawn_template(world, TEMPLATES / "offhookd.py")
    world.system.wait_name("org.offhook.Telecom1")
    return world.system.proxy("org.offhook.Telecom1", "/org/offhook", "org.offhook.Mock")


@pytest.fixture(name="bridge")
def bridge_fixture(world):
    """Not started yet. It has a notification server."""
    return Bridge(world)
