import math
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

import gppm
from gppm.examples.reference import best_matchings
from gppm.paper import augmentation
from tests.strategies import grids

INF = math.inf


@pytest.mark.parametrize("sign", [1, -1])
@given(grids(st.fractions(-9, 9, max_denominator=3), 5))
def test_values_matchings_duals_and_covers(sign, method, grid):
    (m, n), w = grid
    dense = [[w.get((i, j), -sign * INF) for j in range(n)] for i in range(m)]
    best = gppm.assignment(dense, maximize=sign > 0, method=method)
    truth = best_matchings({key: sign * x for key, x in w.items()}, min(m, n))
    assert best.values == tuple(sign * x for x in truth)
    for k in range(best.size + 1):
        rows, cols = best.matching(k)
        u, v, c = best.duals(k)
        assert len(set(rows)) == len(set(cols)) == k
        assert sum(w[key] for key in zip(rows, cols)) == best.values[k] == sum(u + v) + k * c
        assert all(sign * x >= 0 for x in u + v)
        assert all(sign * (u[i] + v[j] + c - x) >= 0 for (i, j), x in w.items())
    rows, cols = best.cover
    assert len(rows + cols) == best.size and all(i in rows or j in cols for i, j in w)


def test_random_floats_against_scipy():
    costs = np.random.default_rng(0).random((20, 30)) ** 3
    assert np.array_equal(gppm.assignment(costs).matching(20), linear_sum_assignment(costs))


@pytest.mark.parametrize("empty", [[], [[]], np.zeros((0, 3)), scipy.sparse.coo_array((3, 0))])
def test_empty(empty):
    best = gppm.assignment(empty)
    assert best.values == (0,) and len(best.matching(0)[0]) == 0


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        (np.array([[255, 1], [1, 254]], np.uint8), 509),
        (np.array([[2**53 + 1, 2**53], [2**53, 2**53]]), 2**54 + 1),
        (np.array([[2**63 - 1, 0], [0, 2**63 - 1]]), 2**64 - 2),
        (np.array([[2**64 - 1, 0], [0, 1]], np.uint64), 2**64),
        (np.array([[-(2**63), -(2**63)], [-(2**63), -(2**63)]]), -(2**64)),
        ([[2**53 + 1, 0.5], [0.5, 0]], 2**53 + 1),
        ([[-1e308, -INF], [-INF, 0.1]], Fraction(1, 10) - 10**308),
    ],
)
def test_nothing_wraps_rounds_or_is_a_sentinel(weights, expected):
    assert gppm.assignment(weights, maximize=True).values[2] == expected


@pytest.mark.filterwarnings("ignore:the zeros in this DIA matrix")
@pytest.mark.parametrize("kind", ["coo", "csr", "csc", "dia"])
def test_a_stored_zero_is_a_weight(kind):
    weights = scipy.sparse.coo_array(([0, 5], ([0, 1], [0, 1]))).asformat(kind)
    assert gppm.assignment(weights).values == (0, 0, 5)


def test_repeated_entries_add_exactly():
    weights = scipy.sparse.coo_array((np.array([200, 200], np.uint8), ([0, 0], [0, 0])))
    assert gppm.assignment(weights).values == (0, 400)
    weights = scipy.sparse.coo_array(([0.1, 0.2, 1, INF], ([0, 0, 1, 1], [0, 0, 1, 1])))
    assert gppm.assignment(weights).values == (0, Fraction(3, 10), INF)


@pytest.mark.parametrize(
    "weights", [[[math.nan]], [[-INF]], [[1, 2], [3]], [1, 2], [["a"]], [[None]], 3]
)
def test_bad_weights(weights):
    with pytest.raises(gppm.InputError):
        gppm.assignment(weights)


def test_layered_graphs_take_few_steps():
    """Between the ends of this ladder there are 2³⁰ alternating paths, and none augments."""
    n = 62
    allowed = [(i, j) for i in range(n) for j in range(n) if j // 2 - i // 2 in (0, 1) and i > 0]
    weights = scipy.sparse.coo_array((np.ones(len(allowed)), tuple(zip(*allowed))), shape=(n, n))
    best = gppm.assignment(weights)
    assert best.size == n - 1 and best.values[n] == INF
    assert len(gppm.trace(best.matrix)) < n * n


@pytest.mark.parametrize("seed", range(6))
def test_flipping_a_path_gives_the_certificates_of_the_passes(seed, monkeypatch):
    rng, passes = np.random.default_rng(seed), []
    costs = np.outer(range(9), range(11)) + rng.integers(3 * seed + 1, size=(9, 11)) / 3
    costs[rng.random(costs.shape) < seed / 8] = np.inf
    stage = augmentation.initial_stage
    monkeypatch.setattr(augmentation, "initial_stage", lambda x: passes.append(1) or stage(x))
    best = gppm.assignment(costs, method="fast")
    assert not passes
    checked = gppm.solve(best.matrix, "fast", check=True)
    assert len(passes) > best.size and list(checked.certificates) == list(best.result.certificates)
