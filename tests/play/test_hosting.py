"""What the site's worker runs, here with NumPy and the other requirements absent."""

import json
import re
import subprocess
import sys
from html import unescape
from urllib.parse import unquote

import pytest

import gppm
from gppm.play.forms import Form
from gppm.play.puzzles import PUZZLES
from gppm.play.reading import Typed
from tools.bundle import bundle

WORKER = """
import json, sys
sys.path.insert(0, sys.argv[1])
from gppm.play.hosting import respond
for line in sys.stdin:
    print(json.dumps(respond(line)))
assert not __import__("importlib.util").util.find_spec("numpy")
"""


def download(html, name):
    link = re.search(f'download="{name}.json" href="data:application/json,(.*?)"', html)
    return json.loads(unquote(link[1]))


def test_it_agrees_with_solve_on_the_standard_library_alone(tmp_path):
    zero = gppm.PartitionedMatrix.from_blocks({}, (1, 2))
    matrices = [zero, *gppm.examples.samples()[::6]]
    editor = {"kind": "editor", "matrix": "row=", "book": "", "examples": []}
    requests = [
        (
            editor | {"run": i < 4},
            {"do": "open", "value": Typed.of(A).query() + "&search=depth" * i},
        )
        for i, A in enumerate(matrices)
    ]
    requests += [({"kind": "puzzle", "name": name}, {"do": "show"}) for name in PUZZLES]
    lines = (
        json.dumps({"id": i, "data": json.dumps(data), "actions": [action]})
        for i, (data, action) in enumerate(requests)
    )
    bundle(tmp_path)
    command = [sys.executable, "-I", "-S", "-c", WORKER, tmp_path / "gppm.zip"]
    out = subprocess.check_output(command, input="\n".join(lines), text=True)
    replies = list(map(json.loads, out.splitlines()))
    for A, html in zip(matrices, replies):
        result = gppm.Result.from_dict(download(html, "certificates"))
        gppm.verify(A, result)
        assert result.deltas == gppm.solve(A).deltas
        assert download(html, "instance") == A.to_dict()
    assert ["This proves" in html for html in replies[len(matrices) :]] == [True] * len(PUZZLES)


def form():
    return Form("row=1,0,0,1:3", True, "", {})


def alert(form):
    return unescape(re.search('role="alert">(.*?)</p>', form.html())[1])


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("row=2**3,0,0,1:0", "block (0, 0), entry a11: '2**3' is not"),
        ("row=1,0,0,1:1/2", "block (0, 0), degree: '1/2' is not an integer"),
        ("row=1e-40,0,0,1:0", "limit of 30 digits"),
        (f"row={'9' * 31},0,0,1:0", "limit of 30 digits"),
        ("row=1/7,0,0,1:0&field=gf(7)", "has no value in GF(7)"),
        ("row=1,0,0,1:0&field=GF(8)", "8 is not a prime"),
        ("row=1,0,0,1:0&field=QQ(i)", "is not QQ, or GF(p)"),
        ("&".join(["row=1,0,0,1:0"] * 7), "7×1 blocks, and the limit is 6×6"),
        ("row=1,0,0,1:0;1,2,3", "block (0, 1) is not written as"),
    ],
)
def test_bad_input_is_named_and_the_last_answer_stays(query, message):
    (page := form()).act({"do": "open", "value": query})
    assert message in alert(page) and page.answer.result.deltas == (0, 3, 6)
    assert "data-address" not in page.html()


def test_what_is_linked_stays_text():
    (page := form()).act({"do": "open", "value": 'row="><img src=x>,0,0,1:0&field=<script>'})
    assert "<img" not in page.html() and "<script" not in page.html()


def test_a_block_out_of_view_keeps_its_texts():
    page = Form("row=1,0,0,1:3;2,0,0,0:7", False, "", {})
    for columns, deltas in (1, (0, 3, 6)), (2, (0, 7, 10)):
        page.act({"do": "resize", "side": 1, "value": str(columns)})
        assert alert(page) == "" and page.answer.result.deltas == deltas


@pytest.mark.parametrize(("step", "shown"), [("3", 2), ("0", 0), ("x", 0), ("9" * 40, -1)])
def test_an_address_opens_at_its_step_or_the_nearest(step, shown):
    run = Form(f"row=1,0,0,1:3&step={step}", True, "", {}).answer.run
    assert run.steps[run.index] is run.steps[shown]
