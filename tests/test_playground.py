"""What the site's playground runs, here with NumPy and the other requirements absent."""

import json
import subprocess
import sys

import pytest

import gppm
from gppm.playground import respond
from tools.bundle import bundle

WORKER = """
import sys
sys.path.insert(0, sys.argv[1])
from gppm.playground import respond
for line in sys.stdin:
    print(respond(line))
assert not __import__("importlib.util").util.find_spec("numpy")
"""


def request(rows, field="QQ", depth_first=False):
    return json.dumps({"rows": rows, "field": field, "depthFirst": depth_first, "top": "../"})


def boxes(A):
    rows = [[[""] * 5 for _ in range(A.shape[1])] for _ in range(A.shape[0])]
    for (row, col), ((top, bottom), degree) in A.blocks().items():
        rows[row][col] = [str(x) for x in (*top, *bottom, degree)]
    return rows


def test_it_agrees_with_solve_on_the_standard_library_alone(tmp_path):
    zero = gppm.PartitionedMatrix.from_blocks({}, (1, 2))
    matrices = [zero, *gppm.examples.samples()[::3]]
    lines = (request(boxes(A), A.field.name, i % 2 == 1) for i, A in enumerate(matrices))
    bundle(archive := tmp_path / "gppm.zip")
    command = [sys.executable, "-I", "-S", "-c", WORKER, archive]
    out = subprocess.check_output(command, input="\n".join(lines), text=True)
    for A, reply in zip(matrices, map(json.loads, out.splitlines()), strict=True):
        result = gppm.Result.from_dict(json.loads(reply["certificates"]))
        gppm.verify(A, result)
        assert result.deltas == gppm.solve(A).deltas
        assert json.loads(reply["instance"]) == A.to_dict()


@pytest.mark.parametrize(
    ("rows", "field", "message"),
    [
        ([[["2**3", *"0010"]]], "QQ", "block (0, 0), entry a11: '2**3' is not"),
        ([[[*"1001", "1/2"]]], "QQ", "block (0, 0), degree: '1/2' is not an integer"),
        ([[["1e-40", *"0010"]]], "QQ", "limit of 30 digits"),
        ([[["1/7", *"0010"]]], "gf(7)", "has no value in GF(7)"),
        ([[[*"10010"]]], "GF(8)", "8 is not a prime"),
        ([[[*"10010"]]], "QQ(i)", "is not QQ, or GF(p)"),
        ([[[*"10010"]] * 7], "QQ", "6×6 blocks, not (1, 7)"),
    ],
)
def test_bad_input_is_named(rows, field, message):
    assert message in json.loads(respond(request(rows, field)))["error"]
