"""Run notebooks and save their outputs, or check that the saved ones are current.

A widget's output is never saved: it differs on every run and is dead without its kernel.
"""

import argparse
import json
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import nbclient
import nbformat
from nbdev.clean import clean_nb

from tools import notebooks

WIDGET = "application/vnd.jupyter.widget-view+json"
MAX_OUTPUT_BYTES = 150_000  # for one notebook


def outputs(notebook: Any) -> str:
    return json.dumps([cell.get("outputs") for cell in notebook.cells], sort_keys=True)


def refresh(path: Path, check: bool) -> str | None:
    """Run one notebook, and say what is wrong with it, if anything."""
    notebook = nbformat.read(path, as_version=4)
    saved = outputs(notebook)
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    try:
        nbclient.execute(notebook, cwd=str(path.parent), **options)
    except nbclient.exceptions.CellExecutionError as error:
        return f"{path} failed: {error}"
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [out for out in cell.outputs if WIDGET not in out.get("data", {})]
    clean_nb(notebook)
    notebook = nbformat.reads(nbformat.writes(notebook), as_version=4)
    if len(outputs(notebook)) > MAX_OUTPUT_BYTES:
        return f"{path} has more than {MAX_OUTPUT_BYTES:,} bytes of output"
    if not check:
        nbformat.write(notebook, path)
    elif outputs(notebook) != saved:
        return f"{path} has outputs that are out of date; run `make outputs`"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=notebooks())
    parser.add_argument("--check", action="store_true")
    args = parser.parse_args()
    with ProcessPoolExecutor(2) as executor:
        faults = list(filter(None, executor.map(partial(refresh, check=args.check), args.paths)))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
