import json
import subprocess
import sys
from pathlib import Path

import gppm

ROOT = Path(__file__).resolve().parent.parent


def cases(name):
    """The lines of a file in tests/cases, each with its matrix."""
    lines = map(json.loads, (ROOT / "tests/cases" / name).read_text().splitlines())
    return [(gppm.PartitionedMatrix.from_dict(line["instance"]), line) for line in lines]


def proved(A, method="auto", **options):
    """The sequence, once its certificates have been verified."""
    result = gppm.solve(A, method, **options)
    gppm.verify(A, result)
    return result.deltas


def python(code, **options):
    """Run code in a new interpreter."""
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **options)
