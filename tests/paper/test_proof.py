"""The proof's hypotheses are checked as the algorithm runs, and a pass meets its cost."""

import json
import random
import re
from itertools import islice, pairwise, permutations

import pytest

import gppm
from gppm.examples import case_example, moments, scene, slots, tied_state
from gppm.paper.augmentation import Augmentation
from gppm.paper.initial_stage import simplify
from gppm.paper.invariants import Checker, phi, readiness_faults, state_faults, theta
from gppm.paper.paths import Path, path_faults
from gppm.solver.tracing import CASES
from tests import ROOT
from tools import stress

ONE, CORNER, SHEAR = [[1, 0], [0, 1]], [[1, 0], [0, 0]], [[1, 1], [0, 1]]


def round_a_cycle(n):
    """R runs round a cycle of M, so that all its columns are suspects on one track."""
    blocks = {(i, j): ONE for j in range(n) for i in (j, (j + 1) % n)}
    blocks |= {(0, n - 1): [[0, 0], [0, 1]], (0, n): CORNER, (n, n - 1): CORNER}
    state = tied_state(blocks, ",".join(f"α{j} β{j}, α{(j + 1) % n}′ β{j}′" for j in range(n)))
    return state, slots(state, f"β{n} " + " ".join(f"α{j} β{j}" for j in range(n)) + f" α{n}")


def zigzag(n, pairs):
    blocks = {(j, j): SHEAR for j in range(n + 1)} | {(j, j + 1): ONE for j in range(n)}
    state = tied_state(blocks, ",".join(pairs.format(j, j + 1) for j in range(n)))
    return state, slots(state, " ".join(f"β{j} α{j}" for j in range(n + 1)))


def across_I(n):
    """One outer path crosses n edges of I."""
    return zigzag(n, "α{0} β{1}, α{0}′ β{1}′")


def through_components(n):
    """R has n inner paths, and each pass makes the component at its end longer."""
    return zigzag(n, "α{0} β{1}")


def round_a_loop(n):
    """R goes round a loop of n edges of I, and crosses the first of them twice."""
    blocks = {(j, j): ONE for j in range(n)} | {(j + 1, j): SHEAR for j in range(n - 1)}
    blocks |= {(0, n): CORNER, (0, n - 1): [[0, 0], [1, 0]], (n, 0): [[0, 1], [0, 0]]}
    state = tied_state(blocks, ",".join(f"α{j} β{j}, α{j}′ β{j}′" for j in range(n)))
    loop = " ".join(f"α{j} β{j}" for j in range(n))
    return state, slots(state, f"β{n} {loop} α0′ β0′ α{n}")


class Counted(list):
    reads = 0

    def __getitem__(self, v):
        Counted.reads += 1
        return super().__getitem__(v)


def dearest_pass(state, path):
    """The most reads of a mate, a line or a potential between two starts of a pass."""
    assert not any(path_faults(state, path))
    state.line = Counted(state.line)
    state.keep_elsewhere(Counted(state.p), Counted(state.mate))
    marks = [Counted.reads]
    Augmentation(state, path, lambda e: e.name == "ready" and marks.append(Counted.reads)).run()
    return max(b - a for a, b in pairwise([*marks, Counted.reads]))


@pytest.mark.parametrize("family", [round_a_cycle, across_I, through_components, round_a_loop])
def test_a_pass_is_linear(family):
    small, large = dearest_pass(*family(40)), dearest_pass(*family(160))
    assert small > 40 and large < 4.4 * small


@pytest.mark.parametrize(
    ("case", "guard", "off", "hypothesis"),
    [
        ("G3", "start_from_twin", False, "S1"),
        ("G4", "take_other_way", False, "S2"),
        ("7.2", "inner_violation", None, "S"),
        ("7.1 case 1", "outer_violation", None, "S1"),
    ],
)
def test_without_a_guard_a_link_lacks_a_hypothesis(case, guard, off, hypothesis, monkeypatch):
    monkeypatch.setattr(f"gppm.paper.augmentation.{guard}", lambda *arguments: off)
    with pytest.raises(gppm.InvariantError, match=rf"before a link.*\({hypothesis}"):
        gppm.trace(case_example(case), check=True, depth_first=True)


def test_every_link_is_checked(monkeypatch):
    heard = []
    monkeypatch.setattr(Checker, "before_link", lambda self, b, a, kept: heard.append(len(kept)))
    state, path = round_a_loop(3)
    Augmentation(state, path, Checker(state)).run()
    assert heard == [2, 2, 1, 1, 0]  # two slides, the loop's first edge, the last edge, the base


