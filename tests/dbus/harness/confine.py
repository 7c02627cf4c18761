# SPDX-License-Identifier: LGPL-2.1-or-later
"""Usage: confine.py UNIT COMMAND…

Runs the command under the seccomp settings of a systemd unit.
"""

import errno
import mmap
import os
import socket
import subprocess
import sys

import seccomp


def settings(unit, key):
    with open(unit) as file:
        return [line.strip().partition("=")[2] for line in file if line.startswith(f"{key}=")]


def expand(group):
    listing = subprocess.check_output(["systemd-analyze", "syscall-filter", group], text=True)
    names = [line.strip() for line in listing.splitlines()[1:] if "#" not in line and line.strip()]
    return {call for name in names for call in (expand(name) if name[0] == "@" else [name])}


def restrict_arguments(unit):
    rules = seccomp.SyscallFilter(seccomp.ALLOW)
    names = settings(unit, "RestrictAddressFamilies")[0].split()
    families = {getattr(socket, name) for name in names}
    for family in set(range(64)) - families:
        rules.add_rule(seccomp.ERRNO(errno.EAFNOSUPPORT), "socket",
                       seccomp.Arg(0, seccomp.EQ, family))
    if settings(unit, "MemoryDenyWriteExecute") == ["yes"]:
        for call, mask in [("mmap", mmap.PROT_WRITE | mmap.PROT_EXEC),
                           ("mprotect", mmap.PROT_EXEC)]:
            rules.add_rule(seccomp.ERRNO(errno.EPERM), call,
                           seccomp.Arg(2, seccomp.MASKED_EQ, mask, mask))
    return rules


def restrict_calls(unit):
    allowed = set()
    for value in settings(unit, "SystemCallFilter"):
        calls = {call for group in value.lstrip("~").split() for call in expand(group)}
        allowed = allowed - calls if value.startswith("~") else allowed | calls

    rules = seccomp.SyscallFilter(seccomp.ERRNO(errno.EPERM))
    for call in allowed:
        if seccomp.resolve_syscall(seccomp.Arch.NATIVE, call) >= 0:
            rules.add_rule(seccomp.ALLOW, call)
    return rules


if __name__ == "__main__":
    for rules in [restrict_arguments(sys.argv[1]), restrict_calls(sys.argv[1])]:
        rules.load()
    os.execv(sys.argv[2], sys.argv[2:])
