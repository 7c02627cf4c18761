# SPDX-License-Identifier: LGPL-2.1-or-later
"""The rows of the result, in Markdown."""

HEADER = "| Measure | Offhook | oFono | ModemManager | Target | Met |\n|---|---|---|---|---|---|"


def figure(value, unit=""):
    """With three digits, or as many as come before the point."""
    decimals = 0 if isinstance(value, int) or value >= 100 else 1 if value >= 10 else 2
    if value < 1 and decimals > 0:
        decimals = 3
    return f"{value:,.{decimals}f} {unit}".rstrip()


def row(measure, values, unit="", target="", met=None):
    """`values` are numbers or text: Offhook's, and then those of the peers that were measured."""
    cells = [value if isinstance(value, str) else figure(value, unit) for value in values]
    cells += [""] * (3 - len(cells))
    verdict = "" if met is None else "yes" if met else "**no**"
    print("|", " | ".join([measure, *cells, target, verdict]), "|", flush=True)