def test_what_is_left_of_the_path_can_be_a_second_edge():
    A = case_example("5.1")
    start = next(step for step in gppm.trace(A) if step.k == 3 and step.path).state
    path = [
        ("col", 1, 1),
        ("row", 0, 0),
        ("col", 0, 0),
        ("row", 1, 1),
        ("col", 1, 0),
        ("row", 0, 1),
    ]
    steps = gppm.trace_augmentation(A, start, path)
    assert [step.name for step in steps] == ["P1", "8.2", "5.1"]
    state, rest = gppm.examples.revive(steps[1])
    assert any(fault.startswith("(Ends)") for fault in readiness_faults(state, rest))


@pytest.mark.parametrize(
    ("names", "condition"),
    [("β0 α0 β1 α1", None), ("β0 α0 β0′ α1", "(A1)"), ("β0 α0", "(A2)"), ("α0 β0", "(A1)")],
)
def test_a_path_is_held_to_the_definition(names, condition):
    blocks = {(0, 0): [[1, 1], [0, 0]], (0, 1): ONE, (1, 1): CORNER, (1, 0): [[0, 1], [0, 0]]}
    state = tied_state(blocks, "α0 β1, α0′ β1′")
    faults = [fault[:4] for fault in path_faults(state, slots(state, names))]
    assert faults[:1] == ([condition] if condition else [])


def test_the_stress_command_finds_every_path():
    state, _ = scene("G2")
    found = sorted(stress.all_paths(state, random.Random(0)))
    expected = sorted(
        path
        for length in range(1, len(state.pairs()) + 2)
        for cols in permutations(state.col_slots, length)
        for last in state.row_slots
        if -1 not in (rows := [*(state.mate[b] for b in cols[1:]), last])
        and not any(path_faults(state, path := [v for step in zip(cols, rows) for v in step]))
    )
    assert found == expected and len(found) > 1


def test_every_path_of_the_samples_augments():
    features = {
        feature
        for state, _ in moments("P1", after=True)
        if len(state.pairs()) > 3
        for feature in stress.augment_every_way(state)
    }
    assert {"7.1 case 2", "7.2 + G4 + G6", "8.1 + G4", "G3", "A3", "5.1"} <= features


def test_the_sections_that_can_be_skipped_can_be(monkeypatch):
    """Augment with no front-propagation, bare node suited or tail dropped, and no loop opened."""
    loops = []

    def slide_through(state, path, repeat):
        loops.append(repeat)
        simplify(state, path, repeat)
        return ()

    def ready_but_for_o2(state, path):
        return (fault for fault in readiness_faults(state, path) if not fault.startswith("(O2)"))

    starts = [state for state, _ in moments("P1", after=True) if len(state.pairs()) > 2]
    monkeypatch.setattr("gppm.paper.augmentation.front_propagate", lambda *arguments: False)
    monkeypatch.setattr("gppm.paper.augmentation.open_loop", slide_through)
    monkeypatch.setattr("gppm.paper.inner_step.drop_inner_tail", lambda *arguments: False)
    monkeypatch.setattr("gppm.paper.base_case.suit_bare_node", lambda *arguments: None)
    monkeypatch.setattr("gppm.paper.invariants.readiness_faults", ready_but_for_o2)
    steps = {feature for state in starts for feature in stress.augment_every_way(state)}
    assert loops and "6" in steps


def test_the_plain_pass_augments_along_every_path_of_the_samples():
    cells = json.loads((ROOT / "nbs/paper/13_augmentation.ipynb").read_text(encoding="utf-8"))
    book = {}
    for source in ("".join(cell["source"]) for cell in cells["cells"]):
        if re.match(r"(#\| exports\n)?from |def plain_pass", source):
            exec(re.sub(r"from IPython.*|from gppm import widgets", "", source), book)
    passes = 0
    for found, _ in moments("P1", after=True):
        for slots_on_path in islice(stress.all_paths(found, random.Random(0)), 20):
            state, path = found.copy(), Path(slots_on_path)
            Checker(state)
            counts = theta(state, path), phi(state, path)
            while book["plain_pass"](state, path):
                before, counts, passes = counts, (theta(state, path), phi(state, path)), passes + 1
                assert counts < before and not any(state_faults(state, path))
            assert len(state.pairs()) == len(found.pairs()) + 1 and not any(state_faults(state))
    assert passes > 200


@pytest.mark.parametrize("name", CASES)
def test_each_case_points_to_a_heading_of_the_book(name):
    case = CASES[name]
    chapter = (ROOT / f"nbs/paper/{case.chapter}.ipynb").read_text(encoding="utf-8")
    assert f"## {case.heading}\\n" in chapter or f'## {case.heading}"' in chapter
