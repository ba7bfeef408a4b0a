"""Strips: that they say what the state holds, and that they can be read."""

import random
from functools import cache
from importlib.resources import files
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from PIL import ImageFont

import gppm
from gppm.draw.painting import STYLES
from gppm.draw.placement import LANE, Grid, conflicts, place, wire
from gppm.draw.strips import change, strip
from gppm.draw.theme import LILAC
from gppm.examples import case_names, case_steps, random_matrix, revive, samples, scene, tied_state
from gppm.paper.duality import State
from gppm.paper.matching import twin
from gppm.solver.tracing import CASES

FAULTS = "should be tight", "should be zero", "not covered", "half a pair"
SVG = "{http://www.w3.org/2000/svg}"
FONT = ImageFont.truetype(str(files("fontpkg_arimo") / "files" / "Arimo[wght].ttf"), 100)


def labels(figure):
    """Each label's text and box, by the widths of a real font."""
    for text in ElementTree.fromstring(figure.svg).iter(f"{SVG}text"):
        size, x, y = (float(text.get(key, 13)) for key in ("font-size", "x", "y"))
        runs = [(run.text, float(run.get("font-size", size)) / size) for run in text]
        width = sum(FONT.getlength(run) * size / 100 * s for run, s in [(text.text, 1), *runs])
        left = x - width * {"start": 0, "middle": 0.5}[text.get("text-anchor")]
        yield "".join(text.itertext()), (left, y - 0.75 * size, left + width, y + 0.25 * size)


