"""Print the performance page's first three tables. With --all, measure them all and save them."""

import argparse
import json
import os
import platform
from importlib.metadata import version
from pathlib import Path
from typing import Any

from benchmarks import measure

RESULTS = Path(__file__).with_name("results.json")


def rounded(table: measure.Table) -> measure.Table:
    return [
        {key: float(f"{x:.3g}") if isinstance(x, float) else x for key, x in row.items()}
        for row in table
    ]


def show(table: measure.Table) -> None:
    cells = [list(table[0]), *([str(x) for x in row.values()] for row in table)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    print(*("  ".join(map(str.rjust, row, widths)) for row in cells), "", sep="\n", flush=True)


def machine() -> str:
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "numba"))
    system = f"{os.cpu_count()} cores, {platform.machine()}, {platform.system()}"
    return f"{system}, Python {platform.python_version()}, {packages}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", action="store_true")
    everything = parser.parse_args().all
    results: dict[str, Any] = {"machine": machine()}
    first = [measure.contests, measure.sizes, measure.models]
    rest = [measure.compiling, measure.scaling, measure.families, measure.alternatives]
    for part in first + rest * everything:
        results[part.__name__] = rounded(part())
        show(results[part.__name__])
    if everything:
        RESULTS.write_text(json.dumps(results, indent=1, ensure_ascii=False) + "\n", "utf-8")


if __name__ == "__main__":
    main()
