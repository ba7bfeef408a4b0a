"""Floats that are right for their digits, and wrong for the model."""

import math
import os
import pickle
import warnings
from random import Random

import numpy as np
import pytest
import sympy
from sympy import Matrix, eye

import gppm
from tests.applications.minors import expanded_deltas, s

pytestmark = pytest.mark.filterwarnings("error::gppm.NearlySingularWarning")
m, k1, k2 = sympy.symbols("m k1 k2")


def chain(*values):
    """The nodal matrix of elements in a row."""
    M = np.zeros((len(values) + 1,) * 2)
    for i, x in enumerate(values):
        M[i : i + 2, i : i + 2] += [[x, -x], [-x, x]]
    return Matrix(M)


def turned_integrators(n):
    Q = np.linalg.qr(np.random.default_rng(0).normal(size=(n, n)))[0]
    A, B, C = map(Matrix, (Q @ np.eye(n, k=1) @ Q.T, Q[:, -1:], Q[:, :1].T))
    return (s * eye(n) - A).row_join(-B).col_join(C.row_join(Matrix([0])))


LEVER = Matrix([1 - 0.3, 0.3])
RESIDUE = (3.552713678800501e-15 * s**2 + 1.2434497875801753e-14 * s + 1.0) / (
    s**3 + 6.0 * s**2 + 11.0 * s + 6.0
)
CANONICAL = Matrix(
    [[s + 6.0, 11.0, 6.0, -1.0], [-1.0, s, 0, 0], [0, -1.0, s, 0], [7.7e-16, -2e-15, 6.0, 0]]
)
SPOILT = {  # each with its last order at infinity, as it was meant
    "capacitors": (s * chain(1e-8, 2e-8) + eye(3), 0),
    "thirty capacitors": (s * chain(*(1e-9 / n for n in range(1, 31))) + eye(31), 0),
    "fractions": (Matrix([(1 / 3) / (s + 1) - (1 / 2) / (s + 2) + (1 / 6) / (s + 4)]), -3),
    "three integrators": (turned_integrators(3), -3),
    "six integrators": (turned_integrators(6), -6),
    "a residue": (Matrix([RESIDUE]), -3),
    "a motor": (
        Matrix([(1.2e-9 * s**2 + 3e-4 * s + 3.086e9) / (s**3 + 1.4545e6 * s**2 + 8.614e7 * s)]),
        -3,
    ),
    "a canonical form": (CANONICAL, -3),
    "its dual, shuffled": (CANONICAL.T[[3, 1, 0, 2], [2, 3, 0, 1]], -3),
    "a lever": (m * s**2 * LEVER * LEVER.T + sympy.diag(k1, k2), 0),
}


def in_other_units(M, seed):
    source = Random(seed)

    def units(n):
        return sympy.diag(*(sympy.Integer(10) ** source.randint(-20, 20) for _ in range(n)))

    return units(M.rows) * M.xreplace({s: s * units(1)[0]}) * units(M.cols)


@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize("name", SPOILT)
def test_a_spoilt_cancellation_gets_a_warning_and_rtol_mends_it(name, seed):
    M, order = SPOILT[name]
    M = M if seed is None else in_other_units(M, seed)
    with pytest.warns(gppm.NearlySingularWarning, match=r"entr.* \[\d+, \d+\].*rtol=1e-12"):
        written = gppm.analyze(M, s)
    written.verify()
    meant = gppm.analyze(M, s, rtol=1e-12)
    assert written.exact and written.orders_at_infinity[-1] > order == meant.orders_at_infinity[-1]
    assert not meant.exact and "not exact" in str(pickle.loads(pickle.dumps(meant)))
    with pytest.raises(gppm.CertificateError, match="rtol"):
        meant.verify()


