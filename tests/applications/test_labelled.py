"""Assignment problems with names, gaps and padding."""

import math
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sympy
from hypothesis import given
from hypothesis import strategies as st

import gppm
from gppm.examples.reference import best_matchings, matching_bound
from tests import python

pytestmark = pytest.mark.filterwarnings("error")

COSTS = {"Ann": {"day": 0.1, "night": 4}, "Bo": {"day": 0.25}, "Cy": {"day": 7}}
FRAME = pd.DataFrame(COSTS).T


def graph(marked):
    found = nx.Graph()
    found.add_nodes_from(COSTS, **{"bipartite": 0} if marked else {})
    found.add_nodes_from(FRAME.columns, **{"bipartite": 1} if marked else {})
    found.add_weighted_edges_from((v, u, w) for u in COSTS for v, w in COSTS[u].items())
    return found


@pytest.mark.parametrize(
    "weights",
    [
        COSTS,
        {row: {"day": 0, "night": pd.NA} | costs for row, costs in COSTS.items()},
        FRAME.fillna(math.inf),
        FRAME.astype("Float32"),
        FRAME.convert_dtypes(),
        FRAME.astype(object).where(FRAME.notna(), pd.NA),
        graph(marked=True),
        graph(marked=False),
    ],
)
def test_labelled_problems(weights):
    best = gppm.assignment(weights)
    gppm.verify(best.matrix, best.result)
    assert best.values == (0, Fraction(1, 10), Fraction(17, 4))
    assert best.pairs() == best.result.matching(2) == [("Ann", "night"), ("Bo", "day")]
    assert best.pairs(1) == [("Ann", "day")] and best.row_names == ("Ann", "Bo", "Cy")
    assert np.array_equal(best.matching(), best.matching(2)) and best.duals() == best.duals(2)
    assert "Ann → night" in str(best) and "Bo → day" in best._repr_html_()


def test_the_reason_and_the_errors_use_names():
    best = gppm.assignment({"Ann": {"day": 1, "night": math.inf}, "Bo": {"day": 2}})
    assert "columns ['day']" in best.reason and best.pairs() == [("Ann", "day")]
    with pytest.raises(gppm.InputError, match=r"weight \('Bo', 'night'\): nan .* write inf"):
        gppm.assignment(FRAME)


def test_options_for_graphs():
    two = nx.Graph([("a", "x", {"cost": 2}), ("b", "y", {"cost": 3})])
    assert gppm.assignment(two, rows="xy", weight="cost").pairs() == [("x", "a"), ("y", "b")]
    assert gppm.assignment(nx.path_graph(4)).values == (0, 1, 2)
    for weights, options, message in (
        (two, {"weight": "cost"}, "give rows="),
        (two, {"rows": "ab"}, "no attribute 'weight'"),
        (nx.cycle_graph(3), {}, "same side"),
        ([[1]], {"rows": [0]}, "only to a NetworkX graph"),
    ):
        with pytest.raises(gppm.InputError, match=message):
            gppm.assignment(weights, **options)


@pytest.mark.parametrize("wrap", [lambda M: M, list, lambda M: [list(row) for row in M]])
@pytest.mark.parametrize("dtype", [int, np.float32, object])
def test_masked_means_forbidden(wrap, dtype):
    masked = np.ma.masked_equal(np.array([[0, 5], [7, 0]], dtype), 0)
    assert gppm.assignment(wrap(masked)).values == (0, 5, 12)
    assert gppm.assignment(wrap(np.ma.masked_all((2, 2), dtype))).size == 0


@pytest.mark.parametrize("kind", ["dia", "bsr"])
def test_padding_is_warned_of(kind):
    weights = scipy.sparse.csr_array([[5, 1, 0, 0], [0, 6, 0, 0], [0, 0, 7, 1], [0, 0, 2, 8]])
    with pytest.warns(gppm.InputWarning, match="zeros .* are ambiguous"):
        gppm.assignment(padded := weights.asformat(kind))
    (mended := padded.tocsr()).eliminate_zeros()
    assert gppm.assignment(mended).values[4] == gppm.assignment(weights).values[4] == 14
    assert gppm.assignment(scipy.sparse.eye_array(2, format=kind)).values == (0, 1, 2)


def test_a_sparse_data_frame_is_warned_of():
    frame = pd.DataFrame([[5, 0], [0, 6]]).astype(pd.SparseDtype(int, 0))
    with pytest.warns(gppm.InputWarning, match="ambiguous"):
        assert gppm.assignment(frame).values == (0, 0, 0)
    assert gppm.assignment(frame.sparse.to_coo()).values == (0, 5, 11)


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([[1, math.nan]], "write -inf"),
        ([[1, None]], "write -inf"),
        (np.float32([[1, math.inf]]), "infinitely good"),
        ([[1, 1j]], "real part"),
        ([[1, sympy.sqrt(2)]], "round it"),
    ],
)
def test_remedies_for_bad_weights(weights, message):
    with pytest.raises(gppm.InputError, match=rf"weight \(0, 1\): .*{message}") as refusal:
        gppm.assignment(weights, maximize=True)
    assert "field" not in str(refusal.value)


def test_pandas_is_not_needed():
    code = (
        "import sys, gppm; sys.modules['pandas'] = None; print(gppm.assignment({1: {2: 3}}).size)"
    )
    assert python(code).stdout == "1\n"


@given(st.dictionaries(st.tuples(*[st.integers(0, 3)] * 2), st.integers(-5, 5)))
def test_the_reference_matchings_against_all_matchings(weights):
    def best(k):
        matchings = (
            zip(r, c) for r in combinations(range(4), k) for c in permutations(range(4), k)
        )
        return max(sum(weights.get(pair, -math.inf) for pair in pairs) for pairs in matchings)

    assert best_matchings(weights, 4) == tuple(map(best, range(5)))


def test_the_matching_bound_reaches_the_size_of_a_power_grid():
    A = gppm.examples.random_matrix((118, 118), density=0.035)
    weights = np.full((236, 236), -math.inf)
    for (row, col), (block, degree) in A.blocks().items():
        for i, j in np.argwhere(block):
            weights[2 * row + i, 2 * col + j] = degree
    assert matching_bound(A) == gppm.assignment(weights, maximize=True).values
