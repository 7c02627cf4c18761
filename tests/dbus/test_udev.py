# SPDX-License-Identifier: LGPL-2.1-or-later
"""Which modems and ports offhookd takes from udev, and what it calls them."""

import re

import pytest

from harness import wait_equal, wait_for
from harness.usb import FREED, MODEM_MANAGERS
from harness.usb_modem import add_quirks

pytest_plugins = ["harness.usb_modem"]


def names(daemon):
    return [line["Name"] for line in daemon.telecom.lines().values()]


def assert_rings(daemon, modem):
    daemon.telecom.wait_line(modem.name)
    modem.far.ring("+12025550123")
    daemon.telecom.wait_call(State="incoming", Number="+12025550123")


@pytest.mark.parametrize("kind, ids, interfaces, at", [
    ("quectel", "2c7c:0125", range(4), [2, 3]),
    ("generic", "2020:2060", range(4), [1, 2, 3]),
    ("simcom", "1e0e:9001", range(5), [2, 3]),
    ("telit", "1bc7:1201", [0, 3, 4, 5], [4, 5]),
    ("cinterion", "1e2d:0061", [0, 2, 4], [2, 0]),
    ("ublox", "1546:1102", [0, 2, 4, 6, 10], [0, 2, 4]),
])
def test_a_modem_that_is_there_at_start_rings_and_its_other_ports_stay_shut(
        usb_modem, start_udev, kind, ids, interfaces, at):
    modem = usb_modem(kind=kind, ids=ids, at=interfaces).plug()
    daemon = start_udev()

    assert_rings(daemon, modem)
    assert modem.far.commands("CLCC", port=modem.index(at[0]))
    assert modem.used() | modem.opened_by(daemon.process) <= set(at)


def test_huawei_ports_are_told_by_their_class(usb_modem, start_udev):
    modem = usb_modem(kind="huawei", ids="12d1:1506", at=(0, 1)).plug(only=[])
    modem.add_port(0, codes="ff/01/03")
    modem.add_port(1, codes="ff/01/02")
    daemon = start_udev()

    assert_rings(daemon, modem)
    assert modem.used() | modem.opened_by(daemon.process) == {1}


def test_a_modem_comes_and_goes_under_one_name(usb_modem, start_udev):
    daemon = start_udev()
    modem = usb_modem(name=None).plug()
    [name] = wait_for(lambda: names(daemon))
    assert re.fullmatch("quectel_[0-9a-f]{4}", name)

    modem.unplug()
    wait_equal(daemon.ofono.manager.GetModems, [])
    modem.plug(socket="3-1")  # the same socket, on a bus that got another number
    daemon.telecom.wait_line(name)

    daemon.restart()
    daemon.telecom.wait_line(name)
    assert [path for path, _ in daemon.ofono.manager.GetModems()] == [f"/{name}"]


def test_twins_are_two_modems(usb_modem, start_udev):
    for socket in ("1-1", "1-2"):
        usb_modem(name=None).plug(socket=socket, serial="7f3a91c4")
    daemon = start_udev()

    wait_equal(lambda: [line["State"] for line in daemon.telecom.lines().values()], ["ready"] * 2)


def test_unknown_and_ignored_devices_are_never_opened(usb_modem, start_udev, testbed):
    unknown = usb_modem(ids="0403:6001", at=(0, 2), name="unknown").plug(socket="1-2")
    ignored = usb_modem().plug(socket="1-3", properties={"OFFHOOK_IGNORE": "1"})
    uart = usb_modem(at=(0,))
    testbed.add_node("tty", "ttyS2", uart.far.address())
    known = usb_modem().plug()
    daemon = start_udev()

    assert_rings(daemon, known)
    assert names(daemon) == ["usb"]
    for stranger in (unknown, ignored, uart):
        assert stranger.used() | stranger.opened_by(daemon.process) == set()


def test_the_owner_names_a_serial_port(usb_modem, start_udev, testbed):
    daemon = start_udev()
    modem = usb_modem(at=(0,), name="my_uart")
    testbed.add_node("tty", "ttyS2", modem.far.address(), properties={
        "OFFHOOK_PROTOCOL": "at", "OFFHOOK_NAME": "my uart", "OFFHOOK_FAMILY": "quectel"})

    assert_rings(daemon, modem)


def test_a_misspelt_protocol_is_reported(usb_modem, start_udev, testbed):
    testbed.add_node("tty", "ttyS2", usb_modem().far.address(),
                     properties={"OFFHOOK_PROTOCOL": "hayes"})

    start_udev().process.wait_log("/dev/ttyS2.*OFFHOOK_PROTOCOL")


def test_a_few_lines_in_a_file_add_a_modem(world, usb_modem, start_udev):
    add_quirks(world, "[2c7c:0306]\nFamily=quectel\nAt=2;3\n")
    modem = usb_modem(ids="2c7c:0306").plug()

    assert_rings(start_udev(), modem)


def test_beside_modem_manager_only_a_freed_port_is_taken(usb_modem, start_udev, testbed):
    modem = usb_modem().plug(port_properties={2: MODEM_MANAGERS, 3: MODEM_MANAGERS})
    daemon = start_udev()
    line = daemon.telecom.wait_line("usb", "connecting")
    wait_for(lambda: "ModemManager" in line["Problem"])
    assert modem.used() == set()

    for key, value in FREED.items():
        testbed.call("set_property", modem.device.ports[3], key, value)
    testbed.call("uevent", modem.device.ports[3], "change")

    assert_rings(daemon, modem)
    assert modem.used() | modem.opened_by(daemon.process) == {3}


def test_an_mbim_port_is_not_taken_for_qmi(usb_modem, start_udev):
    modem = usb_modem(qmi=(4,)).plug(only=[2, 3])
    modem.add_port(4, driver="cdc_mbim")

    assert_rings(start_udev(), modem)
    assert 4 not in modem.used()
