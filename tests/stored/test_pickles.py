"""Pickles that a release wrote open whole and work. Never write them again with a later version.

Each field-*.pickle holds the running example over one kind of field, with a row of each block
scaled, and all that was computed from it. Its key "plain" has the same as JSON.
"""

import json
import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import gppm

STORED = Path(__file__).parent
FIELDS = [f"{path.parent.name}/{path.stem}" for path in sorted(STORED.glob("*/field-*.pickle"))]
each_release = pytest.mark.parametrize("release", ["67d1886", "379f463"])


def unpickled(name):
    data = (STORED / f"{name}.pickle").read_bytes()
    if b"flint" in data or b"FiniteField" in data:
        pytest.importorskip("flint")
    if b"numpy._core" in data:
        pytest.importorskip("numpy", "2", "NumPy 1 does not read what NumPy 2 pickles")
    return pickle.loads(data)


def holds(now, then):
    """Whether the plain data `now` has all that `then` had."""
    if isinstance(then, dict):
        return all(holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


@pytest.fixture(params=FIELDS)
def stored(request):
    data = unpickled(request.param)
    return data | {"plain": json.loads(data["plain"])}


def test_matrices(stored, method):
    A = stored["matrix"]
    assert holds(A.to_dict(), stored["plain"]["matrix"])
    assert gppm.solve(A, method).deltas == stored["results"][0].deltas
    assert pickle.loads(pickle.dumps(A)) == A and A.col_names == (1, (2, 3), "c")


def test_results_and_certificates(stored):
    A = stored["matrix"]
    assert [result.method for result in stored["results"]] == ["paper", "fast"]
    for result, plain in zip(stored["results"], stored["plain"]["results"]):
        del plain["format"]  # names are written in a later version
        assert holds(result.to_dict(), plain) and "rank 4" in str(result)
        assert result.matching(1)[0][0] in "ab"
        gppm.verify(A, pickle.loads(pickle.dumps(result)))
    gppm.verify(A, stored["certificate"])
    gppm.verify(A, stored["rank_certificate"])


def test_steps(stored):
    steps = stored["steps"]
    plain = [row[:4] for row in stored["plain"]["steps"]]
    assert holds([[s.name, s.notes, s.state.to_dict(), s.path] for s in steps], plain)
    assert all(step.caption and step.name in str(step) for step in steps)
    assert "<svg" in gppm.draw.step(steps[3], steps[2]).svg


@each_release
def test_assignments(release):
    data = unpickled(f"{release}/others")
    best, maximum = data["assignment"], data["maximum"]
    assert best.values == (0, 0, Fraction(5, 2), math.inf) and maximum.values == (0, 5, 8)
    assert best.duals(2) == data["duals"] and best.cover == ([], [0, 1])
    assert [side.tolist() for side in maximum.matching(2)] == [[0, 1], [1, 0]]
    assert "least weight" in str(best)
    gppm.verify(best.matrix, best.result)


def test_assignments_with_names_and_floats():
    data = unpickled("379f463/others")
    assert data["labelled"].pairs() == [("Ann", "day"), ("Bo", "night")]
    assert data["floats"].values[2] == Fraction("7.500000001")
    gppm.verify(data["floats"].matrix, data["floats"].result)


@pytest.mark.parametrize("path", sorted(STORED.glob("*/model-*.pickle")), ids=lambda p: p.stem)
def test_models(path):
    name, (stored, then) = path.stem[6:], unpickled(f"{path.parent.name}/{path.stem}")
    for model in stored, pickle.loads(pickle.dumps(stored)):
        assert {key: getattr(model, key) for key in then} == then
        assert f"rank {model.rank}" in str(model) and model.reduction.rows and model.reduction.cols
        gppm.verify(model.matrix, model.result)
        if name == "singular":
            assert model.overdetermined == ([{"a": 1}, {"b": 1}], [{"x": 1}])
        if name == "windings":
            assert model.index == 1 and model.reason is None


@each_release
def test_other_pickles(release, A):
    data = unpickled(f"{release}/others")
    padded, result = data["padded"]
    assert padded.order == result.order == (3, 3) and result.index == 1
    assert data["stopped"].deltas == (0, 5, 9) and data["stopped"].rank is None
    for proof in data["stopped"], data["batch"][0]:
        gppm.verify(A, proof)
    assert isinstance(data["batch"][1], gppm.InputError)
    assert data["rejection"].condition == "(Weight)"
    assert data["figure"]._repr_svg_().startswith("<svg") and repr(data["figure"])
