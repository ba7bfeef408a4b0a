"""What a notebook keeps of a figure, and what drawing needs."""

import ast
import base64
import io
import os
import sys
from importlib.resources import files
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter
from PIL import Image, ImageColor, ImageFont

import gppm
from gppm.draw.bitmaps import as_png
from gppm.draw.painting import STYLES
from gppm.draw.strips import change
from gppm.examples import case_steps, revive
from tests import python


def test_a_figure_is_saved_as_svg_a_small_bitmap_and_words():
    before, after = case_steps("G6")
    figure = gppm.draw.path(after, before)
    data, metadata = DisplayFormatter().format(figure)
    assert set(data) == {"image/svg+xml", "image/png", "text/plain"} and metadata == {}
    assert "The path runs β0′ α1 β2 α2′." in data["text/plain"]
    assert ElementTree.fromstring(figure.svg).find("{*}desc").text == figure.description
    assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    assert sum(map(len, data.values())) < 40_000


def test_the_bitmap_keeps_the_bands_apart():
    (state, path), after = map(revive, case_steps("G4"))
    figure = change((state, path), after, edges=[(path[-2] ^ 1, path[-1])])
    image = Image.open(io.BytesIO(as_png(figure.svg))).convert("RGB")
    colours = {colour for count, colour in image.getcolors() if count > 100}
    for kind in "in question", "inner path", "outer path", "new pair":
        assert ImageColor.getrgb(STYLES[kind]["stroke"]) in colours, kind


def test_without_the_renderer_a_figure_is_svg(A, monkeypatch):
    monkeypatch.setitem(sys.modules, "resvg_py", None)
    assert set(DisplayFormatter().format(gppm.draw.graph(A))[0]) == {"image/svg+xml", "text/plain"}


def test_a_bitmap_does_not_depend_on_the_process_or_the_systems_fonts(monkeypatch):
    code = "gppm.draw.path(*gppm.examples.case_steps('G6')[::-1])._repr_png_()"
    monkeypatch.setenv("FONTCONFIG_FILE", os.devnull)
    monkeypatch.setenv("PYTHONHASHSEED", "1")
    assert python(f"import gppm; print({code})").stdout.strip() == eval(code)


@pytest.mark.parametrize(
    "place", ["draw/", "play/rules", "play/hints", "play/puzzles", "solver/ca"]
)
def test_the_bitmaps_font_has_every_character_that_is_written_in_a_picture(place):
    font = ImageFont.truetype(str(files("fontpkg_arimo") / "files" / "Arimo[wght].ttf"), 30)
    trees = [ast.parse(path.read_bytes()) for path in files("gppm").glob(f"{place}*.py")]
    nodes = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant))
    used = {c for node in nodes for c in str(node.value) if "~" < c < "\u2e80"}
    box = bytes(font.getmask("\U0010fff0"))
    assert used and [c for c in used if bytes(font.getmask(c)) == box] == []


def test_frames_need_only_the_interface_of_a_matrix():
    run = python("""
import sys
sys.modules.update(dict.fromkeys(["numpy", "ipywidgets", "IPython", "PIL"]))
from types import SimpleNamespace
import gppm
from gppm.play.runs import frame
from gppm.matrix.interface import Edge

class Edges(dict):
    find = lambda self, *key: 0 if key in self else None
    degrees = lambda self: ((*key, edge.degree) for key, edge in self.items())
    max_degree = lambda self: 3

A = SimpleNamespace(shape=(1, 1), field=gppm.QQ, edges=Edges({(0, 0): Edge((1, 1, 1, 2), 3, 2)}))
steps = gppm.trace(A)
print(*(frame(steps, i) for i in range(len(steps))), gppm.draw.curve([0, 3, 6]))
""")
    assert "new pair" in run.stdout and "(2, 6)" in run.stdout, run.stderr


def test_the_wrong_thing_is_refused(A):
    for draw in gppm.draw.path, gppm.draw.step, gppm.draw.curve:
        with pytest.raises(gppm.InputError, match="expected a"):
            draw(A)
    with pytest.raises(gppm.InputError, match="expected a Certificate"):
        gppm.draw.graph(A, gppm.solve(A))
    with pytest.raises(gppm.CertificateError, match="shape"):
        gppm.draw.auxiliary(gppm.examples.random_matrix((3, 3)), gppm.solve(A).certificate(1))
