# SPDX-License-Identifier: LGPL-2.1-or-later
"""Waiting for a condition, with GLib's main context running meanwhile."""

import os
import time

from gi.repository import GLib

# In seconds. Generous, since only a failing test ever waits this long.
TIMEOUT = float(os.environ.get("OFFHOOK_TEST_TIMEOUT", 30))

# Called before each look at a condition; one that raises ends the wait early.
watchdogs = []


def pump(seconds):
    """Dispatches events until there has been one, or for this long at most."""
    context = GLib.MainContext.default()
    timer = GLib.timeout_source_new(int(seconds * 1000))
    timer.set_callback(lambda *_: False)
    timer.attach(context)
    context.iteration(True)
    timer.destroy()
    while context.iteration(False):
        pass


def wait_for(condition, what=None, timeout=None):
    """Returns the first true result of condition(). `what` is text, or a function giving it."""
    __tracebackhide__ = True
    deadline = time.monotonic() + (timeout or TIMEOUT)
    pause = 0.003
    while not (result := condition()):
        for watchdog in watchdogs:
            watchdog()
        if time.monotonic() > deadline:
            what = what() if callable(what) else what
            raise AssertionError(f"Timed out waiting for {what or 'the condition'}")
        pump(pause)
        pause = min(pause * 1.5, 0.1)
    return result


def wait_equal(function, expected, timeout=None):
    """Waits until function() == expected, and shows the last value if it never is."""
    __tracebackhide__ = True
    wait_for(lambda: function() == expected, lambda: f"{expected!r}; got {function()!r}", timeout)
