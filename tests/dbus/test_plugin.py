# SPDX-License-Identifier: LGPL-2.1-or-later
"""A driver that is not built in."""

from pathlib import Path

from harness.calls import A, wait_log
from harness.process import program


def test_a_module_adds_a_protocol(start_offhookd, ctl):
    plugins = Path(program("offhookd")).parents[2] / "tests" / "plugin"
    offhookd = start_offhookd(args=[f"--plugin-dir={plugins}", f"--modem=modem0=ringing:{A}"])
    offhookd.ofono.wait_interface("VoiceCallManager")
    offhookd.ofono.wait_call(LineIdentification=A).Hangup()
    wait_log(ctl, (A, "rejected"))
