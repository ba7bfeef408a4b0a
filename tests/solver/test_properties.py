"""Seeded comparisons with independent answers, and the symmetries of the problem."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest

import gppm
from gppm.examples import random_matrix
from gppm.examples.reference import (
    best_matchings,
    deltas_by_elimination,
    deltas_by_minors,
    matching_bound,
)
from tests import proved

pytestmark = pytest.mark.parametrize("field", ["QQ", "GF(2)", "GF(3)", f"GF({2**61 - 1})"])
build = gppm.PartitionedMatrix.from_blocks


def instances(field, count, largest):
    for seed in range(count):
        rng = random.Random(seed)
        shape = rng.randint(1, largest), rng.randint(1, largest)
        yield rng, random_matrix(shape, field, seed, density=rng.choice([0.4, 0.7, 1]))


def invertible(rng):
    """A matrix of determinant 1, so invertible over every field."""
    a, b, c = (rng.randint(-3, 3) for _ in range(3))
    return np.array([[1, a], [0, 1]], object) @ [[1, 0], [b, 1]] @ [[1, c], [0, 1]]


def rebased(A, rng):
    left, right = ([invertible(rng) for _ in range(n)] for n in A.shape)
    blocks = {
        (r, c): (left[r] @ np.array(b, object) @ right[c], d)
        for (r, c), (b, d) in A.blocks().items()
    }
    return build(blocks, A.shape, A.field)


def test_against_all_minors(field, method):
    for _, A in instances(field, 8, 3):
        assert proved(A, method, check=True) == deltas_by_minors(A)


def test_against_elimination(field, method):
    for _, A in instances(field, 20, 5):
        assert proved(A, method, check=True) == deltas_by_elimination(A)


def test_all_blocks_of_rank_two(field, method):
    for rng, A in instances(field, 20, 5):
        weights = {key: degree for key, (_, degree) in A.blocks().items()}
        W = best_matchings(weights, min(A.shape))
        expected = (0, *(d for a, b in pairwise(W) for d in (a + b, 2 * b)))
        B = build({key: (invertible(rng), d) for key, d in weights.items()}, A.shape, field)
        assert proved(B, method) == expected


def test_one_hidden_entry_a_block(field, method):
    for rng, A in instances(field, 20, 4):
        units = np.eye(4, dtype=int).reshape(4, 2, 2)
        blocks = {key: (units[rng.randrange(4)], d) for key, (_, d) in A.blocks().items()}
        B = build(blocks, A.shape, field)
        assert proved(rebased(B, rng), method) == matching_bound(B)


def test_symmetries(field, method):
    for rng, A in instances(field, 15, 6):
        deltas, blocks = proved(A, method), A.blocks()
        rows, cols = (rng.sample(range(n), n) for n in A.shape)
        permuted = build({(rows[r], cols[c]): x for (r, c), x in blocks.items()}, A.shape, field)
        for B in A.transpose(), permuted, rebased(A, rng):
            assert proved(B, method) == deltas
        for shift in -7, 10**30:
            B = build({key: (b, d + shift) for key, (b, d) in blocks.items()}, A.shape, field)
            expected = tuple(d if d == -math.inf else d + k * shift for k, d in enumerate(deltas))
            assert proved(B, method) == expected


def test_methods_agree_on_larger_matrices(field):
    for seed, density in enumerate([0.1, 0.2, 1]):
        A = random_matrix((25, 22), field, seed, density)
        assert proved(A, "fast") == proved(A, "paper") == proved(A, "auto")
