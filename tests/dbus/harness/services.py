# SPDX-License-Identifier: LGPL-2.1-or-later
"""offhookd, and Debian's ofonod to compare it with, on simulated modems."""

import json
import os
import pwd
import shutil

import pytest

from .clients import Ofono, Telecom


class Offhookd:
    """The daemon. `modems`, `args`, `env`, the `config` file and `state_dir` may be changed before
    each start(). With no modem and no --modem among `args`, it looks for modems through udev."""

    def __init__(self, world, modems=(), config="", args=(), env=None, **spawn):
        self._world = world
        self._spawn = spawn
        self.modems = list(modems)
        self.args = list(args)
        self.env = dict(env or {})
        self.state_dir = world.dir / "state"
        self.config = world.dir / "offhookd.conf"
        self.config.write_text(config)
        self.process = None
        self.telecom = Telecom(world.system)
        self.ofono = Ofono(world.system, self.modems[0].name if self.modems else "modem0")

    def start(self, wait_ready=True):
        """Returns once it owns its name and, with `wait_ready`, has opened every modem."""
        self.process = self._world.spawn(
            "offhookd", f"--state-dir={self.state_dir}", f"--config={self.config}",
            *(f"--modem={modem.spec}" for modem in self.modems), *self.args, env=self.env,
            **self._spawn)
        self._world.system.wait_name(Telecom.NAME)
        for modem in self.modems if wait_ready else []:
            self.telecom.wait_line(modem.name)
        return self

    def stop(self):
        self.process.stop()
        self._wait_gone()

    def kill(self):
        self.process.kill()
        self._wait_gone()

    def restart(self, wait_ready=True):
        self.stop()
        self.start(wait_ready)

    def _wait_gone(self):
        for name in (Telecom.NAME, Ofono.NAME):
            self._world.system.wait_name(name, owned=False)


class Offhookctl:
    """ctl("block", "list") gives a CompletedProcess, and takes the options of World.run()."""

    def __init__(self, world):
        self._world = world

    def __call__(self, *args, **options):
        __tracebackhide__ = True
        return self._world.run("offhookctl", *args, **options)

    def json(self, *args, **options):
        __tracebackhide__ = True
        return json.loads(self(*args, "--json", **options).stdout)


class Ofonod:
    """Debian's ofonod. Each modem's first port must be AT on TCP."""

    def __init__(self, world, modems):
        self._world = world
        self.modems = list(modems)
        self.process = None
        self.ofono = Ofono(world.system, self.modems[0].name)

    def start(self, online=True):
        """Powers each modem and, with `online`, brings it online, which needs a ready SIM."""
        path = shutil.which("ofonod", path=f"{os.environ['PATH']}:/usr/sbin")
        if path is None:
            pytest.skip("ofonod is not installed")
        config = self._world.dir / "phonesim.conf"
        config.write_text("".join(
            "[{}]\nAddress={}\nPort={}\n".format(modem.name, *modem.address().split(":"))
            for modem in self.modems))
        config.chmod(0o644)

        # With these two plugins it finds no real modem, and unless it is root it cannot write to
        # /var/lib/ofono, where it would cache one test's SIM for the next.
        nobody = pwd.getpwnam("nobody")
        user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        self.process = self._world.spawn(
            path, "--nodetach", "--plugin=phonesim,atmodem",
            env={"OFONO_PHONESIM_CONFIG": config}, **(user if os.geteuid() == 0 else {}))
        self._world.system.wait_name(Ofono.NAME)

        for modem in self.modems:
            client = Ofono(self._world.system, modem.name)
            client.modem["Powered"] = True
            client.wait_interface("VoiceCallManager")
            if online:
                client.modem["Online"] = True
                client.wait_interface("NetworkRegistration")
        return self

    def stop(self):
        self.process.stop()
        self._world.system.wait_name(Ofono.NAME, owned=False)
