# SPDX-License-Identifier: LGPL-2.1-or-later
"""The harness notices a program that misbehaves; every other test relies on that."""

import pytest

from harness import wait_for


def test_a_program_that_dies_ends_the_wait(world):
    world.spawn("sh", "-c", "exit 3", strict=True)
    with pytest.raises(AssertionError, match="ended by itself with 3"):
        wait_for(lambda: False)


@pytest.mark.parametrize("report, status, message", [
    ("fine", 1, "exited with 1"),
    ("a.c:1:1: runtime error: overflow", 0, "runtime error"),
    ("GLib-CRITICAL **: failed", 0, "CRITICAL"),
])
def test_a_bad_end_fails_the_test(world, report, status, message):
    script = f"trap 'exit {status}' TERM; echo '{report}'; while :; do sleep 0.05; done"
    process = world.spawn("sh", "-c", script, strict=True)
    process.wait_log(".")
    with pytest.raises(AssertionError, match=message):
        process.stop()
    process.strict = False


def test_nothing_of_the_machine_can_be_activated(world):
    world.session.add_service("org.offhook.Example", "/bin/false")
    assert world.system.daemon.ListActivatableNames() == ["org.freedesktop.DBus"]
    assert world.session.daemon.ListActivatableNames() == [
        "org.freedesktop.DBus", "org.offhook.Example"]
