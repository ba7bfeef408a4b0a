"""Long degrees and floats go through the same kernels, and take the same steps."""

import warnings
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gppm
from gppm.examples import random_matrix
from gppm.fast import compiling, driver, forest, search
from gppm.fast.growth import advance
from gppm.fast.words import WIDTHS, beyond_reach, number_type
from gppm.fast.zeros import NONZERO, PRIME, UNKNOWN, machine_row, make_algebra, zero_test
from gppm.fields.arithmetic import pairing
from gppm.matrix import decimals
from gppm.paper.algorithm import rounds
from gppm.paper.duality import State
from tests import proved


def with_degrees(A, degree):
    blocks = {key: (block, degree(d, *key)) for key, (block, d) in A.blocks().items()}
    return gppm.PartitionedMatrix.from_blocks(blocks, A.shape)


def zigzag(n, top):
    """A chain that makes c fall as far as a path can, and leaves a last search with no path."""
    one = [[1, 0], [0, 0]]
    blocks = {(i, i): (one, -top) for i in range(n)} | {
        (i + 1, i): (one, top) for i in range(n - 1)
    }
    return gppm.PartitionedMatrix.from_blocks(blocks | {(0, n): (one, -top)})


@pytest.mark.parametrize("width", WIDTHS[:2])
def test_at_the_limit_of_a_width_machine_code_agrees_with_python_integers(width, monkeypatch):
    top = 2 ** (64 * width - 4) // beyond_reach(2 * 81, 0) - 2
    dense = with_degrees(
        random_matrix((40, 41), density=1), lambda d, i, j: (-1) ** d * (top - i * j)
    )
    for A in zigzag(40, top), dense:
        assert forest.make_forest(A, 0).level.dtype.itemsize == 8 * width
        compiled = gppm.solve(A, "fast")
        gppm.verify(A, compiled)
        with monkeypatch.context() as patch:
            patch.setattr(forest, "number_type", lambda _: np.dtype(object))
            plain = gppm.solve(A, "fast")
        assert list(plain.certificates) == list(compiled.certificates)
    assert number_type(beyond_reach(2 * 81, top)) != number_type(beyond_reach(2 * 81, top + 3))


@pytest.mark.parametrize("bits", [70, 200, 400, 1200, 1400])
def test_the_last_digit_of_a_long_degree_counts(bits, monkeypatch):
    monkeypatch.setattr(driver, "choose_advance", lambda f, **_: partial(advance, f))
    A = with_degrees(random_matrix((9, 9), density=1), lambda d, i, j: (d % 2 << bits) - i * j % 7)
    assert proved(A, "fast") == proved(A, "paper")


@given(st.integers(0, 10**6), st.integers(1, 6), st.integers(1, 6))
def test_the_overflow_bound_holds_to_the_last_search(seed, mu, nu):
    A = with_degrees(random_matrix((mu, nu), seed=seed), lambda d, i, j: 9 * (-1) ** (d + i))
    for B in A, zigzag(mu, 9):
        state = State(B)
        fast = search.FastSearch(state)
        for k, _ in enumerate(rounds(state, fast)):
            fast.potential_changes()
            state.c, pairs = int(fast.driver.forest.level[forest.C]), max(0, k - 1)
            assert state.c >= -(4 * pairs + 1) * 9
            assert all(0 <= p <= (4 * pairs + 2) * 9 for p in state.p)


ENTRIES = st.sampled_from([0, 1, -1, 2, PRIME, -PRIME, PRIME**3, 2**61, 10**30, 1 - 10**30])
FLOATS = st.sampled_from(
    [0.0, 1.0, -0.5, 0.1, 1 / 3, -1 / 3, 1e-30, 3e22, PRIME / 10, 1234.56789e-9]
)


@given(
    st.lists(ENTRIES, min_size=4, max_size=4) | st.lists(FLOATS, min_size=4, max_size=4),
    st.tuples(ENTRIES, ENTRIES).filter(any),
    st.tuples(ENTRIES, ENTRIES).filter(any),
)
def test_a_verdict_of_the_machine_is_true(entries, u, v):
    with warnings.catch_warnings(action="ignore"):
        A = gppm.PartitionedMatrix([[[entries[:2], entries[2:]], [[1, 0], [0, 1]]]], [[0, 0]])
    algebra, form = make_algebra(A), A.table.form(0)
    x, y = form[0] * v[0] + form[1] * v[1], form[2] * v[0] + form[3] * v[1]
    for line in u, (y, -x) if x or y else u:
        algebra.lines[[0, 2]] = machine_row(line, 62, PRIME), machine_row(v, 62, PRIME)
        verdict = zero_test(algebra, 0, 0, 2)
        assert verdict == UNKNOWN or (verdict == NONZERO) == (pairing(line, form, v) != 0)


@pytest.mark.parametrize("decimals", [0, 1, 17])
def test_float_blocks_give_the_certificates_of_their_exact_values(decimals):
    rng = np.random.default_rng(decimals)
    blocks = rng.choice([0, 0.5, *rng.normal(size=2).round(decimals)], (12, 12, 2, 2))
    with warnings.catch_warnings(action="ignore"):
        A = gppm.PartitionedMatrix(blocks, rng.integers(0, 4, (12, 12)))
    exact = gppm.PartitionedMatrix.from_blocks(A.blocks(), A.shape)
    result = gppm.solve(A, "fast", check=True)
    gppm.verify(exact, result)
    assert result.deltas == proved(exact, "paper")


def test_a_float_assignment_is_exact_and_leaves_its_degrees_packed():
    weights = np.random.default_rng(0).random((30, 30)) ** 4
    best = gppm.assignment(weights, method="fast")
    assert "degrees" not in vars(best.matrix.table) and best.matrix.edges.max_degree() < 0
    gppm.verify(best.matrix, best.result)
    exact = np.vectorize(gppm.QQ.element, otypes=[object])(weights)
    assert best.values == gppm.assignment(exact, method="paper").values


def test_nothing_leans_on_the_width_of_numpys_default_integer(monkeypatch):
    """It is 32 bits in NumPy 1 on Windows."""
    rng = np.random.default_rng(0)
    costs = [rng.random((150, 150)), rng.integers(10**9, size=(9, 9)) / 1e3, np.eye(9) * 1e12 + 0.5]
    blocks = rng.choice([0.5, 1e9, 1 / 3, 7.0], (9, 9, 2, 2))

    def answers():
        with warnings.catch_warnings(action="ignore"):
            A = gppm.PartitionedMatrix(blocks, np.eye(9, dtype=int))
        results = [gppm.assignment(x, method="fast").result for x in costs]
        return [result.to_dict() for result in (*results, gppm.solve(A, "fast"))]

    def narrowing(make, place_of_dtype):
        def narrow(*args, **options):
            made = make(*args, **options)
            is_default = len(args) <= place_of_dtype and "dtype" not in options
            if is_default and made.dtype == np.int64 and (np.abs(made) < 2**31).all():
                return made.astype(np.int32)
            return made

        return narrow

    wide, loaded = answers(), len(compiling.LOADED)
    for name, place in ("arange", 3), ("array", 1), ("full", 2):
        monkeypatch.setattr(np, name, narrowing(getattr(np, name), place))
    decimals._units.cache_clear()
    assert answers() == wide and len(compiling.LOADED) == loaded
