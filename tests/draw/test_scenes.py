"""The instance of a case shows the thing that its lemma is about."""

import pytest

import gppm
from gppm.examples import case_names, case_steps, revive, run_from, scene
from gppm.paper.matching import strand, twin
from gppm.paper.outer_paths import back_propagate, last_outer_start
from gppm.paper.violations import last_inner_start, last_repeat


def turned(case):
    (old, path), (new, _) = map(revive, case_steps(case))
    assert old.field == gppm.QQ and sum(old.A.shape) <= 7
    return old, path, {v for v, line in enumerate(new.line) if line != old.line[v]}


@pytest.mark.parametrize(
    "case", ["front-propagation", "5.3", "6", "start shifted", "k* < j*", "Lemma 8.5", "G1"]
)
def test_a_line_turns(case):
    assert turned(case)[2]


@pytest.mark.parametrize(("case", "pairs"), [("8.1", 1), ("8.2", 2)])
def test_the_inner_step_turns_a_strand_of_loose_slots(case, pairs):
    state, path, slots = turned(case)
    near = strand(state, twin(path[-2]))
    assert len(near) == 2 and all(v in slots and state.p[v] == state.p[twin(v)] for v in near)
    assert len(path) - 1 - last_inner_start(state, path) == 2 * pairs


def test_the_loop_has_two_sequences_of_lines_that_differ_and_merge():
    state, path, slots = turned("7.1 case 2")
    i = last_repeat(path, last_outer_start(state, path))
    whole, own = back_propagate(state, path[i:]), back_propagate(state, path[i:-2])
    assert [x == y for x, y in zip(whole, own)] == [True, False, False, False] and len(slots) == 3


@pytest.mark.parametrize("case", ["6", "7.1 case 2", "8.2"])
def test_a_run_from_a_figure_begins_with_that_figure(case):
    state, path = scene(case)
    first, second, *_ = run_from(state, path)
    assert first.state == state.certificate() and revive(first)[1] == path and second.uses(case)


def test_the_symbols_of_the_initial_stage_point_at_the_new_ends():
    for case, symbol, end in ("A3", "f", 0), ("A4", "r", -1):
        assert case_names(case)[revive(case_steps(case)[1])[1][end]] == symbol
