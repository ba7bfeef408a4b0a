"""Tables, figures and the Python side of the widgets."""

from xml.etree import ElementTree

import pytest

import gppm
from gppm import draw, widgets
from gppm.examples import random_matrix, samples

NASTY = '<i>&"\x1b[2J\n'
MATRICES = {
    "empty": gppm.PartitionedMatrix([], []),
    "large": random_matrix((70, 90), density=0.05),
    "huge numbers": gppm.PartitionedMatrix([[[[10**5000, 1], [1, "1/3"]]]], [[10**400]]),
    "named": gppm.examples.running_example().with_names([NASTY, "b"], ["c", NASTY]),
    "complex": random_matrix((2, 2), "QQ(i)"),
}


@pytest.mark.parametrize("A", MATRICES.values(), ids=MATRICES)
def test_everything_shows_small_and_as_text(A, tmp_path):
    result = gppm.solve(A)
    proof = result.certificate(result.rank)
    for thing in A, result, proof, result.rank_certificate:
        text, html = str(thing), thing._repr_html_()
        assert len(text) < 3000 and text.replace("\n", "").isprintable() and len(repr(thing)) < 200
        assert ElementTree.fromstring(html).find(".//i") is None
    figures = [f(A, proof) for f in (draw.matrix, draw.graph, draw.auxiliary)]
    for figure in *figures, draw.curve(result, proof):
        figure.save(tmp_path / "figure.svg")
        tags = {
            element.tag.split("}")[1]
            for element in ElementTree.parse(tmp_path / "figure.svg").iter()
        }
        assert "text" in tags and "i" not in tags and len(figure.svg) < 40_000


def test_the_editor_keeps_hidden_blocks_and_other_files(A, tmp_path):
    editor = widgets.Editor(A)
    editor.rows.value = 1
    assert editor.result.deltas == (0, 5, 9)
    editor.rows.value = 2
    assert editor.matrix == A
    editor.field.value = "GF(<4>)"
    assert editor.matrix == A and "&lt;4&gt;" in editor.message.value

    other = tmp_path / "other.json"
    other.write_text("mine")
    editor.file.value = str(other)
    editor._save(None)
    assert other.read_text() == "mine" and "exists" in editor.message.value


def test_the_sandbox_can_reach_every_optimum():
    for A in samples()[::5]:
        sandbox = widgets.Sandbox(A)
        for k in range(sandbox.result.rank + 1):
            sandbox.reveal(k)
            assert sandbox.gap == 0 and f"δ_{k} = " in sandbox.report.value
