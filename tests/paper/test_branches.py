"""Every named step runs, and the hard corpus comes out right."""

import pytest

import gppm
from gppm.examples import case_example, case_steps
from gppm.solver.tracing import CASES
from tests import ROOT, cases, proved
from tools import stress

EXERCISED = {
    "rearrangeable (5.1)": "5.1",
    "A3 trims the start": "A3",
    "A4, proper": "A4",
    "A4, not proper": "not proper",
    "base case, start is shifted": "start shifted",
    "7.1 case 2, k* < j*": "k* < j*",
    "8.2, Lemma 8.5 restores the start": "Lemma 8.5",
}


def test_hard_instances(method):
    corpus = cases("hard.jsonl")
    assert len(corpus) == 300
    for A, line in corpus:
        result = gppm.solve(A, method, check=True)
        assert result.summary()["deltas"] == line["deltas"]
        gppm.verify(A, result)


@pytest.mark.parametrize(("A", "line"), cases("augmentations.jsonl"))
def test_augmenting_from_a_given_path(A, line):
    steps = gppm.trace_augmentation(A, gppm.Certificate.from_dict(line["state"]), line["path"])
    branch = EXERCISED.get(line["exercises"], line["exercises"].removeprefix("gap "))
    assert any(step.uses(branch) for step in steps)
    assert (steps[-1].k, steps[-1].state.delta) == (line["state"]["k"] + 1, line["next_delta"])
    gppm.verify(A, steps[-1].state)


@pytest.mark.parametrize("case", [name for name in CASES if name not in ("start", "sources")])
def test_each_case_runs_on_its_example(case):
    assert case_steps(case)[1].uses(case)
    for depth_first in False, True:
        steps = gppm.trace(case_example(case), check=True, depth_first=depth_first)
        assert steps[-1].state.delta == proved(case_example(case))[steps[-1].k]


def test_a_simplification_that_splits_the_last_outer_path(method):
    A = gppm.load(ROOT / "examples/two-repeats.json")
    assert any(step.name == "5.3" and step.uses("front-propagation") for step in gppm.trace(A))
    proved(A, method, check=True)


@pytest.mark.parametrize(
    "path",
    [[], [("col", 0, 0)], [("row", 0, 0), ("col", 0, 0)], [("col", 1, 0), ("row", 1, 0)], ["x"]],
)
def test_a_bad_path_is_refused(A, path):
    with pytest.raises(gppm.InputError, match="path"):
        gppm.trace_augmentation(A, gppm.solve(A).certificate(0), path)


def test_check_catches_a_broken_step(A, method, monkeypatch):
    monkeypatch.setattr("gppm.paper.propagation.relabel", lambda *arguments: None)
    with pytest.raises(gppm.InvariantError, match=r"\(VL\)"):
        gppm.solve(A, method, check=True)


def test_stress_finds_and_shrinks_a_planted_fault(monkeypatch):
    monkeypatch.setattr("gppm.paper.propagation.relabel", lambda *arguments: None)
    _, failures = stress.campaign(seed=0, count=20)
    assert failures and all(len(blocks) == 1 for _, blocks in failures)
