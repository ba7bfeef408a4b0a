"""Comparisons with independent answers, and the symmetries of the problem."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gppm
from gppm.examples import random_matrix
from gppm.examples.reference import (
    best_matchings,
    deltas_by_elimination,
    deltas_by_minors,
    matching_bound,
)
from tests import proved
from tests.strategies import grids, matrices

pytestmark = pytest.mark.parametrize("field", ["QQ", "GF(2)", "GF(3)", f"GF({2**61 - 1})"])
build = gppm.PartitionedMatrix.from_blocks


@st.composite
def invertible(draw):
    """A matrix of determinant 1, so invertible over every field."""
    a, b, c = (draw(st.integers(-3, 3)) for _ in range(3))
    return np.array([[1, a], [0, 1]], object) @ [[1, 0], [b, 1]] @ [[1, c], [0, 1]]


@st.composite
def rebased(draw, A):
    left, right = ([draw(invertible()) for _ in range(n)] for n in A.shape)
    blocks = {
        (r, c): (left[r] @ np.array(b, object) @ right[c], d)
        for (r, c), (b, d) in A.blocks().items()
    }
    return build(blocks, A.shape, A.field)


@settings(max_examples=15)
@given(st.data())
def test_against_all_minors(field, method, data):
    A = data.draw(matrices(field, 3))
    assert proved(A, method, check=True) == deltas_by_minors(A)


@given(st.data())
def test_against_elimination(field, method, data):
    A = data.draw(matrices(field, 5))
    assert proved(A, method, check=True) == deltas_by_elimination(A)


@settings(max_examples=25)
@given(st.data())
def test_all_blocks_of_rank_two(field, method, data):
    shape, blocks = data.draw(grids(st.tuples(invertible(), st.integers(0, 4)), 5))
    W = best_matchings({key: degree for key, (_, degree) in blocks.items()}, min(shape))
    expected = (0, *(d for a, b in pairwise(W) for d in (a + b, 2 * b)))
    assert proved(build(blocks, shape, field), method) == expected


@settings(max_examples=25)
@given(st.data())
def test_one_hidden_entry_a_block(field, method, data):
    units = st.sampled_from(np.eye(4, dtype=int).reshape(4, 2, 2).tolist())
    shape, blocks = data.draw(grids(st.tuples(units, st.integers(0, 4)), 4))
    A = build(blocks, shape, field)
    assert proved(data.draw(rebased(A)), method) == matching_bound(A)


@settings(max_examples=20)
@given(st.data())
def test_symmetries(field, method, data):
    A = data.draw(matrices(field, 6))
    deltas, blocks = proved(A, method), A.blocks()
    rows, cols = (data.draw(st.permutations(range(n))) for n in A.shape)
    permuted = build({(rows[r], cols[c]): x for (r, c), x in blocks.items()}, A.shape, field)
    for B in A.transpose(), permuted, data.draw(rebased(A)):
        assert proved(B, method) == deltas
    for shift in -7, 10**30:
        B = build({key: (b, d + shift) for key, (b, d) in blocks.items()}, A.shape, field)
        expected = tuple(d if d == -math.inf else d + k * shift for k, d in enumerate(deltas))
        assert proved(B, method) == expected


def test_methods_agree_on_larger_matrices(field):
    for seed, density in enumerate([0.1, 0.2, 1]):
        A = random_matrix((25, 22), field, seed, density)
        assert proved(A, "fast") == proved(A, "paper") == proved(A, "auto")
