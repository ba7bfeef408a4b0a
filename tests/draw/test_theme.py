"""Every figure can be read in both themes, at phone width, and with no raw notation."""

import re
from functools import cache
from itertools import product
from xml.etree import ElementTree

import pytest
from PIL import ImageColor

import gppm
from gppm.draw import theme
from gppm.draw.charts import chart, finite
from gppm.draw.strips import change
from gppm.examples import case_names, case_steps, random_matrix, revive

CASES = "opening a loop", "cutting a chain", "front-propagation", "taking a short cut"


@cache
def figures():
    wide = gppm.PartitionedMatrix([[[[10**9, 7], [-(10**8), 3]]]], [[-(10**9)]])
    made = [chart("δ_k, as far as it goes", "n_0", {"δ_k": finite([0, 1, -float("inf")])})]
    for A in gppm.examples.running_example(), random_matrix((2, 3), "GF(3)"), wide:
        result = gppm.solve(A)
        proof = result.certificate(2)
        made += [f(A, proof) for f in (gppm.draw.matrix, gppm.draw.graph, gppm.draw.auxiliary)]
        made += [gppm.draw.curve(result, proof), gppm.draw.graph(A, faults=[(0, 0)])]
    for case in CASES:
        before, after = case_steps(case)
        titles = "Q_m before (N_{outer})", "δ_{k+1}"
        options = {"names": case_names(case), "titles": titles, "lines": True}
        made += [change(revive(before), revive(after), **options), gppm.draw.step(after, before)]
    made.append(gppm.draw.matrix(random_matrix((9, 9))))
    return [(figure, ElementTree.fromstring(figure.svg)) for figure in made]


def test_every_colour_has_a_dark_one():
    css = theme.dark_styles(".night")
    for figure, root in figures():
        assert theme.FIGURE in root.get("class").split()
        for paint, colour in re.findall(r' (fill|stroke)="(?!none)([^"]*)"', figure.svg):
            assert f'.night .gppm-figure [{paint}="{colour}"]' in css


def luminance(colour):
    parts = (x / 255 for x in ImageColor.getrgb(colour))
    linear = (x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4 for x in parts)
    return sum(w * x for w, x in zip((0.2126, 0.7152, 0.0722), linear))


@pytest.mark.parametrize("shade", [str, theme.DARK.get], ids=["light", "dark"])
def test_text_has_the_contrast_that_wcag_asks(shade):
    pairs = [
        *product(
            ["INK", "GREY", "BLUE", "ORANGE", "VIOLET", "RED"],
            ["PAPER", "PALE", "CREAM", "ROSE", "LILAC"],
        ),
        *product(["INK"], ["AMBER", "GREEN", "SKY"]),
    ]
    for names in pairs:
        low, high = sorted(luminance(shade(getattr(theme, name))) + 0.05 for name in names)
        assert high / low >= 4.5, names


def test_no_label_shrinks_below_10_px():
    for figure, root in figures():
        scale = int(re.search(r"min-width:(\d+)px", root.get("style"))[1]) / int(root.get("width"))
        sizes = [float(element.get("font-size", 13)) for element in root.iter()]
        assert scale <= 1 and min(sizes) * scale >= 10, figure


def test_no_notation_shows_raw():
    for figure, root in figures():
        words = " ".join([*root.itertext(), repr(figure)])
        assert not re.search(r"[_{}]|inf\b|None|(?<!\w)-\d", words), words
