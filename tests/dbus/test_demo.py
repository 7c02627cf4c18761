# SPDX-License-Identifier: LGPL-2.1-or-later
"""scripts/demo, as a new user runs it."""

import re
import signal
import subprocess
from pathlib import Path

import pytest

from harness import Bus, wait_for
from harness.process import BUILD_DIR, SOURCE_DIR

DEMO = str(SOURCE_DIR / "scripts" / "demo")
ENV = {"OFFHOOK_BUILD_DIR": BUILD_DIR}


def processes_in(sandbox):
    """The ids of those that were started with the demo's buses."""
    found = []
    for environ in Path("/proc").glob("[0-9]*/environ"):
        try:
            if f"path={sandbox}/".encode() in environ.read_bytes():
                found.append(environ.parent.name)
        except OSError:
            pass
    return found


def start_shell(world, option="--shell", **env):
    """Returns the demo, waiting in its shell, and its directory."""
    demo = world.spawn(DEMO, "--no-build", option, env={**ENV, **env}, stdin=subprocess.PIPE)
    tell(demo, "echo $DBUS_SYSTEM_BUS_ADDRESS")
    return demo, Path(demo.wait_log(r"^unix:path=(.*)/system$")[1])


def tell(demo, command):
    demo.popen.stdin.write(f"{command}\n".encode())
    demo.popen.stdin.flush()


def test_it_shows_an_answered_and_a_blocked_call(world):
    signals = world.system.record(member="NameOwnerChanged")

    result = world.run(DEMO, "--no-build", env=ENV)

    assert re.search(r"offhookctl calls\n.*incoming.*555.?0123.*offhookctl answer.*active"
                     r".*block add.*offhookctl log\n.*blocked.*incoming", result.stdout, re.S)
    assert result.stderr == ""
    assert signals.sync() == [], "The demo used the machine's own bus"


def test_its_shell_reaches_both_ends(world):
    demo, sandbox = start_shell(world)

    tell(demo, "offhookctl dial +12025550177 && offhook-sim calls")
    demo.wait_log(r"^1 +outgoing .*\+12025550177")
    demo.popen.stdin.close()

    assert demo.wait() == 0
    assert processes_in(sandbox) == []
    assert not sandbox.exists()


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_it_cleans_up_when_it_is_stopped(world, number):
    demo, sandbox = start_shell(world)
    assert len(processes_in(sandbox)) >= 5

    demo.popen.send_signal(number)
    demo.wait()
    demo.popen.stdin.close()

    wait_for(lambda: not processes_in(sandbox), "the demo's programs to end")
    assert not sandbox.exists()


def test_a_call_starts_gnome_calls(world):
    xvfb = world.spawn("Xvfb", "-displayfd", "1", "-nolisten", "tcp")
    display = xvfb.wait_log(r"^(\d+)$")[1]
    demo, sandbox = start_shell(world, "--dialer", DISPLAY=f":{display}", XDG_DATA_DIRS=None)
    session = Bus(f"unix:path={sandbox}/session")
    calls = session.proxy("org.gnome.Calls", "/org/gnome/Calls",
                          "org.freedesktop.DBus.ObjectManager")

    session.wait_name("org.gnome.Calls")
    wait_for(lambda: "+12025550123" in str(calls.GetManagedObjects()), "GNOME Calls to ring")
    session.close()
    demo.popen.stdin.close()

    assert demo.wait() == 0
    wait_for(lambda: not processes_in(sandbox), "the dialer to end")


def test_the_dialer_needs_a_display(world):
    assert "display" in world.run(DEMO, "--dialer", env=ENV, status=1).stderr
