# SPDX-License-Identifier: LGPL-2.1-or-later
"""offhookctl: rules, their import and export, and the other filters."""

import csv
import io

import pytest

from harness.calls import A, B, C, wait_log

pytestmark = pytest.mark.usefixtures("offhookd")


def rules(ctl):
    return [(r["pattern"], r["action"], r["note"]) for r in ctl.json("block", "list")]


def test_a_rule_blocks_its_caller_until_it_is_removed(ctl, modem):
    assert ctl("block", "add", "+1 202 555 0101").stdout == f"Added a rule for {A}: reject.\n"
    modem.ring(A)
    wait_log(ctl, (A, "blocked"))
    assert f"would be declined: filter block-list, rule {A}" in ctl("why", A).stdout

    ctl("block", "remove", A)
    assert ctl.json("why", A)["action"] == "ring"
    assert "offhookctl why" in ctl("block", "remove", A, status=1).stderr
    assert "GDBus" not in ctl("block", "add", "nobody", status=1).stderr


def test_allow_and_voicemail_rules_go_before_a_prefix(ctl):
    ctl("block", "add", "--action=ignore", "--note=Roofs", "+1202*")
    ctl("block", "allow", A)
    ctl("block", "voicemail", "+13015550100")
    assert rules(ctl) == [("+1202*", "ignore", "Roofs"), (A, "allow", ""),
                          ("+13015550100", "voicemail", "")]
    assert [ctl.json("why", n)["action"] for n in (A, B, "+13015550100")] == [
        "ring", "ignore", "voicemail"]


def test_categories_do_not_disturb_and_screeners(ctl):
    ctl("category", "withheld", "reject")
    assert ctl.json("why", "withheld")["filter"] == "category"

    ctl("dnd", "on", "--allow=nobody", "--repeat-callers=no")
    assert ctl.json("why", A)["action"] == "silence"
    assert "Do not disturb: on" in ctl("status").stdout

    ctl("screener", "add", "org.example.Screener")
    shown = ctl("filters").stdout
    assert all(text in shown for text in ("allows: nobody", "withheld: reject", "org.example."))
    ctl("screener", "remove", "org.example.Screener")
    ctl("dnd", "off")
    filters = ctl.json("filters")
    assert filters["screeners"] == [] and not filters["do_not_disturb"]["enabled"]


def test_a_spreadsheet_is_imported_and_everything_odd_is_told(ctl, world):
    path = world.dir / "list.csv"
    path.write_bytes(f"Nuisance\r\nName;Phone\r\nCafé;{A}\r\nNone;\r\nx;{B}\r\nDucts;{B}\r\n"
                     .encode("cp1252"))
    assert len(ctl.json("block", "import", "--dry-run", path)) == 3 and rules(ctl) == []

    result = ctl("block", "import", "--action=silence", path)
    assert result.stdout == "Imported 2 rules: 2 new, 0 replaced.\n"
    assert all(text in result.stderr for text in ("WINDOWS-1252", "title", "line 4", "repeats"))
    assert rules(ctl) == [(A, "silence", "Café"), (B, "silence", "Ducts")]


@pytest.mark.parametrize("cell, cause", [("1.2E+10", "damaged"), ("1-100-NOWORDS", "number")])
def test_one_bad_line_leaves_the_rules_as_they_were(ctl, cell, cause):
    ctl("block", "add", C)
    refusal = ctl("block", "import", "-", input=f"{A}\n{B}\n{cell}\n", status=1).stderr
    assert "Line 3: " in refusal and cause in refusal and "Nothing was imported" in refusal
    assert rules(ctl) == [(C, "reject", "")]


def test_files_that_cannot_be_read_are_refused(ctl, world):
    huge = world.dir / "huge.txt"
    with open(huge, "wb") as file:
        file.truncate(1 << 36)
    assert "128 MiB" in ctl("block", "import", huge, status=1).stderr
    assert "No such file" in ctl("block", "import", world.dir / "absent", status=1).stderr
    assert "Is a directory" in ctl("block", "import", world.dir, status=1).stderr


def test_an_export_is_inert_and_imports_unchanged(ctl, offhookd):
    for pattern, note in [(A, "=cmd|'/c calc'!A0"), ("+1900*", ' "王", x;@y '), ("55501", "'-1")]:
        ctl("block", "allow", pattern, f"--note={note}")
    before, exported = rules(ctl), ctl("block", "export").stdout
    for separator in ",;":
        for row in csv.reader(io.StringIO(exported), delimiter=separator):
            assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in row)

    for pattern, _, _ in before:
        ctl("block", "remove", pattern)
    assert ctl.json("block", "import", "-", input=exported)["added"] == 3
    assert rules(ctl) == before

    with open("/dev/full", "w") as full:
        assert "No space left" in ctl("block", "export", stdout=full, status=1).stderr


def test_a_long_list_shows_progress_and_comes_back_in_pages(ctl):
    numbers = [f"+1{area}555{line:04}" for area in (202, 301) for line in range(10000)]
    result = ctl("block", "import", "-", input="\n".join(numbers))
    assert "(50%)" in result.stderr and result.stdout.startswith("Imported 20000 rules")
    assert [r["pattern"] for r in ctl.json("block", "list", "--limit=2500")] == numbers[:2500]
    assert len(ctl("block", "export").stdout.splitlines()) == 1 + len(numbers)
