"""The widgets, driven from Python."""

from itertools import product

import pytest

import gppm
from gppm.examples import case_run
from gppm.paper.matching import Matching
from gppm.widgets.sandbox import fit, labeled


def test_the_sandbox_blames_a_minimal_set_of_edges(A):
    failures = 0
    for counts in product(range(3), repeat=4):
        choice = {key: n for key, n in zip(A.blocks(), counts) if n}
        matching, blamed = fit(A, choice)
        assert (len(matching.pairs()) == sum(counts)) == (not blamed)
        assert isinstance(labeled(A, blamed or choice), str) == bool(blamed)
        for key in blamed:
            assert isinstance(labeled(A, {k: blamed[k] for k in blamed if k != key}), Matching)
        failures += bool(blamed)
    assert failures > 20


def test_the_sandbox_keeps_only_the_lines_that_the_reader_typed():
    sandbox = gppm.widgets.Sandbox()
    sandbox.reveal(2)
    sandbox.lines[2].value = "1, 7"
    sandbox.edges[1, 1].value = "out"
    assert [box.value for box in sandbox.lines if box.value] == ["1, 7"]


@pytest.mark.parametrize("text", ["1, 0", "0, 0", "1", "<b>, 2"])
def test_a_bad_line_leaves_the_figures(text):
    sandbox = gppm.widgets.Sandbox()
    sandbox.lines[1].value = text
    assert sandbox.gap is None and "lines that you typed" in sandbox.report.value
    assert sandbox.view.value.count("<svg") == 3 and "<b>" not in sandbox.report.value


def test_the_sandbox_takes_a_zero_matrix():
    assert gppm.widgets.Sandbox(gppm.PartitionedMatrix.from_blocks({}, (1, 2))).gap == 0


def test_the_steppers_menu_names_a_note_or_the_step():
    stepper = gppm.widgets.Stepper(case_run("G4"))
    stepper.case.value = "G4"
    assert stepper.step.uses("G4") and stepper.case.value == "G4"
    for i, step in enumerate(stepper.steps):
        stepper.go(i)
        assert stepper.step is step and step.uses(stepper.case.value)


def test_the_editor_names_a_preset_only_while_it_holds_it(A):
    editor = gppm.widgets.Editor()
    assert editor.preset.value == "running example"
    editor.boxes(0, 0)[4].value = "7"
    assert editor.preset.value is None
    editor.preset.value = "running example"
    assert editor.matrix == A
