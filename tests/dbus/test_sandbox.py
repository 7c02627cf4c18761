# SPDX-License-Identifier: LGPL-2.1-or-later
"""offhookd.service, and the daemon in as much of its sandbox as can be built without systemd."""

import os
import re
from pathlib import Path

import pytest

from harness import wait_for
from harness.accounts import in_mount_namespace, require
from harness.calls import A, B, talk, wait_log
from harness.process import program
from harness.qmi import QmiProxy, Shared

UNIT = Path(program("offhookd")).parents[2] / "data" / "offhookd.service"
NETLINK_KOBJECT_UEVENT = 15


@pytest.fixture
def sandbox(world):
    """A wrapper. Only the test's directory is writable, and the machine's devices are hidden."""
    if b"__asan_init" in Path(program("offhookd")).read_bytes():
        pytest.skip("the sanitizers need what the sandbox forbids")
    return [
        *in_mount_namespace(f"""
            mount --bind {world.dir} {world.dir}; mount -o remount,bind,ro /
            mount -t tmpfs none /var/tmp; mount -t tmpfs none /run; mount -t tmpfs none /sys"""),
        require("setpriv"), "--bounding-set=-all", "--inh-caps=-all", "--no-new-privs",
        "/usr/bin/python3", "-I", Path(__file__).parent / "harness" / "confine.py", UNIT]


def test_the_unit_scores_two_or_better(world):
    report = world.run("systemd-analyze", "security", "--offline=true", UNIT).stdout
    assert float(re.search(r"exposure level for \S+ ([\d.]+)", report)[1]) <= 2.0
    assert "\nCapabilityBoundingSet=\n" in UNIT.read_text()


def test_calls_work_over_at_and_through_the_proxy(world, sim, start_offhookd, sandbox, ctl):
    at, qmi = sim.add_modem("quectel", ports=["at:pty"]), sim.add_modem("qmi")
    with QmiProxy(world) as proxy:
        offhookd = start_offhookd(at, Shared(qmi), wrapper=proxy.wrapper + sandbox)
        status = Path(f"/proc/{offhookd.process.pid}/status").read_text()
        assert re.search(r"CapEff:\s+0+\n", status) and re.search(r"Seccomp:\s+2\n", status)

        ctl("block", "import", "/dev/stdin", input="(202) 555-0102\n")
        for modem in (at, qmi):
            talk(offhookd.telecom, modem, A).Hangup({})
            modem.ring(B)
            modem.wait_states()
        wait_log(ctl, *[(A, "incoming"), (B, "blocked")] * 2)


def test_it_listens_to_udev(start_offhookd, sandbox):
    pid = start_offhookd(wrapper=["unshare", "--net", *sandbox]).process.pid

    def listens():
        rows = [row.split() for row in Path(f"/proc/{pid}/net/netlink").read_text().splitlines()]
        bound = {f"socket:[{row[-1]}]" for row in rows if row[1] == str(NETLINK_KOBJECT_UEVENT)}
        return bound & {os.path.basename(fd.resolve()) for fd in Path(f"/proc/{pid}/fd").iterdir()}

    wait_for(listens, "a netlink socket for device events")
