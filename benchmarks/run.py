"""Measure sections of the performance page, and say whether the requirements hold."""

import argparse
import json
import os
import platform
import sys
import time
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import version
from operator import itemgetter
from pathlib import Path
from typing import Any

from benchmarks.baseline import COMMIT, NOISE
from benchmarks.measure import Table
from benchmarks.structures import LARGE, MOST_GROWTH, MOST_PROOF, SMALL

RESULTS = Path(__file__).with_name("results.json")

SECTIONS = {  # each is the function of that name in this module
    "structures": "structures",
    "baseline": "baseline",
    "assignments": "assignments",
    "mixtures": "structures",
    "contests": "measure",
    "sizes": "measure",
    "models": "measure",
    "compiling": "measure",
    "scaling": "measure",
    "families": "measure",
    "alternatives": "measure",
    "moves": "moves",
}
USUAL = ["structures", "baseline", "assignments"]

REQUIREMENTS = [  # what must hold, the section and column that show it, and the limit
    (f"growth from {SMALL:,} nodes to {LARGE:,}", "structures", "growth", MOST_GROWTH),
    ("saved proof ÷ saved instance", "structures", "proof ÷ instance", MOST_PROOF),
    (f"time ÷ that of {COMMIT}", "baseline", "ratio", NOISE),
]


def verdicts(results: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """For each requirement whose section is here, its worst row and whether that is in bounds."""
    for name, section, column, limit in REQUIREMENTS:
        if section in results:
            worst = max(results[section], key=itemgetter(column))
            place = ", ".join(x for x in worst.values() if isinstance(x, str))
            row = {"requirement": name, "at most": limit, "worst": worst[column], "where": place}
            yield row | {"holds": "yes" if worst[column] <= limit else "NO"}


def rounded(table: Table) -> Table:
    return [
        {key: float(f"{x:.3g}") if isinstance(x, float) else x for key, x in row.items()}
        for row in table
    ]


def show(title: str, table: Table) -> None:
    cells = [list(table[0]), *([str(x) for x in row.values()] for row in table)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    lines = ("  ".join(map(str.rjust, row, widths)) for row in cells)
    print(title, *lines, "", sep="\n", flush=True)


def machine() -> str:
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "numba"))
    system = f"{os.cpu_count()} cores, {platform.machine()}, {platform.system()}"
    return f"{system}, Python {platform.python_version()}, {packages}"


def save(section: str, table: Table) -> None:
    """Replace one section of the saved results, and keep the others."""
    results = json.loads(RESULTS.read_text("utf-8")) | {"machine": machine(), section: table}
    results["requirements"] = list(verdicts(results))
    RESULTS.write_text(json.dumps(results, indent=1, ensure_ascii=False) + "\n", "utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    listed = f"any of {', '.join(SECTIONS)}; by default {', '.join(USUAL)}"
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=listed)
    parser.add_argument("--save", action="store_true", help="save each section for the page")
    parser.add_argument("--all", action="store_true", help="measure every section, and save it")
    args = parser.parse_args()
    if unknown := [name for name in args.sections if name not in SECTIONS]:
        parser.error(f"there is no section {unknown[0]!r}; give {listed}")
    results = {}
    for name in SECTIONS if args.all else args.sections or USUAL:
        start, measure = (
            time.monotonic(),
            getattr(import_module(f"benchmarks.{SECTIONS[name]}"), name),
        )
        results[name] = rounded(measure())
        show(f"{name} ({time.monotonic() - start:.0f} s)", results[name])
        if args.save or args.all:
            save(name, results[name])
    if found := list(verdicts(results)):
        show("requirements", found)
    return int(any(row["holds"] != "yes" for row in found))


if __name__ == "__main__":
    sys.exit(main())
