"""The same numbers mean the same on every way in."""

import array
import io
import json
import math
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import gppm
from gppm import PartitionedMatrix

pytestmark = pytest.mark.filterwarnings("error")

HEADER = "row,col,a11,a12,a21,a22,degree"
SPARSE = "coo", "csr", "csc", "lil", "dok", "dia", "bsr"


class Tensor:
    __module__ = "torch"  # which is too large to install for a test

    def __init__(self, values):
        self.values = values

    def __array__(self, dtype=None, copy=None):
        return np.asarray(self.values, dtype)


def mixed_frame(M):
    """A data frame whose columns have different types: the last is M's, as objects."""
    frame = pd.DataFrame(M)
    frame[M.shape[1] - 1] = pd.Series(np.fromiter(M[:, -1], object))
    return frame


def containers(M):
    yield from (M, M.view(np.matrix), np.asfortranarray(M), np.ma.array(M), Tensor(M))
    yield from (list(M), [list(row) for row in M], [Tensor(row) for row in M])
    yield from (pd.DataFrame(M), mixed_frame(M), [pd.Series(row) for row in M])
    if M.dtype != np.float16:
        nullable = pd.DataFrame({j: pd.array(column) for j, column in enumerate(M.T)})
        yield from (nullable, [array.array(M.dtype.char, row) for row in M])
    yield sympy.Matrix(M)


def market(M):
    scipy.io.mmwrite(file := io.BytesIO(), M)
    return io.BytesIO(file.getvalue())


