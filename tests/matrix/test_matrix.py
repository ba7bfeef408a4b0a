import math
import warnings
from fractions import Fraction

import numpy as np
import pytest

import gppm
from gppm import PartitionedMatrix
from gppm.paper.matching import find_valid_labeling
from tests import proved

ONE = [[1, 0], [0, 1]]


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (2, 0), (2, 3)])
def test_empty_and_zero_matrices(shape, method):
    A = PartitionedMatrix(np.zeros((*shape, 2, 2), int), np.zeros(shape, int))
    assert proved(A, method, check=True) == (0, *[-math.inf] * 2 * min(shape))
    assert PartitionedMatrix.from_dict(A.to_dict()) == A


@pytest.mark.parametrize(
    ("blocks", "degrees", "message"),
    [
        ([[[[1, 2, 3], [4, 5, 6]]]], [[0]], "shape"),
        ([[[[1, 2], [3]]]], [[0]], "shape"),
        ([[ONE]], [[0, 1]], "degrees must have shape"),
        ([[ONE]], [[0.5]], r"block \(0, 0\), degree"),
        ([[ONE]], [[True]], "degree"),
        ([[[[1, math.nan], [0, 1]]]], [[0]], r"block \(0, 0\), entry a12"),
        (np.full((1, 1, 2, 2), np.inf), [[0]], "entry a11"),
        ([[[[1, 0], ["1/0", 1]]]], [[0]], "divides by zero"),
        ([[[[1, 0], [0, "__import__('os')"]]]], [[0]], "entry a22"),
        ([[[[1j, 0], [0, 1]]]], [[0]], r"QQ\(i\)"),
    ],
)
def test_bad_arrays(blocks, degrees, message):
    with pytest.raises(gppm.InputError, match=message):
        PartitionedMatrix(blocks, degrees)


@pytest.mark.parametrize(
    ("blocks", "message"),
    [
        ([((0, 0), (ONE, 1)), ((0, 0), ([[0, 0], [0, 0]], 2))], r"\(0, 0\) is given twice"),
        ({(2, 0): (ONE, 1)}, "row 2 is out of range"),
        ({(0, -1): (ONE, 1)}, "column -1 is out of range"),
        ({(0, 0): ONE}, "2×2"),
        (7, "mapping"),
    ],
)
def test_bad_blocks(blocks, message):
    with pytest.raises(gppm.InputError, match=message):
        PartitionedMatrix.from_blocks(blocks, shape=(2, 2))


def test_the_matrix_keeps_its_own_copy():
    blocks, degrees = np.array([[ONE]]), np.array([[3]])
    A = PartitionedMatrix(blocks, degrees)
    blocks[:], degrees[:] = 0, 0
    assert proved(A) == (0, 3, 6)


def test_records_of_blocks_are_pointed_to_their_constructor(A):
    with pytest.raises(gppm.InputError, match=r"list of dicts.*from_dict"):
        PartitionedMatrix(A.to_dict()["blocks"], [5, 4, 4, 2])
    with pytest.raises(gppm.InputError, match="from_blocks"):
        PartitionedMatrix(A.blocks(), [5, 4, 4, 2])


def test_storage_follows_the_blocks():
    A = PartitionedMatrix.from_blocks({(999_999, 5): (ONE, 1)}, shape=(10**6, 10**6))
    assert 0 < sum(getattr(column, "nbytes", 0) for column in vars(A.table).values()) < 1000


@pytest.mark.parametrize(
    ("dtype", "top"), [(np.uint8, 255), (np.int64, 2**63 - 1), (np.uint64, 2**64 - 1)]
)
def test_numpy_integers_never_wrap(dtype, top, method):
    A = PartitionedMatrix(
        np.array([[[[top, top - 1], [top - 1, top - 2]]]], dtype), np.array([[top]], dtype)
    )
    assert proved(A, method) == (0, top, 2 * top)
    assert all(type(delta) is int for delta in proved(A, method))


def test_floats_are_their_shortest_decimals():
    for dtype in np.float32, np.float64:
        with warnings.catch_warnings(action="error"):
            A = PartitionedMatrix(np.array([[[[0.1, 0.2], [0.3, 0.6]]]], dtype), [[2.0]])
        assert A.blocks()[0, 0][0][0][0] == Fraction(1, 10) and gppm.solve(A).rank == 1
    assert PartitionedMatrix([[[[1e23, 2**53 + 1], [0, 0]]]], [[0]]).blocks()[0, 0][0][0] == [
        10**23,
        2**53 + 1,
    ]


def test_nearly_singular_floats_warn():
    with pytest.warns(gppm.NearlySingularWarning, match=r"block \(0, 1\)") as caught:
        PartitionedMatrix([[ONE, [[1, 1 / 3], [3, 1]]]], [[0, 0]])
    assert caught[0].filename == __file__


def test_prime_fields_reduce_blocks():
    assert PartitionedMatrix([[[[7, 14], [0, -7]]]], [[5]], gppm.GF(7)).block_count == 0
    with pytest.raises(gppm.InputError, match=r"block \(0, 0\).*denominator"):
        PartitionedMatrix([[[["1/7", 0], [0, 0]]]], [[5]], gppm.GF(7))
    for composite in 0, 1, 561, (2**61 - 1) ** 2:
        with pytest.raises(gppm.InputError, match="not a prime"):
            gppm.GF(composite)


@pytest.mark.parametrize(
    ("M", "I", "message"),
    [
        ([(0, 0), (0, 1), (0, 2)], [], r"\(Deg\)"),
        ([(0, 0), (0, 1)], [(0, 0)], r"\(Deg\)"),
        ([(0, 0), (0, 1), (1, 0), (1, 1)], [], r"\(Cycle\)"),
        ([(0, 0)], [(1, 1)], "in M"),
        ([(0, 5)], [], "not an edge"),
    ],
)
def test_why_there_is_no_valid_labeling(M, I, message):
    A = PartitionedMatrix([[[[1, 2], [3, 4]], ONE, ONE], [ONE] * 3], np.zeros((2, 3)))
    with pytest.raises(gppm.InputError, match=message):
        find_valid_labeling(A, M, I)


def test_a_labeling_is_found_for_every_solved_edge_set():
    for A in gppm.examples.samples():
        for proof in gppm.solve(A).certificates:
            M = [(row, col) for row, _, col, _ in proof.pairs]
            assert (
                find_valid_labeling(A, M, [e for e in M if M.count(e) == 2]).weight() == proof.delta
            )