def assert_legible(figure):
    root, found = ElementTree.fromstring(figure.svg), list(labels(figure))
    width, height = int(root.get("width")), int(root.get("height"))
    assert width <= 1000
    for text, (left, top, right, bottom) in found:
        assert 0 <= left < right <= width and 0 <= top < bottom <= height, text
    for node in root.iter(f"{SVG}rect"):
        if node.get("rx") == "12":
            x, y, w, h = (float(node.get(key)) for key in ("x", "y", "width", "height"))
            found.append(("a node", (x, y, x + w, y + h)))
    for (s, a), (t, b) in combinations(found, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (s, t, figure)


def count(figure, kind):
    """How many wires are drawn in a style."""
    style = {key.replace("_", "-"): str(value) for key, value in STYLES[kind].items()}
    paths = ElementTree.fromstring(figure.svg).iter(f"{SVG}path")
    alike = [p for p in paths if p.attrib == style | {"d": p.get("d"), "fill": "none"}]
    return sum(p.get("d").count("M") for p in alike)


@cache
def traced():
    """Steps of augmentations, each with the step before it."""
    matrices = [*samples(), random_matrix((7, 7), "GF(2)", 5, density=0.4)]
    runs = (gppm.trace(A, depth_first=True) for A in matrices)
    return [pair for steps in runs for pair in pairwise(steps) if len(pair[0].path) > 2]


def ladder(n):
    """A path of n edges of I, and the augmenting path through them."""
    keys = [(i, i) for i in range(n)] + [(i, i + 1) for i in range(n)] + [(n, 0)]
    state = State(gppm.PartitionedMatrix.from_blocks(dict.fromkeys(keys, ([[1, 0], [0, 1]], 0))))
    for a in range(2 * n):
        state.pair(a, 2 * (n + 1) + a)
    return state, [v for i in range(n, -1, -1) for v in (2 * (n + 1 + i), 2 * ((i - 1) % (n + 1)))]


@pytest.mark.parametrize("case", [case for case in CASES if case not in ("start", "sources")])
def test_no_labels_overlap_in_any_case(case):
    before, after = map(revive, case_steps(case))
    names = dict.fromkeys(before[1], "a_{j*+1}")
    assert_legible(change(before, after, names=case_names(case)))
    assert_legible(change(before, after, names=names, lines=True, pieces=["Q_{m-1}", "P_m"]))


def test_no_labels_overlap_in_traced_runs():
    assert len(traced()) > 50
    for before, step in traced():
        assert_legible(gppm.draw.path(step, before))


def test_a_long_path_wraps():
    figure = strip(*ladder(25))
    assert_legible(figure)
    assert (count(figure, "outer path"), count(figure, "pair")) == (51, 50)


def test_a_path_that_meets_no_node_twice_is_straight():
    _, path = ladder(3)
    edges = dict.fromkeys(map(wire, path, path[1:]), 1)
    plan = place(Grid(16, 31), [v >> 1 for v in path], path, edges)
    assert [plan.points[v] for v in path] == [(98 * i, 0) for i in range(8)]
    assert [plan.points[twin(v)] for v in path] == [(98 * i, LANE) for i in range(8)]


def test_crossings_are_counted():
    assert conflicts(((0, 0), (70, 44)), ((0, 44), (70, 0))) == 1
    assert conflicts(((0, 0), (70, 44)), ((0, 44), (70, 44))) == 0


def test_every_edge_of_the_path_has_its_band_and_every_change_its_mark():
    for earlier, step in traced()[::3]:
        figure, (old, _), (new, path) = gppm.draw.path(step, earlier), revive(earlier), revive(step)
        assert count(figure, "outer path") + count(figure, "inner path") == len(path[1:])
        assert count(figure, "new pair") == len(set(new.pairs()) - set(old.pairs()))
        assert figure.svg.count('r="11"') == sum(x != y for x, y in zip(old.line, new.line))
        assert not any(count(figure, kind) for kind in FAULTS)
        lit = ElementTree.fromstring(figure.svg).findall(f".//{SVG}g/{SVG}path[@stroke='{LILAC}']")
        assert len(lit) == sum(x != y for x, y in zip(old.line, new.line))


def test_names_are_the_proofs():
    state, path = revive(case_steps("8.2")[0])
    names = {path[-2]: "b_0", path[-1]: "r′", path[0]: "$x$<i>", twin(path[0]): "y"}
    figure = strip(state, path, names=names, pieces=["Q_m", "P_m"])
    texts = {text for text, _ in labels(figure)}
    assert {"b0", "b′0", "r′", "r", "$x$<i>", "y", "P0", "Qm", "Pm"} <= texts
    assert {state.name(v) for v in path} <= texts  # as captions and recorded runs call them
    assert "P0" not in {text for text, _ in labels(strip(state, path, pieces=False))}


def test_faults_and_zeros_are_drawn():
    state, (b, a, *_) = ladder(2)
    assert count(strip(state, [b, twin(a)]), "should be tight") == 1
    assert count(strip(state, [b, 0]), "should be tight") == 1  # across a zero block
    assert "0" in dict(labels(strip(state, [b, a], edges=[(b, twin(a))])))
    state.line[twin(a)] = (1, 1)
    assert count(strip(state, [b, a]), "should be zero") == 1


def test_a_block_of_rank_2_never_looks_like_one_of_rank_1():
    for block, p, kinds in (
        ([[1, 0], [0, 1]], 0, (1, 0)),
        ([[1, 0], [0, 1]], 1, (0, 1)),
        ([[1, 0], [0, 0]], 1, (0, 0)),
    ):
        figure = strip(tied_state({(0, 0): block}, "a0 b0", p={"a0'": p}))
        assert (count(figure, "second edge"), count(figure, "slack")) == kinds


def test_a_broken_state_shows_what_is_wrong():
    state, _ = ladder(2)
    state.pair(0, state.mate[2])  # as a flip does that forgets to unpair
    state.line[5] = state.line[4]
    figure = strip(state, also="a2")
    assert count(figure, "half a pair") == 2 and "the two lines are the same" in figure.svg
    state, path = ladder(1)
    state.c -= 1
    assert count(strip(state, path), "not covered") == 2


@pytest.mark.parametrize("seed", range(20))
def test_any_broken_state_can_be_drawn(seed):
    rng, before, (state, _) = random.Random(seed), scene("8.1"), scene("8.1")
    slots = range(len(state.line))
    for v in rng.sample(slots, 1 + seed % 6):
        state.mate[v], state.p[v] = rng.choice([-1, *slots]), rng.randrange(-1, 2)
        state.line[rng.choice(slots)] = rng.randrange(2), rng.randrange(2)
    path = rng.choices(slots, k=seed % 7)
    for figure in strip(state, path, lines=True), change(before, (state, path)):
        assert ElementTree.fromstring(figure.svg).find(f"{SVG}desc").text


def test_slots_may_be_named():
    state, path = ladder(1)
    by_number = strip(state, path[:2], names={path[0]: "b"}, edges=[(6, 1)], strands=[[1, 4]])
    assert by_number == strip(
        state, "b1 a0", names={"b1": "b"}, edges=["b1 a0'"], strands=["a0' b0"]
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"path": [99]}, "out of range"),
        ({"edges": [(0, 1)]}, "row to a column"),
        ({"also": "a"}, "slot"),
    ],
)
def test_bad_slots_are_refused(options, message):
    with pytest.raises(gppm.InputError, match=message):
        strip(ladder(1)[0], **options)


def test_a_figure_can_be_laid_out_along_other_slots():
    def order(figure):
        return [text for text, _ in sorted(labels(figure), key=lambda x: x[1]) if text in slots]

    (state, path), slots = ladder(2), ["α0", "β0", "α1", "β1"]
    assert order(strip(state, path[:2], along=slots)) == slots
    assert order(change((state, path), (state, ()), along=slots))[::2] == slots
    assert order(strip(state, path)) != slots
