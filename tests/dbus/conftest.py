# SPDX-License-Identifier: LGPL-2.1-or-later
"""Fixtures that run the real programs on private buses. See harness/__init__.py."""

import pytest

pytest.register_assert_rewrite("harness")

from harness import Simulator, World  # noqa: E402
from harness.services import Offhookctl, Offhookd, Ofonod  # noqa: E402

_WORLD = pytest.StashKey()


def pytest_configure(config):
    config.addinivalue_line("markers", "modem(kind, **settings): arguments for the modem fixture")
    config.addinivalue_line("markers", "config(text): the configuration of the offhookd fixture")


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    report = (yield).get_result()
    if report.failed and call.when != "teardown" and _WORLD in item.stash:
        report.sections.extend(item.stash[_WORLD].logs())


@pytest.fixture
def world(request, monkeypatch):
    """Private buses and directories. Children started by other means find these buses too."""
    world = request.node.stash[_WORLD] = World()
    request.addfinalizer(world.close)
    world.start()
    for name in ("DBUS_SYSTEM_BUS_ADDRESS", "DBUS_SESSION_BUS_ADDRESS"):
        monkeypatch.setenv(name, world.env[name])
    return world


@pytest.fixture
def sim(world):
    """The simulator, for sim.add_modem()."""
    return Simulator(world)


@pytest.fixture
def modem(request, sim):
    """modem0: generic AT on TCP, unless the test says otherwise with either or both of

    @pytest.mark.modem("quectel", sim="locked")
    @pytest.mark.parametrize("modem", ["generic", "simcom", "qmi"], indirect=True)
    """
    mark = request.node.get_closest_marker("modem") or pytest.mark.modem
    args = [request.param] if hasattr(request, "param") else mark.args
    return sim.add_modem(*args, **mark.kwargs)


@pytest.fixture
def start_offhookd(world, sim):
    """start_offhookd(*modems, config="", args=(), env=None, wait_ready=True) gives an Offhookd."""
    def start(*modems, wait_ready=True, **options):
        return Offhookd(world, modems, **options).start(wait_ready)

    return start


@pytest.fixture
def offhookd(request, start_offhookd, modem):
    """The daemon, ready on `modem`, with the text of @pytest.mark.config as its configuration."""
    mark = request.node.get_closest_marker("config")
    return start_offhookd(modem, config=mark.args[0] if mark else "")


@pytest.fixture
def telecom(offhookd):
    return offhookd.telecom


@pytest.fixture
def ofono(offhookd):
    """offhookd's org.ofono for `modem`."""
    offhookd.ofono.wait_interface("VoiceCallManager")
    return offhookd.ofono


@pytest.fixture
def ctl(world):
    return Offhookctl(world)


@pytest.fixture
def start_ofonod(world, sim):
    """start_ofonod(*modems, online=True) gives an Ofonod."""
    return lambda *modems, online=True: Ofonod(world, modems).start(online)


@pytest.fixture
def ofonod(start_ofonod, modem):
    """Debian's ofonod, online on `modem`. Its client is ofonod.ofono."""
    return start_ofonod(modem)
