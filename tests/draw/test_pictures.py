"""Tables and figures."""

from xml.etree import ElementTree

import pytest

import gppm
from gppm import draw
from gppm.examples import random_matrix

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


def test_rank_1_is_a_stroke_across_an_edge_since_dashes_mean_a_second_edge():
    def strokes(block):
        svg = draw.graph(gppm.PartitionedMatrix([[block] * 3], [[0] * 3])).svg
        assert "dasharray" not in svg
        return svg.count('stroke-width="2"')

    assert strokes([[1, 1], [1, 1]]) - strokes([[1, 1], [1, 2]]) == 3


def test_a_tangent_shows_on_both_sides_of_the_curve():
    result = gppm.solve(gppm.examples.running_example())
    root = ElementTree.fromstring(draw.curve(result, result.certificate(3)).svg)
    lines = root.findall("{*}polyline[@stroke-width]")
    below, above = (float(line.get("stroke-width")) for line in lines[:2])
    assert len({*lines[1].get("points").split()}) == len(result.deltas) and below >= above + 4
