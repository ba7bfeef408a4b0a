"""Run notebooks and save their outputs, or check that the saved ones are current.

A notebook is saved just as Run All, Save and `nbdev-clean` would leave it.
"""

import argparse
import json
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import nbclient
import nbformat
from fastcore.nbio import nb2str
from nbdev.clean import clean_nb
from traitlets.config import Config

from tools import notebooks

MAX_OUTPUT_BYTES = 600_000  # for one notebook


def refresh(path: Path, check: bool) -> str | None:
    """Run one notebook, and say what is wrong with it, if anything."""
    saved = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(saved, as_version=4)
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    try:
        with TemporaryDirectory() as folder:
            # Kernels that start together can choose the same port, so they get sockets in files.
            sockets = {"transport": "ipc", "ip": f"{folder}/kernel"} if os.name == "posix" else {}
            config = Config(KernelManager=sockets)
            nbclient.execute(notebook, cwd=str(path.parent), config=config, **options)
    except nbclient.exceptions.CellExecutionError as error:
        return f"{path} failed: {error}"
    written = json.loads(nbformat.writes(notebook))
    clean_nb(written)
    if len(json.dumps([cell.get("outputs") for cell in written["cells"]])) > MAX_OUTPUT_BYTES:
        return f"{path} has more than {MAX_OUTPUT_BYTES:,} bytes of output"
    if (fresh := nb2str(written)) != saved:
        if check:
            return f"{path} has outputs that are out of date; run `make outputs`"
        path.write_text(fresh, encoding="utf-8")
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=notebooks())
    parser.add_argument("--check", action="store_true")
    args = parser.parse_args()
    with ProcessPoolExecutor(4) as executor:  # each spends half its time waiting for a kernel
        faults = list(filter(None, executor.map(partial(refresh, check=args.check), args.paths)))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