@pytest.mark.parametrize("seed", [None, 1, 2])
@pytest.mark.parametrize(
    "M",
    [
        Matrix([[1e-12 * s + 1e-6, -1e-6], [-1e-6, 1e-6 + 1e3 * s]]),
        Matrix([1e-12 * s + 1 / (1.0 * s + 0.01)]),
        Matrix([(1e-12 * s + 1e-6) / (1e-3 * s + 1.0)]),
        Matrix([(s + 1000.0) ** 5 / (s + 1.0) ** 5]),
        Matrix([[s + 1e6, 0, -1e6], [-1.0, s + 1.0, 0], [1e-6, 1.0, 0]]),
        Matrix([[s, -1.0, 0], [0, s, -1.0], [1.0, 1e-17, 0]]),  # no pole gives a scale
        Matrix(  # a slow path, which alone tells the inputs apart
            [[s + 1e9, 0, 0, -1e9, -1e9], [0, s + 1.0, 0, 0, -1.0], [0, -1.0, s + 1.0, 0, 0]]
            + [[1.0, 0, 0, 0, 0], [1.0, 0, 1.0, 0, 0]]
        ),
        Matrix([(s**2 + s + 1.5) / (s**4 + 3.0 * s**3 + 2.0 * s**2 + 1e-15 * s + 2e-16)]),
        *(  # a double integrator in other coordinates
            Matrix([[s - x, -x, -1.0], [x, s + x, 0], [0, 1.0, 1.0]]) for x in (1.0, 0.3)
        ),
        s * chain(1e-12, 1e-3) + sympy.diag(1e-12 * s, 1e-6, 1e-6),
        s * Matrix(np.random.default_rng(0).normal(size=(20, 20))) + eye(20),
    ],
)
def test_small_is_not_suspect(M, seed):
    M = M if seed is None else in_other_units(M, seed)
    model = gppm.analyze(M, s, rtol=1e-12)
    assert model.exact and model.rtol is None and model.deltas == gppm.analyze(M, s).deltas


def test_a_cancellation_that_is_exact_in_decimals_needs_no_word():
    assert gppm.analyze([[0.5 * s + m, 1.5 * s], [s, 3 * s]], s).deltas == (0, 1, 1)
    assert gppm.analyze([[s / 3, 1.0 * s], [s, 3 * s]], s).rank == 1


def test_rtol_is_about_the_size_of_what_is_forgiven():
    M = [[s, s], [s, (1 + 1e-7) * s + 1]]
    assert [gppm.analyze(M, s, rtol=x).index for x in (None, 0, 1e-9, 1e-5)] == [0, 0, 0, 1]
    assert gppm.analyze(M, s, rtol=1e-5).unknown_indices == (1, 1)


def test_a_circuit_of_floats_with_no_ground():
    M = chain(0.1, 0.2) + s * chain(1e-8, 2e-8)
    model = gppm.analyze(M, s, rtol=1e-12, equations=["a", "b", "c"])
    assert model.deltas == (0, 1, 2, -math.inf)
    assert model.reason == "1 equation (a + b + c) involves no unknown"


def test_a_transfer_matrix_of_rank_one():
    G = Matrix([1 / (s + 0.7), (s + 0.1) / (s + 3)]) * Matrix([[1 / 3, (s + 1 / 7) / (s + 2)]])
    model = gppm.analyze(
        G.applyfunc(lambda x: sympy.expand(sympy.numer(x)) / sympy.denom(x)), s, rtol=1e-12
    )
    assert model.rank == 1 and "singular" in str(model)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_the_advice_suits_the_precision(dtype):
    u = dtype([np.cos(0.7), np.sin(0.7)])
    with pytest.warns(gppm.NearlySingularWarning) as caught:
        assert gppm.analyze(np.outer(u, u), s).rank == 2
    rtol = float(str(caught[0].message).split("rtol=")[1].split(",")[0])
    assert gppm.analyze(np.outer(u, u), s, rtol=rtol).rank == 1


def test_complex_numbers_and_functions():
    z = (0.1 + 0.7j) * sympy.sin(m)
    M = s * Matrix([[1, z], [1 / 3, sympy.expand(z * (1 / 3))]]) + eye(2)
    assert gppm.analyze(M, s, rtol=1e-12).deltas == (0, 1, 1)


