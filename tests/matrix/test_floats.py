"""Floats converted in bulk mean what they mean one at a time."""

import math
import pickle
import warnings
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gppm
from gppm import PartitionedMatrix
from gppm.fields.numerals import rational
from gppm.matrix.decimals import Decimals, shortest_decimals
from gppm.matrix.products import upper_bounds
from gppm.matrix.weights import weight_matrix

FLOATS = st.floats(allow_nan=False, allow_infinity=False)


def agree(floats):
    floats = floats[np.isfinite(floats)]
    assert shortest_decimals(floats).exact().tolist() == [rational(x) for x in floats]


def test_every_positive_half_precision_float():
    agree(np.arange(2**15, dtype=np.uint16).view(np.float16))


@pytest.mark.parametrize("dtype", [np.float32, np.float64, ">f8"])
def test_random_bits_and_the_edges_of_rounding(dtype):
    rng, info = np.random.default_rng(0), np.finfo(dtype)
    agree(np.frombuffer(rng.bytes(24_000), dtype))
    twos = np.ldexp(1.0, np.arange(info.minexp - info.nmant, info.maxexp, 3))
    tens = 10.0 ** np.arange(-38, 38)
    ties = rng.integers(2 ** (info.nmant - 3), 2 ** (info.nmant + 6), 2000) / 8
    for floats in twos, tens, ties, rng.normal(size=2000).round(3):
        floats = floats.astype(dtype)
        for near in floats, np.nextafter(floats, 0), np.nextafter(floats, np.inf):
            agree(near.astype(dtype))


@given(st.lists(FLOATS | st.integers(-99, 99).map(lambda n: n / 8), min_size=1, max_size=6))
def test_weights_get_the_least_common_denominator(weights):
    n, exact = len(weights), [rational(w) for w in weights]
    A, scale = weight_matrix((1, n), np.zeros(n, int), np.arange(n), np.array(weights), sign=-1)
    degrees = [-w * scale for w in exact]
    assert scale == math.lcm(*(w.denominator for w in exact))
    assert A.table.degrees.tolist() == degrees == [A.edges[0, j].degree for j in range(n)]
    assert A.table.degree_range == (min(degrees), max(degrees))
    shift = max(0, int(max(map(abs, degrees))).bit_length() - 60)
    for bound, degree in zip(upper_bounds(A.table.stored_degrees, shift).tolist(), degrees):
        assert 0 <= bound - Fraction(degree, 2**shift) <= 2**11


@given(st.lists(FLOATS | st.just(0.0), min_size=8, max_size=8))
def test_float_blocks_are_their_exact_values(entries):
    with warnings.catch_warnings(action="ignore"):
        A = PartitionedMatrix(np.reshape(entries, (1, 2, 2, 2)), [[1, 2]])
    exact = np.array([rational(x) for x in entries], object)
    B = PartitionedMatrix(exact.reshape(1, 2, 2, 2), [[1, 2]])
    assert A == B == pickle.loads(pickle.dumps(A)) and A.transpose() == B.transpose()
    ours, theirs = (M.table.forms_at(slice(None)).tolist() for M in (A, B))
    assert ours == theirs and str(A) == str(B)
    assert A.table.support().tolist() == B.table.support().tolist()


def test_decimals_over_a_prime_field():
    blocks = Decimals(np.array([[[5, 0], [0, 7]]]), np.full((1, 2, 2), -1))
    A = PartitionedMatrix.from_coordinates([0], [0], blocks, [1], (1, 1), "GF(7)")
    assert A.blocks() == {(0, 0): ([[4, 0], [0, 0]], 1)}


@pytest.mark.parametrize(
    "wrap", [np.array, np.asmatrix, list, lambda rows: rows.view(np.ma.MaskedArray)]
)
@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_a_mapping_keeps_each_block_in_its_own_precision(wrap):
    single = np.float32([[0.1, 0.3], [0.7, 2.1]])
    alone = PartitionedMatrix.from_blocks({(0, 0): (wrap(single), 0)})
    mixed = PartitionedMatrix.from_blocks({(0, 0): (wrap(single), 0), (1, 1): (np.eye(2), 0)})
    assert (gppm.solve(alone).rank, gppm.solve(mixed).rank) == (1, 3)


@pytest.mark.parametrize("order", [1, -1])
def test_a_repeated_block_is_stored_once_and_copied(order):
    block, places = np.array([[1, 2], [3, 4]]), np.arange(50)[::order]
    blocks = np.broadcast_to(block, (50, 2, 2))
    A = PartitionedMatrix.from_coordinates(places, places, blocks, places, (50, 50))
    block[:] = places[:] = 0
    assert A.table.stored_forms.strides[0] == 0 and A.blocks()[7, 7] == ([[1, 2], [3, 4]], 7)
