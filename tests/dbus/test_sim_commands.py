# SPDX-License-Identifier: LGPL-2.1-or-later
"""The simulator's command line."""

import re

import pytest

from harness import Modem
from harness.terminal import Terminal

A = "+12025550101"


def start(world, *args, ports=1):
    """Returns the process and the address of each port."""
    process = world.spawn("offhook-sim", *args)
    process.wait_log(rf"(^\w+=\w+:.*\n){{{ports}}}")
    return process, re.findall(r"^\w+=\w+:(.*)", process.log, re.M)


@pytest.fixture
def command(world):
    return lambda *args, **options: world.run("offhook-sim", *args, **options)


def test_the_far_end_is_driven_from_a_shell(world, command):
    _, [address] = start(world, "--flavour=simcom", "--set=ring-interval=0")
    with Terminal(address) as at:
        assert command("ring", A, "name=Front desk").stdout == "1\n"
        assert command("calls").stdout == f"1  incoming  incoming  {A}\n"
        assert at.ask("ATA+VTS=5") == ["RING", "OK"]
        assert command("tones").stdout == "5\n"
        command("hangup", "1", "31")
        assert at.reports() == ["NO CARRIER"]
        assert at.ask("AT+CEER") == ["+CEER: Normal, unspecified", "OK"]

        at.ask(f"ATD{A};")
        command("alert")
        command("busy")
        command("write", "0", r"\r\nRDY\r\n")
        assert at.reports() == ["BUSY", "RDY"]

        command("fault", "CGMI", "reply=ERROR", "count=2")
        assert at.ask("AT+CGMI\x1b") == ["ERROR"]
        assert command("commands").stdout.endswith("0  AT+CGMI\\x1b\n")


def test_mistakes_are_explained_and_change_nothing(world, command):
    def refusal(*args):
        return command(*args, status=1).stderr

    assert "Start one with" in refusal("calls")
    assert "pty, pty:LINK" in refusal("--modem=a=at:tcp:70000")
    assert "letters, digits" in refusal("--modem=a/b")
    assert "generic|quectel" in refusal("--flavour=other")

    start(world)
    assert "Usage: offhook-sim ring NUMBER" in refusal("ring")
    assert "no command" in refusal("rign")
    assert "no such modem" in refusal("--modem=other", "calls")
    assert "No call" in refusal("answer")
    assert "must have the type" in refusal("fault", "AT", "delay=soon")
    assert "no setting “radius”" in refusal("set", "sim=locked", "radius=off")
    assert "sim=ready\n" in command("settings").stdout


def test_a_link_never_replaces_a_file(world, command):
    (world.dir / "port").write_text("kept")
    assert "exists" in command(f"--modem=a=at:pty:{world.dir}/port", status=1).stderr
    assert (world.dir / "port").read_text() == "kept"


def test_simulators_and_modems_do_not_get_in_each_others_way(world, command):
    _, addresses = start(world, *(f"--modem=m{i}=at:tcp" for i in range(32)), ports=32)
    second, _ = start(world)
    bus_name = re.search("--bus-name=(.*)", second.log)[1]
    command("--modem=m31", "ring", A)

    assert len(set(addresses)) == 32
    assert [i for i in range(32) if Modem(world.session, f"m{i}").calls()] == [31]
    assert command(f"--bus-name={bus_name}", "calls").stdout == ""


TRACE = r"""offhook-trace 1
protocol at
colour blue
0.000 > 0 AT+CLCC\r
0.001 < 0 \r\nOK\r\n
0.002 > 0 AT+CSQ\r
0.003 < 0 \r\n+CSQ: 9,99\r\n\r\nRING\r\n\r\nOK\r\n
0.004 > 0 AT+CLCC\r
0.005 < 0 \r\n+CLCC: 1,1,4,0,0,"\x31",129\r\n\r\nOK\r\n
9.000 ! answer 1
9.001 > 0 ATA\r
9.002 < 0 \r\nOK\r\n
99.00 < 0 \r\nNO CARRIER\r\n
"""


def test_a_replay_bears_with_a_client_that_polls_differently(world):
    (world.dir / "trace").write_text(TRACE)
    _, [address] = start(world, f"--replay={world.dir}/trace")
    with Terminal(address) as at:
        assert at.ask("AT+CLCC") == ["OK"]
        assert at.ask("AT+CSQ") == ["+CSQ: 9,99", "RING", "OK"]
        assert at.ask("AT+CSQ") == ["+CSQ: 9,99", "OK"]
        assert at.ask("AT+CIMI") == ["ERROR"]
        assert at.ask("ATA") == ["OK"]
        assert at.read("CARRIER") == ["NO CARRIER"]
        assert at.ask("AT+CLCC") == ['+CLCC: 1,1,4,0,0,"1",129', "OK"]


def test_a_damaged_trace_is_refused(world, command):
    for text, message in [("", "not a trace"), (TRACE.replace("1", "2", 1), "not a trace"),
                          (TRACE.replace(r"\x31", r"\x3"), "Line 9"),
                          (TRACE.replace("protocol at", "protocol qmi"), "Line 4")]:
        (world.dir / "trace").write_text(text)
        assert message in command(f"--replay={world.dir}/trace", status=1).stderr