def as_blocks(M):
    return M.reshape(len(M) // 2, 2, -1, 2).swapaxes(1, 2)


def matrices(M):
    """M in pairs of rows and columns, by every way in that holds its type."""
    blocks = as_blocks(M)
    places, zeros = list(np.ndindex(blocks.shape[:2])), np.zeros(blocks.shape[:2], int)
    yield from map(gppm.from_matrix, containers(M))
    for kind in SPARSE if M.dtype != np.float16 else ():
        yield gppm.from_matrix(scipy.sparse.coo_array(M).asformat(kind))
    for wrap in np.asarray, Tensor, list:
        yield PartitionedMatrix(wrap(blocks), zeros)
    for wrap in np.asarray, Tensor, list, pd.DataFrame, sympy.Matrix:
        yield PartitionedMatrix.from_blocks({key: (wrap(blocks[key]), 0) for key in places})
    graph = nx.Graph([(i, 9 + j, {"matrix": blocks[i, j]}) for i, j in places])
    yield gppm.from_networkx(graph, range(len(blocks)))
    symbols = sympy.Matrix(*M.shape, lambda i, j: sympy.Symbol(f"x_{i // 2}_{j // 2}"))
    yield gppm.from_sympy(sympy.Matrix(M).multiply_elementwise(symbols))


def files(M):
    blocks = as_blocks(M)
    places = np.array(list(np.ndindex(blocks.shape[:2])))
    columns = [*places.T, *blocks.reshape(-1, 4).T, 0 * places[:, 0]]
    frame = pd.DataFrame(dict(zip(HEADER.split(","), columns)))
    yield from (market(M), market(scipy.sparse.coo_array(M)), io.StringIO(frame.to_csv()))
    records = [
        {"row": i, "col": j, "matrix": blocks[i, j].tolist(), "degree": 0}
        for i, j in places.tolist()
    ]
    data = {"format": "gppm-instance/1", "field": "QQ", "shape": blocks.shape[:2]}
    yield io.StringIO(json.dumps(data | {"blocks": records}))
    if M.dtype == np.float64:
        np.savetxt(dump := io.StringIO(), frame, header=HEADER)
        yield io.StringIO(dump.getvalue())


def meaning(x):
    """The rule for floats, from its statement: the fewest digits that round to the float."""
    if x == int(x) and (x.dtype.kind != "f" or abs(int(x)) < 2**53):
        return int(x)
    return Fraction(np.format_float_positional(x))


def numbers(dtype):
    if dtype[0] != "f":
        return arrays(dtype, (2, 4))
    finite = st.floats(allow_nan=False, allow_infinity=False, width=8 * int(dtype[1]))
    return st.lists(finite, min_size=8, max_size=8).map(lambda x: np.array(x, dtype).reshape(2, 4))


@pytest.mark.filterwarnings("ignore::gppm.NearlySingularWarning")
@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", "i1", "i8", "u8"])
@settings(max_examples=8)
@given(data=st.data())
def test_one_matrix_by_every_way_in(dtype, data):
    M = data.draw(numbers(dtype))
    exact = [[meaning(x) for x in row] for row in M]
    expected, best = gppm.from_matrix(exact), gppm.assignment(exact).values
    assert all(expected == A for A in matrices(M))
    assert all(gppm.assignment(weights).values == best for weights in containers(M))
    assert gppm.assignment(dict(enumerate(dict(enumerate(row)) for row in M))).values == best
    if dtype not in ("f2", "f4"):  # a file does not say how wide its floats were
        assert all(gppm.load(file) == expected for file in files(M))


def test_no_container_widens_floats():
    M = np.float32([[0.1, 0.3], [0.7, 2.1]])
    mixed = pd.DataFrame({"a": M[:, 0], "b": [0.3, 2.1]})
    for A in *matrices(M), gppm.from_matrix(mixed), gppm.load(market(M)):
        assert gppm.solve(A).rank == 1


def test_a_large_integer_beside_a_float_is_not_rounded():
    frame = pd.DataFrame({"a": [2**53 + 1], "b": [0.5]})
    assert gppm.from_matrix(frame).blocks()[0, 0][0][0] == [2**53 + 1, Fraction(1, 2)]


U = np.array([math.cos(0.7), math.sin(0.7)])


def warns_once(build, *arguments):
    with pytest.warns(gppm.NearlySingularWarning, match=r"block \(0, 0\)") as caught:
        assert gppm.solve(build(*arguments)).rank == 2
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", "c8", "c16"])
def test_rounded_singular_blocks_warn(dtype):
    u = (U * (1 + 0.3j) if dtype[0] == "c" else U).astype(dtype)
    M = np.outer(u, u)
    for container in M, list(M), pd.DataFrame(M), Tensor(M):
        warns_once(gppm.from_matrix, container)
    if dtype != "c8":  # which SymPy itself widens
        warns_once(gppm.from_matrix, sympy.Matrix(M))
        warns_once(gppm.from_sympy, sympy.Matrix(M) * sympy.Symbol("x"), None)
    if dtype != "f2":
        warns_once(gppm.load, market(M))
        warns_once(gppm.from_matrix, scipy.sparse.coo_array(M))
    if dtype in ("f4", "f8"):
        warns_once(gppm.from_matrix, M.tolist())
        np.savetxt(dump := io.StringIO(), [[0, 0, *M.flat, 0]], header=HEADER)
        warns_once(gppm.load, io.StringIO(dump.getvalue()))


@pytest.mark.parametrize("third", [f"0.{'3' * n}" for n in (5, 6, 9, 15, 17, 30)] + ["3.33333E-1"])
def test_rounded_text_warns_at_the_digits_written(third):
    record = f'{{"row": 0, "col": 0, "matrix": [[1, {third}], [3, 1]], "degree": 0}}'
    for text in (
        f"{HEADER}\n0,0,1,{third},3,1,0",
        f"%%MatrixMarket matrix array real general\n2 2\n1\n3\n{third}\n1",
        f"%%MatrixMarket matrix array complex general\n2 2\n0 1\n3 0\n0 {third}\n1 0",
        f'{{"format": "gppm-instance/1", "field": "QQ", "shape": [1, 1], "blocks": [{record}]}}',
    ):
        warns_once(gppm.load, io.StringIO(text))
    for entry in third, Decimal(third):
        warns_once(gppm.from_matrix, [[1, entry], [3, 1]])


def test_a_sum_of_repeated_floats_is_still_rounded():
    places = [0, 0, 0, 1, 1], [0, 1, 1, 0, 1]
    warns_once(gppm.from_matrix, scipy.sparse.coo_array(([1, 1 / 6, 1 / 6, 3, 1], places)))


@pytest.mark.parametrize(
    "block",
    [
        [[1, "0.33"], [3, 1]],
        [[1, 1], [1, "1.000001"]],
        [[1, 1], [1, 1.00000001]],
        [[1, 1], [1, 1 + 2**-20]],
        [[1, Fraction(333333333333333, 10**15)], [3, 1]],
        [[10**9 + 1, 10**9], [10**9, 10**9 - 1]],
        np.float32([[1001, 1000], [1000, 999]]),
        np.float16([[31, 30], [30, 29]]),
    ],
)
def test_exact_and_short_numbers_do_not_warn(block):
    assert gppm.solve(gppm.from_matrix(block)).rank == 2


def test_a_whole_float_means_itself():
    assert gppm.assignment(np.float32([[1000000064]])).values == (0, 1000000064)
    for weights in np.float16([[8200, 8192], [8216, 8216]]), np.float16([[8216, 0.5], [8224, 6]]):
        assert gppm.assignment(weights).values == gppm.assignment(weights.astype(float)).values
    A = PartitionedMatrix(np.float32([[[[1000000064, 0.5], [0, 0]]]]), np.float32([[2**40]]))
    assert A.blocks() == {(0, 0): ([[1000000064, Fraction(1, 2)], [0, 0]], 2**40)}


@pytest.mark.parametrize("dtype", ["f4", "f8", "c8", "c16"])
def test_log2_of_a_power_of_two(dtype):
    powers = np.arange(-100, 100)

    def degrees(A):
        return [degree for _, degree in A.blocks().values()]

    M = (-(2.0**powers)).astype(dtype).reshape(1, -1)
    below = np.nextafter(M.real, 0, dtype=M.real.dtype).astype(dtype)
    for numbers, expected in (M, powers), (below, powers - 1):
        for container in numbers, [[*numbers[0], Fraction(0)]], sympy.Matrix(numbers):
            assert degrees(gppm.from_matrix(container, 1, 1, "log2")) == list(expected)
        found = degrees(gppm.load(market(numbers), rows=1, cols=1, degrees="log2"))
        for x, k, degree, right in zip(numbers.real.flat, powers, found, expected):
            prints = {Fraction(f"{-(2.0**k):.{n}e}") for n in range(4, 17)}
            assert degree == (
                k if Fraction(np.format_float_positional(x)) in prints else right
            )  # a print of both is the power


def test_log2_of_an_exact_number_just_below_a_power():
    numbers = [[2**60 - 1, Fraction(2**70 - 1, 2**95), "0.99999999999999999", 2097150.0]]
    A = gppm.from_matrix(numbers, 1, 1, "log2")
    assert [degree for _, degree in A.blocks().values()] == [59, -26, -1, 20]


def test_print_options_have_no_effect():
    blocks = [np.float64(1 / 3), np.float32(1 / 3)], [np.longdouble(1) / 3, 1j / np.float64(3)]
    expected = gppm.from_matrix(blocks), gppm.assignment(blocks[:1]).values
    with np.printoptions(legacy="1.13", precision=2):
        assert (gppm.from_matrix(blocks), gppm.assignment(blocks[:1]).values) == expected


def test_booleans_are_zero_and_one():
    M = np.array([[True, False], [True, True]])
    frame = pd.DataFrame(M)
    for container in M.tolist(), list(M), frame, frame.astype("boolean"), frame.astype({0: int}):
        assert gppm.from_matrix(container) == gppm.from_matrix(M.astype(int))
        assert gppm.assignment(container).values == (0, 0, 1)
    assert PartitionedMatrix([[M.tolist()]], [[0]]) == gppm.from_matrix(M)


@pytest.mark.parametrize("build", [gppm.from_matrix, gppm.assignment, gppm.from_sympy])
@pytest.mark.parametrize(
    ("given", "message"),
    [
        (np.ones((2, 2), "m8[ns]"), "divide"),
        (pd.DataFrame({"a": pd.to_timedelta([1], "s"), "b": [1]}), "divide"),
        (np.ones((2, 2, 2)), r"2 dimensions.*\(2, 2, 2\)"),
        ([{"a": 1, "b": 2}, {"a": 3, "b": 4}], "list of dicts.*DataFrame"),
        ({(0, 0): 1}, "dict"),
        ([[1, 2], [3]], r"unequal lengths.*\[1\]"),
        (np.zeros(2, "i4,i4"), "named fields"),
        ("text", "expected a matrix"),
    ],
)
def test_what_is_no_matrix(build, given, message):
    with pytest.raises(gppm.InputError, match=message):
        build(given)


@pytest.mark.parametrize(
    "gapped",
    [
        np.ma.masked_equal([[1, 2]], 2),
        list(np.ma.masked_equal([[1, 2]], 2)),
        [[1, pd.NA]],
        pd.DataFrame([[1, None]], dtype="Int64"),
    ],
)
def test_a_gap_is_ambiguous_in_a_matrix_of_entries(gapped):
    with pytest.raises(gppm.InputError, match=r"\(0, 1\) is masked or missing.*fillna"):
        gppm.from_matrix(gapped)