@pytest.mark.filterwarnings("ignore:Badly conditioned")
def test_the_conversions_of_python_control():
    control = pytest.importorskip("control")
    G = control.ss2tf(control.ss(control.tf([1], [1, 6, 11, 6])))
    assert gppm.analyze(G, rtol=1e-12).deltas == (0, -3)
    for poles in [1.1, 2.3, 3.7, 4.1, 5.9], [2, 2, 3, 1e4], [0, 0.3, 7]:
        system = control.ss(control.ss2tf(control.ss(control.zpk([], [-x for x in poles], 1e3))))
        assert gppm.analyze(system, rtol=1e-12).orders_at_infinity[-1] == -len(poles)


def circuit(source, number):
    """Nodal equations with standard values, added up in the given type of number."""
    order = source.randint(3, 5)
    C, G = (np.full((order + 1, order + 1), number("0"), object) for _ in "CG")
    for M, powers, count in (C, (-9, -8, -7), order - 1), (G, (2, 3, 5), order + 1):
        for _ in range(count):
            x = number(f"{source.choice([1.0, 2.2, 3.3, 4.7, 6.8])}e{source.choice(powers)}")
            ends = source.sample(range(source.random() < 0.7, order + 1), 2)
            M[np.ix_(ends, ends)] += np.array([[1, -1], [-1, 1]]) * (x if M is C else 1 / x)
    return s * Matrix(C[1:, 1:]) + Matrix(G[1:, 1:])


@pytest.mark.parametrize("seed", range(int(os.environ.get("GPPM_MODEL_SEEDS", 12))))
def test_standard_components_are_right_or_warned_of(seed):
    meant, M = (circuit(Random(seed), number) for number in (sympy.Rational, float))
    truth = expanded_deltas(meant)
    with warnings.catch_warnings(record=True, action="always") as caught:
        written = gppm.analyze(M, s)
    assert bool(caught) == (written.deltas != truth)
    model = gppm.analyze(M, s, rtol=1e-12)
    assert model.deltas == truth and model.exact == (not caught) and str(model)


def test_the_indices_of_lines_allow_for_rounding():
    M = [[1, 0, 0], [0.1 + 0.2, 1, 0], [0.3 * s, s, 1]]
    assert gppm.analyze(M, s, rtol=1e-9).equation_indices == (1, 2, 1)
    with pytest.warns(gppm.NearlySingularWarning, match=r"indices \(2, 2, 1\) rest on"):
        assert gppm.analyze(M, s).equation_indices == (2, 2, 1)


def test_floats_inside_functions():
    pytest.importorskip("flint")
    M = [[sum(sympy.cos(m - 2 * np.pi * i / 3) for i in range(3)) * s + 1]]
    with pytest.warns(gppm.NearlySingularWarning):
        assert gppm.analyze(M, s).deltas == (0, 1)
    assert gppm.analyze(M, s, rtol=1e-12).deltas == (0, 0)
    assert gppm.analyze([[(sympy.cos(m) + sympy.cos(m + 3.14)) * s + 1]], s).deltas == (0, 1)


def test_a_residue_of_higher_order():
    top = 1.6e-14 * s**4 + 1.7e-13 * s**3 + 7.7e-13 * s**2 + 1.4e-12 * s + 1
    G = top / sympy.prod(s + n + 0.1 for n in range(1, 6)).expand()
    assert gppm.analyze([[G]], s, rtol=1e-12).deltas == (0, -5)


def test_a_parameter_has_no_size():
    assert gppm.analyze(s * Matrix([[1.0 + 1e-15 * m, 2.0], [2.0, 4.0]]) + eye(2), s).index == 0
    assert gppm.analyze([[(1e-13 * s + 1) / (m * s + 1)]], s).deltas == (0, 0)


def test_indices_are_given_where_rounding_cannot_be_checked():
    a, b = sympy.symbols("a b")
    tiny = (0.1 + 0.2) * a - 0.3 * a * (1 + b) + 0.3 * a * b
    with pytest.warns(gppm.NearlySingularWarning, match="could not be checked"):
        model = gppm.analyze([[1, s, 0], [0, 1, 1 / tiny], [0, 0, 1]], s)
    with pytest.warns(gppm.NearlySingularWarning, match="the indices"):
        assert model.unknown_indices == (2, 1, 1)
