"""`analyze` on the models that engineers write, and on those that it must refuse."""

import contextlib
import math
import os
import pickle
from random import Random

import numpy as np
import pandas as pd
import pytest
import sympy
from sympy import I, Matrix, cos, exp, eye, pi, sin, sqrt
from sympy.physics.control import TransferFunction, TransferFunctionMatrix

import gppm
from benchmarks.models import dense_pencil, looped_ladder
from gppm.applications.models import polynomials
from gppm.applications.models.algebra import ExactAlgebra
from gppm.applications.models.points import BALL_FUNCTIONS, Point, without_switches
from gppm.applications.models.quotients import _as_cosines
from tests import python
from tests.applications.minors import checked, expanded_deltas, s

pytestmark = pytest.mark.filterwarnings("ignore:s does not occur")

a, b, c, k, n, L, R, C, theta, tau = sympy.symbols("a b c k n L R C theta tau")
k1, k2, k3, m1, m2, m3 = sympy.symbols("k1:4 m1:4")
p, q = sympy.symbols("p q", positive=True)
INF = math.inf
CHAIN = Matrix([[k1 + k2, -k2, 0], [-k2, k2 + k3, -k3], [0, -k3, k3]])
RING = Matrix([[a + c, -a, -c], [-a, a + b, -b], [-c, -b, b + c]])

WRITTEN = {
    "companion": s * eye(4) - Matrix([[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [-a, -b, -c, -k]]),
    "tridiagonal": s * eye(4) - Matrix(4, 4, lambda i, j: {0: -2, 1: 1}.get(abs(i - j), 0)),
    "dense numbers": s * eye(4) - Matrix(4, 4, range(1, 17)),
    "descriptor": s * sympy.diag(1, 1, 0) - Matrix([[0, 1, 0], [-k / m1, 0, 1 / m1], [1, 0, 0]]),
    "nilpotent": s * Matrix([[0, 1, 0], [0, 0, 1], [0, 0, 0]]) - eye(3),
    "Rosenbrock": Matrix([[s + 1, -2, -1], [-3, s + 4, -1], [1, 1, 0]]),
    "nodal": Matrix([[1 / R + C * s, -C * s, 1], [-C * s, C * s + 1 / (L * s), 0], [1, 0, 0]]),
    "masses": sympy.diag(m1, m2, m3) * s**2 + CHAIN,
    "equal masses": (m1 * eye(3) * s**2 + CHAIN).subs({k1: k, k2: k, k3: k}),
    "a massless node": sympy.diag(m1, 0, m3) * s**2 + CHAIN * (1 + tau * s),
    "grounded springs": CHAIN,
    "pendulum": Matrix([[m1 * s**2 + k, 0, a], [0, m1 * s**2 + k, b], [a, b, 0]]),
    "lags": Matrix([[k1 / (a * s + 1), k2 / (b * s + 1)], [k3 / (c * s + 1), k / (s**2 + s)]]),
    "one lag": Matrix([[1, 2, 3], [4, 5, 6]]) / (tau * s + 1),
    "a turns ratio": L * s * Matrix([[1, n], [n, n**2]]) + R * eye(2),
    "a root for a ratio": L * s * Matrix([[1, sqrt(2)], [sqrt(2), 2]]) + R * eye(2),
    "complex": Matrix([[s, I * s], [I * s, 1 - s]]),
    "far apart": Matrix([[L * s, 0, 2 * L * s], [0, C * s, 1], [2 * L * s, 1, 4 * L * s + R]]),
    "numeric nodal": Matrix([[2, -1, 0], [-1, 3 * s + 1, -3 * s], [0, -3 * s, 3 * s + 5]]),
    "a cycle of two": Matrix([[s, 0, a, 0], [0, s, 0, a], [b, 0, 0, 0], [0, b, 0, 0]]),
    "a ring of capacitors": s * RING + sympy.diag(k1, k2, k3),
    "geared inertias": m1 * s**2 * Matrix([1, 2, 3]) * Matrix([[1, 2, 3]]) + sympy.diag(k1, k2, k3),
    "no ground": CHAIN.subs(k1, 0) + C * s * Matrix([1, 0, -1]) * Matrix([[1, 0, -1]]),
    "equal blocks": Matrix(sympy.BlockMatrix([[eye(2)] * 2] * 2)),
    "a derivative of another": Matrix([[1, s], [s, s**2]]),
    "frozen in time": Matrix([[1, -tau], [s, -tau * s]]),
    "cancelling": Matrix([[(s + a) ** 2 - s**2, 1 / (s + 1) - 1 / (s + 2)], [s / (s + 1) - 1, 1]]),
}


@pytest.mark.parametrize("name", WRITTEN)
def test_a_model_as_written_is_exact(name):
    model = checked(WRITTEN[name], expanded_deltas(WRITTEN[name]))
    assert model.exact and all(type(d) is int or d == -INF for d in model.deltas)
    assert str(pickle.loads(pickle.dumps(model))) == str(model)


x, y, angle = (sympy.Function(name)(tau) for name in ("x", "y", "phi"))
bar = Matrix([cos(theta), sin(theta)])
whole = sympy.Symbol("j", integer=True)
element = sympy.IndexedBase("K")


@pytest.mark.parametrize(
    "rows, deltas",
    [
        ([[s**2, 0, sin(angle)], [0, s**2, cos(angle)], [sin(angle), cos(angle), 0]], (0, 2, 4, 2)),
        ([[x * s, x.diff(tau) * s], [y, x]], (0, 1, 1)),
        ([[element[0] * s, element[1] * s], [element[1], element[0]]], (0, 1, 1)),
        (k * s * bar * bar.T + eye(2), (0, 1, 1)),
        ([[p * s + R, sqrt(p * q) * s], [sqrt(p * q) * s, q * s + R]], (0, 1, 1)),
        ([[s, pi * s], [pi * s, pi**2 * s + 1]], (0, 1, 1)),
        ([[exp(a) * s, s], [s, exp(-a) * s]], (0, 1, -INF)),
        ([[(sin(a) ** 2 + cos(a) ** 2 - 1) * s + 1]], (0, 0)),
        ([[1 / (((a + 1) ** 2 - a**2 - 2 * a - 1) * s + 1)]], (0, 0)),
        ([[sympy.Symbol("z", zero=True) * s + 1]], (0, 0)),
        ([[s / sympy.Abs(a), sympy.Max(p, q)], [1, whole]], (0, 1, 1)),
        ([[0.1 * s, 0.3 * s], [1.0, 3]], (0, 1, -INF)),
        ([[s**2.0 + 1j]], (0, 2)),
        ([[1, 1], [1, 1 + sqrt(2) / 10**200]], (0, 0, 0)),
        (
            [[sympy.prod(1 + x * s for x in sympy.symbols("x:60")) / s ** (10**20)]],
            (0, 60 - 10**20),
        ),
    ],
)
def test_coefficients_of_every_kind(rows, deltas):
    assert checked(Matrix(rows), deltas).exact


@pytest.mark.parametrize(
    "rows",
    [
        [[1 - cos(a), sin(a)], [sin(a), 1 + cos(a)]],
        [[sin(2 * a), sin(a)], [2 * cos(a), 1]],
        [[sympy.log(p * q), 1], [sympy.log(p) + sympy.log(q), 1]],
        [[sqrt(3 + 2 * sqrt(2)), 1], [1 + sqrt(2), 1]],
        [[sqrt(p**2 + 2 * p + 1), 1], [p + 1, 1]],
        [[cos(pi * whole / 2) * sin(pi * whole / 2), 0], [0, 1]],
        [[sympy.floor(whole / 2) + sympy.ceiling(whole / 2), 1], [whole, 1]],
        [[sympy.Function("f")((a**2 + a) / (a + 1)), 1], [sympy.Function("f")(a), 1]],
        [[sympy.besselj(1, a), 1], [a * (sympy.besselj(0, a) + sympy.besselj(2, a)) / 2, 1]],
        [[sympy.Integral(2 * b, (b, 0, a)), 1], [a**2, 1]],
        [[sympy.Function("f")(a * (b + 1)), 1], [sympy.Function("f")(a * b + a), 1]],
        [
            [sympy.Function("f")(sympy.Add(a, a, evaluate=False)), 1],
            [sympy.Function("f")(2 * a), 1],
        ],
        [[cos(pi / 7) - cos(2 * pi / 7) + cos(3 * pi / 7), 1], [1, 2]],
    ],
)
@pytest.mark.parametrize("parts", [{}, {"rows": 1, "cols": 1}])
def test_a_hidden_relation_is_not_missed(rows, parts):
    checked(Matrix(rows), (0, 0, -INF), may_refuse=True, **parts)


@pytest.mark.parametrize("function", BALL_FUNCTIONS)
def test_balls_take_the_branches_that_sympy_takes(function):
    for argument in (a + 2, -a - 2, I * (a + 2), -I * (a + 2), a / 2 - I):
        point = Point([function(argument)])
        expected = complex(function(argument).xreplace(point.held))
        assert complex(point.value(function(argument))) == pytest.approx(expected)


@pytest.mark.parametrize("fact", ["negative", "imaginary", "even", "odd", "prime", "irrational"])
def test_parameters_with_assumptions(fact):
    z = sympy.Symbol("z", **{fact: True})
    assert checked(Matrix([[exp(z) * s, z], [z, 1 / s]]), (0, 1, 0)).exact


@pytest.mark.parametrize(
    "form",
    [
        sympy.SparseMatrix,
        sympy.ImmutableMatrix,
        sympy.ImmutableSparseMatrix,
        Matrix.tolist,
        np.array,
    ]
    + [lambda M: sympy.BlockMatrix([[M[:, :1], M[:, 1:]]])]
    + [lambda M: TransferFunctionMatrix.from_Matrix(M, s)]
    + [lambda M: [[TransferFunction(x, 1, s) for x in row] for row in M.tolist()]]
    + [lambda M: [[sympy.Poly(x, s) for x in row] for row in M.tolist()]],
)
def test_any_container(form):
    assert gppm.analyze(form(WRITTEN["pendulum"]), s).deltas == (0, 2, 4, 2)


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (2, 0), (1, 1), (2, 3)])
def test_zero_and_empty_matrices(shape):
    model = checked(sympy.zeros(*shape), (0, *[-INF] * min(shape)))
    assert (model.exact, model.rank, model.orders_at_infinity) == (True, 0, ())
    assert "rank 0" in str(model)


def test_the_variable_is_found_by_its_name():
    for t in ("s", sympy.Symbol("s", positive=True)):
        assert gppm.analyze(WRITTEN["pendulum"], t).index == 3
    with pytest.warns(gppm.InputWarning, match="t does not occur.* s"):
        model = gppm.analyze(WRITTEN["pendulum"], "t")
    assert model.deltas == (0, 0, 0, 0) and "t does not occur" in str(model)


def test_a_singular_system_names_only_the_equations_at_fault():
    M = Matrix([[s, 1, 0, a], [0, 0, 0, b * s], [1, s, 1, 0], [0, 0, 0, 1]])
    model = gppm.analyze(M, s, equations=["e", "<f>", "g", "h"], unknowns=Matrix([a, b, c, x]))
    assert model.overdetermined == ([{"<f>": 1}, {"h": 1}], [{x: 1}])
    with pytest.raises(gppm.InputError, match=r"\(<f>, h\) involve only 1 unknown \(x\(tau\)\)"):
        _ = model.index
    assert "&lt;f&gt;" in model._repr_html_()
    model = gppm.analyze(Matrix([[L * s, n * L * s], [n * L * s, n**2 * L * s]]), s)
    assert model.reason == "1 equation (n·row 0 − row 1) involves no unknown"
    assert "more unknowns" in gppm.analyze([[s, 1]], s).reason


@pytest.mark.parametrize(
    "M, options, message",
    [
        ([[1, exp(-s)]], {}, r"entry \(0, 1\): exp\(-s\) is not a rational function"),
        ([[sqrt(s)]], {}, "not a rational function"),
        ([[sympy.Function("f")(s)]], {}, "not a rational function"),
        ([[1 / ((a + 1) ** 2 - a**2 - 2 * a - 1)]], {}, "denominator"),
        ([[1 / (sympy.besselj(0, a) * s + 1)]], {}, "denominator"),
        ([[sympy.besselj(0, a) * s]], {}, r"cannot decide whether besselj\(0, a\) is zero"),
        ([[sympy.oo * s]], {}, "not finite"),
        ([[math.nan]], {}, r"entry \(0, 0\)"),
        ([["s + 1"]], {}, r"entry \(0, 0\)"),
        ([[sympy.Symbol("A", commutative=False)]], {}, "not a scalar"),
        ([[sympy.Symbol("two", even=True, prime=True) - 2]], {}, "assumptions on two"),
        ([[s, sympy.Symbol("s", real=True)]], {}, "symbols named s"),
        (s + 1, {}, "matrix"),
        ([[s]], {"t": s + 1}, "symbol"),
        ([[s]], {"t": None}, "name the variable"),
        ([[s]], {"rtol": -1}, "rtol must be"),
        ([[s]], {"rtol": "small"}, "rtol must be"),
        (eye(3), {"rows": 3}, "rows: a part of size 3"),
        (eye(2), {"equations": ["a"]}, "equations: expected a list of 2 names"),
        (eye(2), {"equations": ["a", (1, [2])]}, "cannot be a name"),
        (eye(2), {"unknowns": ["a", "a"]}, "given 2 times"),
    ],
)
def test_bad_input(M, options, message):
    if any(name in str(M) for name in ("exp", "sqrt", "besselj")):
        pytest.importorskip("flint")
    with pytest.raises(gppm.InputError, match=message):
        gppm.analyze(M, **{"t": s} | options)


def test_every_run_says_the_same_and_only_balls_need_flint():
    pytest.importorskip("flint")
    code = """
import os, sys
if os.environ["PYTHONHASHSEED"] == "2":
    sys.modules["flint"] = None
    os.environ["SYMPY_GROUND_TYPES"] = "python"
import sympy, gppm
a, b, c = sympy.symbols("a b c")
for M in ([[a + c, -a, -c], [-a, a + b, -b], [-c, -b, b + c]], [[sympy.sin(a)]]):
    try:
        print(gppm.analyze(M, "s").reason)
    except gppm.InputError as error:
        print(error)
"""
    one, two = (
        python(code, env=os.environ | {"PYTHONHASHSEED": seed}).stdout.splitlines() for seed in "12"
    )
    assert one[0] == two[0] and "row 0 + row 1 + row 2" in one[0]
    assert one[1] == "None" and "python-flint" in two[1]


def test_a_long_chain_of_equal_masses():
    order = 60
    entries = {(i, i): m1 * s**2 * (i % 2) + 2 * k for i in range(order)}
    entries |= {(i + d, i + 1 - d): -k for i in range(order - 1) for d in (0, 1)}
    model = gppm.analyze(sympy.SparseMatrix(order, order, entries), s)
    assert model.orders_at_infinity == (2,) * 30 + (0,) * 30 and model.index == 1


r = sympy.Symbol("r", real=True)
NOTHING = sin(r) ** 2 + cos(r) ** 2 - 1


@pytest.mark.parametrize(
    "coefficient, degree",
    [
        (sympy.floor(sympy.tanh(1000 * p)), 0),
        (sympy.sign(sin(NOTHING)), 0),
        (sympy.Heaviside(sin(NOTHING)) - sympy.S.Half, 0),
        (sympy.Piecewise((1, sin(NOTHING) < 0), (0, True)), 0),
        (sympy.Max(sympy.tanh(1000 * p), 1) - 1, 0),
        (sympy.floor(sympy.tanh(1000 * (NOTHING + 1))) - 1, 1),
        (sympy.Derivative(abs(r), r), 1),
        (sympy.diff(abs(a), a), 1),
        (sympy.Integral(r * sympy.sign(r), (r, -1, 1)), 1),
        (sympy.Subs(abs(r), r, 1) - sympy.Subs(abs(r), r, 2), 1),
        (sympy.im(sympy.asec(a)) - sympy.im(sympy.acos(1 / a)), 0),
        (sympy.sign(sympy.asec(a)) - I, 0),
        (sympy.Piecewise((0, sympy.im(sympy.LambertW(-p - 1)) > 1), (1, True)), 0),
        (sympy.Max(a, sympy.Piecewise((a + 1, b > 0))), 1),
    ],
)
def test_a_case_is_never_decided_by_an_unproved_float(coefficient, degree):
    checked(Matrix([[coefficient * s + 1]]), (0, degree), may_refuse=True)


@pytest.mark.parametrize(
    "expression",
    [
        *(f(3 * r - 1) for f in (sympy.Heaviside, lambda y: sympy.atan2(y, -r))),
        *(f(r - 2 * I * r + 1) for f in (sympy.sign, sympy.floor, sympy.ceiling)),
        *(f(a - 2 * I) for f in (sympy.re, sympy.im, sympy.conjugate, sympy.Abs)),
        *(f(r, 2 * r, sin(r)) for f in (sympy.Max, sympy.Min)),
        sympy.Piecewise((1, (r > 2) | (r < 0)), (r, (r > 0) & (r < 2)), (3, True)),
    ],
)
def test_a_clear_case_is_decided_as_sympy_decides_it(expression):
    point = Point([expression])
    expected = complex(expression.xreplace(point.held))
    assert complex(point.value(without_switches(expression, s, point))) == pytest.approx(expected)


def test_parameters_that_are_not_free_are_not_taken_for_free():
    f, A = sympy.Function("f"), sympy.MatrixSymbol("A", 2, 2)
    one, same = f(tau), f(tau * (1 + tau) - tau**2)
    top = [4 * one**2 * (1 - one**2) * s, sin(2 * sympy.asin(same)) ** 2 * s + 1]
    checked(Matrix([top, [s, s]]), (0, 1, 1), may_refuse=True)
    checked(Matrix([[A[1, 1], A[-1, -1]], [1, 1]]).applyfunc(lambda x: s * x), (0, 1, -INF), True)
    two = sympy.Function("two", prime=True, even=True)
    with pytest.raises(gppm.InputError, match="assumptions on two"):
        gppm.analyze([[two(tau) - 2, 0], [0, f(tau) * s]], s)


@pytest.mark.parametrize(
    "entry",
    [
        sympy.Heaviside(a * sympy.Symbol("z", zero=True) + I),
        sympy.Max(1, (a + I) ** 2 - a**2 - 2 * I * a + I) * s + 1,
        sympy.Lambda(a, a),
    ],
)
def test_an_entry_without_a_value_is_refused(entry):
    pytest.importorskip("flint")
    with pytest.raises(gppm.InputError, match="entry .0, 0"):
        gppm.analyze([[entry]], s)


def test_an_answer_for_one_region_says_which():
    at_rest = sympy.Function("q", real=True)(0)
    assert r in gppm.analyze([[(sympy.atan(r) + sympy.atan(1 / r) + pi / 2) * s + 1]], s).near
    assert at_rest in gppm.analyze([[(abs(at_rest) + at_rest) * s + 1]], s).near
    model = gppm.analyze([[(abs(p - 2) - p + 2) * s + 1]], s)
    assert model.deltas == (0, 1) and model.near[p] < 2 and "holds at p = 0." in str(model)
    assert gppm.analyze([[(1 - (-1) ** whole) * s + 1]], s).near[whole].is_odd
    assert not gppm.analyze([[sin(theta) * s + sqrt(p)]], s).near


def test_the_types_of_sympy_and_pandas():
    lag = TransferFunction(1, s + 1, s)
    pair = TransferFunctionMatrix([[lag]])
    for M in (
        pair * pair,
        [[lag * lag]],
        Matrix([[1 / s**2]]).to_DM(),
        [[sympy.QQ.frac_field(s)(s**-2)]],
    ):
        assert gppm.analyze(M, s).deltas == (0, -2)
    frame = pd.DataFrame([[s, 0], [2 * s, 0]], index=["e", "f"], columns=["x", "y"])
    assert gppm.analyze(frame, s).reason == "2 equations (e, f) involve only 1 unknown (x)"
    assert gppm.analyze(frame, s, rows=[["f", "e"]]).reduction.rows == [[1, 0]]


def test_a_model_over_a_number_field_pickles():
    model = gppm.analyze(WRITTEN["a root for a ratio"], s)
    gppm.to_sympy(model.matrix)
    loaded = pickle.loads(pickle.dumps(model))
    assert loaded.matrix == model.matrix and loaded.result.minor(1) == model.result.minor(1)


@pytest.mark.parametrize(
    "u",
    [
        (1 - exp(-tau / 3.0), 1 - exp(-tau)),
        (1 - exp(-0.1234 * tau), 1 - exp(-2.5 * tau)),
        (exp(-tau / 3.0), exp(-tau)),
        (p ** (1 / 3), p),
        (2 ** sympy.Rational(3333, 10000), sqrt(2)),
    ],
)
def test_float_exponents_make_no_huge_polynomials(u):
    checked(s * Matrix(u) * Matrix(u).T + eye(2), (0, 1, 1))


def test_powers_of_one_float_exponent_are_related():
    u = Matrix([1, 1 - exp(-tau / 3.0)])
    assert gppm.analyze(s * u * u.T + eye(2), s).deltas == (0, 1, 1)


def test_assumptions_that_split_or_fix_a_parameter():
    v, zero, f = sympy.Symbol("v", nonzero=True), sympy.Symbol("z", zero=True), sympy.Function("f")
    assert v in gppm.analyze([[(sqrt(v**2 * p + v**2) + v * sqrt(p + 1)) * s + 1]], s).near
    assert gppm.analyze([[(f(zero) - f(0)) * s + 1]], s).deltas == (0, 0)


def test_what_sympy_cannot_work_out_is_bad_input():
    pytest.importorskip("flint")
    ladder = sympy.S.One
    for i in range(200):
        ladder = sympy.Symbol(f"R{i}") + 1 / (s * sympy.Symbol(f"C{i}") + 1 / ladder)
    for M, message in [
        ([[ladder]], "nested too deeply"),
        (sympy.Inverse(sympy.ImmutableMatrix([[s, s], [s, s]])), "has no value"),
        ([[sympy.Piecewise((k, s > 0), (0, True))]], "not a rational function"),
        ([[1 / sympy.Heaviside(r - 5)]], "not finite"),
    ]:
        with pytest.raises(gppm.InputError, match=message):
            gppm.analyze(M, s)


@pytest.mark.parametrize(
    "one, same",
    [
        (sin(a) ** 2, (1 - cos(a)) * (1 + cos(a))),
        (sin(2 * a + b), 2 * sin(a) * cos(a) * cos(b) + cos(2 * a) * sin(b)),
        (sympy.tan(a / 2), sin(a) / (1 + cos(a))),
        (cos(a) + cos(a + 2 * pi / 3), -cos(a - 2 * pi / 3)),
        (exp(I * a), cos(a) + I * sin(a)),
        (1 - sympy.tanh(a) ** 2, sympy.cosh(a) ** -2),
        (sympy.tanh(a + b) * (1 + sympy.tanh(a) * sympy.tanh(b)), sympy.tanh(a) + sympy.tanh(b)),
        (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)),
        (sqrt(5 + 2 * sqrt(6)), sqrt(2) + sqrt(3)),
        (sqrt(p**2 + 2 * p + 1), p + 1),
        (sqrt(p * q + p), sqrt(p) * sqrt(q + 1)),
        (sqrt(1 - sin(p) ** 2), cos(p)),
        (sqrt(p / (q + 1) + 1) * sqrt(q + 1), sqrt(p + q + 1)),
        (sympy.cbrt(p + 1) ** 2 + sympy.cbrt(p + 1) + 1, p / (sympy.cbrt(p + 1) - 1)),
        (sympy.log(p * q), sympy.log(p) + sympy.log(q)),
    ],
)
def test_a_relation_among_functions_is_found_and_none_is_invented(one, same):
    checked(Matrix([[one * s + 1, k * s], [same * s, k * s]]), (0, 1, 1))
    checked(Matrix([[one, k * s], [same, k * s]]), (0, 1, -INF))
    checked(Matrix([[one, k * s], [same + sympy.Rational(1, 10**99), k * s]]), (0, 1, 1))
    checked(Matrix([[one, k * s], [-same, k * s]]), (0, 1, 1))


def test_the_equations_at_fault_in_the_users_names():
    model = gppm.analyze(WRITTEN["no ground"], s, equations=["left", "middle", "right"])
    assert model.deltas == (0, 1, 1, -INF)
    assert model.reason == "1 equation (left + middle + right) involves no unknown"
    assert gppm.analyze([[1, s], [s, s**2]], s).overdetermined == ([{0: s, 1: -1}], [])


def test_the_easier_side_is_cancelled():
    """Each row adds up to zero. A dependence of the rows would have 10⁸ terms."""
    M = Matrix(10, 10, lambda i, j: sympy.Symbol(f"w{i}_{j}"))
    M -= sympy.diag(*M * sympy.ones(10, 1))
    assert gppm.analyze(s * M + eye(10), s).orders_at_infinity == (1,) * 9 + (0,)
    checked(M, (0,) * 10 + (-INF,))


def test_the_benchmarks_models():
    checked(looped_ladder(5), (*range(11), *[10] * 5))
    checked(dense_pencil(8), (*range(8), 4))


def test_an_arm_that_carries_one_mass():
    angles, lengths = sympy.symbols("q:5"), sympy.symbols("l:5")
    tip = [sum(l * f(sum(angles[: i + 1])) for i, l in enumerate(lengths)) for f in (sin, cos)]
    J = Matrix(tip).jacobian(angles)
    checked(m1 * s**2 * J.T * J + k * eye(5), (0, 2, 4, 4, 4, 4))


def test_an_undecided_coefficient_is_named_and_bounds_are_called_bounds():
    pytest.importorskip("flint")
    M = sympy.diag(L * s, sympy.besselj(0, a) * s + 1)
    with pytest.raises(gppm.InputError, match=r"entry \[y, 1\]: .*besselj.*assume_generic=True"):
        gppm.analyze(M, s, equations=["x", "y"])
    with pytest.raises(gppm.InputError, match="whether besselj"):
        gppm.analyze([[s + sympy.besselj(0, a), 2 * s + 1], [1, 2]], s)
    model = checked(M, (0, 1, 2), may_refuse=True)
    assert not model.exact and model.tied == ((1, 1),)
    assert all("upper bounds" in text for text in (str(model), repr(model), model._repr_html_()))
    with pytest.raises(gppm.CertificateError, match="Attained"):
        model.verify()


def test_work_past_the_budget_is_refused(monkeypatch):
    monkeypatch.setattr(polynomials, "BUDGET", 5000)
    B = Matrix(5, 4, sympy.symbols("b:20"))
    M = s * B * B.T + eye(5)
    with pytest.raises(gppm.InputError, match="budget of 5,000 .*assume_generic=True"):
        gppm.analyze(M, s)
    assert gppm.analyze(M, s, assume_generic=True).deltas == (0, 1, 2, 3, 4, 5)


@pytest.mark.parametrize("test", [r > 5, r < 5])
def test_a_switch(test):
    on = sympy.Piecewise((1, test), (0, True))
    M = Matrix([[C * s, 1, 0], [1, 0, -on], [0, 1, -(1 - on)]])
    model = gppm.analyze(M, s)
    checked(M, truth := expanded_deltas(M.subs(model.near)))
    assert model.deltas == truth and "may not in other regions" in str(model)
    assert {model.index, gppm.analyze(M.subs(r, 9), s).index} == {1, 2}


def test_the_region_does_not_depend_on_the_order():
    M = sympy.diag(sin(q), (sympy.Max(p, q) - p) * s + 1, sin(p))
    assert gppm.analyze(M, s).near == gppm.analyze(M[::-1, ::-1], s).near != {}


def test_unknown_functions_of_states():
    mass, spring = sympy.Function("m"), sympy.Function("k")
    checked(Matrix([[mass(x) * s**2 + k]]), (0, 2))
    checked(Matrix([[mass(x).diff(tau) * s, mass(y) * s], [mass(y), mass(x)]]), (0, 1, 1))
    forces = Matrix([spring(a - b), -spring(a - b)])
    checked(forces.jacobian([a, b]) * s + eye(2), (0, 1, 1))
    checked(Matrix([[mass(a, b).diff(a, b) * s, s], [mass(a, b).diff(b, a), 1]]), (0, 1, -INF))


def test_unknown_functions_of_any_argument():
    pytest.importorskip("flint")
    spring, length = sympy.Function("k"), sqrt(a**2 + b**2)
    forces = spring(length) * Matrix([a, b])
    checked(forces.jacobian([a, b]) * s + eye(2), (0, 1, 2))
    checked(Matrix([[spring(a / b) * s, spring(b / a) * s], [1, 1]]), (0, 1, 1))
    checked(Matrix([[spring(length) * s, spring(abs(c)) * s], [1, 1]]), (0, 1, 1))


@pytest.mark.parametrize("outer", [lambda x: x, cos, sympy.Function("g"), lambda x: x.diff(a)])
def test_arguments_that_may_be_equal_matter_only_where_they_are_used(outer):
    pytest.importorskip("flint")
    f = sympy.Function("f")
    one, same = outer(f(a)), outer(f((a**2 + a) / (a + 1)))
    checked(Matrix([[one * s, same * s], [1, 1]]), (0, 1, -INF), may_refuse=True)
    assert checked(Matrix([[f(a) * s + same]]), (0, 1)).exact


def test_a_derivative_is_one_parameter_however_it_is_written():
    f, g, state = sympy.Function("f"), sympy.Function("g"), sympy.Function("q")(tau)

    def slope(h, variable, at):
        return h(variable).diff(variable).subs(variable, at)

    for one, same in [
        (f(a - b).diff(a).subs(b, 0), f(a).diff(a)),
        (slope(f, c, slope(g, a, 0) + k), slope(f, c, slope(g, b, 0) + n).subs(n, k)),
        (slope(f, a, k * (n + 1)), slope(f, b, k * n + k)),
        (
            f(state, tau).diff(tau),
            f(state, tau).diff(state) * state.diff(tau) + f(state, c).diff(c).subs(c, tau),
        ),
    ]:
        model = checked(Matrix([[one * s + 1, same * s], [s, s]]), (0, 1, 1))
        if not sympy.__version__.startswith("1.13"):  # which pickles no unknown function
            pickle.loads(pickle.dumps(model)).verify()
    force = f(state, state.diff(tau))
    checked(Matrix([[force.diff(state) * s, force.diff(state.diff(tau)) * s], [1, 1]]), (0, 1, 1))


def test_substitutions_that_sympy_confuses():
    f = sympy.Function("f")
    one, other = (f(a, b).diff(*by).subs({a: 0, b: 0}) for by in ((a, a, b), (a, b, b)))
    checked(Matrix([[one, other], [1, 1]]), (0, 0, 0))
    pytest.importorskip("flint")
    cosine = sympy.Subs(f(a).diff(a), f(a), sin(a))
    checked(Matrix([[cosine, cos(a)], [1, 1]]), (0, 0, -INF), may_refuse=True)
    with pytest.raises(gppm.InputError):
        gppm.analyze([[f(1 / (a / (a + 1) + 1 / (a + 1) - 1)) * s + f(a)]], s)


def test_no_answer_leans_on_a_substitution_that_sympy_garbles():
    pytest.importorskip("flint")
    f = sympy.Function("f")
    K = Matrix([f(2 * a, sin(b))]).jacobian([a, b]).jacobian([a, b])
    checked(s * (K - K.T) + eye(2), (0, 0, 0), may_refuse=True)
    mixed = f(a, b).diff(a, b)
    for one, other in [
        [sympy.Subs(k * f(a, b).diff(v), (a, b), (0, 0)) for v in (a, b)],
        [sympy.Derivative(sin(a + 2 * b), a, v, b).subs({a: 0, b: 0}) for v in (a, b)],
        [mixed.subs({a: b, b: a}, simultaneous=True), mixed.subs(a, b)],
    ]:
        checked(Matrix([[one, other], [1, 1]]), (0, 0, 0), may_refuse=True)


def test_assumptions_hold_inside_unknown_functions():
    f, nothing = sympy.Function("f"), sympy.Function("h", zero=True)
    checked(Matrix([[(f(nothing(a)) - f(0)) * s + 1]]), (0, 0))
    two = sympy.Symbol("two", prime=True, even=True)
    for doubtful in f(two) - f(2), sympy.Function("N", integer=True)(a).diff(a):
        with pytest.raises(gppm.InputError):
            gppm.analyze([[doubtful * s + 1]], s)


def test_symbols_that_print_alike():
    other = sympy.Symbol("L", positive=True)
    with pytest.warns(gppm.InputWarning, match="print alike.*: L"):
        gppm.analyze([[L * s + R, other * s], [other * s, L * s + R]], s)


A, B, OUT, D = [[0, 1], [-2, -3]], [[0], [1]], [[1, 0]], [[0]]


def test_the_systems_of_scipy_and_sympy():
    from scipy import signal
    from sympy.physics.control import StateSpace

    for system in signal.StateSpace(A, B, OUT, D), StateSpace(*map(Matrix, (A, B, OUT, D))):
        assert gppm.analyze(system).orders_at_infinity == (1, 1, -2)
    for system in (
        signal.TransferFunction([1], [1, 3, 2]),
        signal.TransferFunction([[1], [2]], [1, 3, 2], dt=0.1),
        signal.ZerosPolesGain([], [-1 + 1j, -1 - 1j], 2),
        TransferFunction(1, tau**2 + k, tau),
    ):
        assert gppm.analyze(system).deltas == (0, -2)
    with pytest.raises(gppm.InputError, match="s is a parameter"):
        gppm.analyze(StateSpace(Matrix([s]), Matrix([1]), Matrix([1]), Matrix([0])))


def test_the_systems_of_python_control():
    control = pytest.importorskip("control")
    assert gppm.analyze(control.ss(A, B, OUT, D), s).orders_at_infinity == (1, 1, -2)
    assert gppm.analyze(control.ss([], [], [], [[2, 3]])).deltas == (0, 0)
    G = control.tf([[[1], [2]], [[3], [6, 1]]], [[[1, 1], [1, 1]], [[1, 1], [1, 1, 0]]])
    assert gppm.analyze(G).orders_at_infinity == (-1, -2)
    with pytest.raises(gppm.InputError, match="neither"):
        gppm.analyze(control.frd([1, 2], [1, 2]))


@pytest.mark.parametrize("degrees", [20, 25, 1])
def test_three_phases_at_a_fixed_angle(degrees):
    phases = [cos(a + pi * degrees / 180 - 2 * pi * i / 3) for i in range(3)]
    checked(Matrix([[sum(phases) * s + 1]]), (0, 0))
    checked(Matrix([[sum(phases[:2]) * s + 1]]), (0, 1))


def test_windings_of_seven_phases():
    M = Matrix(7, 7, lambda i, j: L * s * cos(2 * pi * (i - j) / 7)) + R * eye(7)
    checked(M, (0, 1, *[2] * 6))


@pytest.mark.parametrize("order", [7, 18, 36])
def test_fixed_angles_keep_their_values(order):
    angles = [f(a + pi * sympy.Rational(n, order)) for f in (sin, cos) for n in (1, -5, 11)]
    point = Point(angles)
    algebra = ExactAlgebra(angles, s, point)
    with point.working():
        for z in angles:
            top, bottom = map(algebra.value, algebra.exact(z))
            assert complex(top / bottom) == pytest.approx(complex(point.value(z)))


def test_a_connection_does_not_depend_on_what_was_built_since():
    from sympy.physics.control import Series, StateSpace

    lag, state = TransferFunction(1, s + 1, s), StateSpace(*(Matrix([v]) for v in (-1, 1, 1, 0)))
    both = Series(lag, lag)
    for system in both, TransferFunctionMatrix([[both]]):
        with contextlib.suppress(TypeError):  # SymPy 1.13 connects no such systems
            Series(state, state)
        assert gppm.analyze(system).deltas == (0, -2)


@pytest.mark.parametrize("order", [180, 359])
def test_fine_angles_keep_their_precision(order):
    c, d = cos(53 * pi / order), sin(29 * pi / order)
    checked(a * c * s * sympy.ones(2) + sympy.diag(1, d), (0, 1, 1))


@pytest.mark.parametrize("order", [60, 180, 359])
def test_fine_angles_cost_little(order, monkeypatch):
    monkeypatch.setattr(polynomials, "BUDGET", 20_000)
    u = Matrix([f(theta + 53 * pi / order) for f in (cos, sin)])
    model = checked(L * s * u * u.T + R * eye(2), (0, 1, 1))
    pickle.loads(pickle.dumps(model)).verify()


@pytest.mark.parametrize("degrees", [(53, 17, 3), (12, 50, 81), (22.5, 54, 1)])
def test_bars_at_angles_that_sympy_writes_in_roots(degrees):
    J = Matrix([[f(sympy.Rational(x) * pi / 180) for x in degrees] for f in (cos, sin)])
    checked(m1 * s**2 * J.T * J + k * eye(3), (0, 2, 4, 4))


def test_a_machine_of_five_phases():
    axes = [turn + 2 * pi * i / 5 for turn in (0, theta) for i in range(5)]
    M = Matrix(10, 10, lambda i, j: L * s * cos(axes[i] - axes[j])) + R * eye(10)
    checked(M, (0, 1, *[2] * 9))


@pytest.mark.parametrize(
    "number",
    [*map(sqrt, (2, 3, 5, 6, 10, 15, 30)), *(8 * cos(pi * j / i) for j in (1, 3) for i in (8, 10))],
)
def test_a_root_is_its_sum_of_cosines(number):
    found = sum(size * math.cos(2 * math.pi * turn) for size, turn in _as_cosines(number))
    assert float(found) == pytest.approx(float(number))


def test_the_relations_of_fixed_angles():
    one, two, four = (cos(n * pi / 9) for n in (1, 2, 4))
    checked(Matrix([[(one - two - four) * a * s + 1]]), (0, 0))
    checked(Matrix([[(one - two + four) * a * s + 1]]), (0, 1))
    checked(Matrix([[sin(pi / 9) * s, s], [sqrt(3) / 2, 1 + 2 * two]]), (0, 1, -INF))


@pytest.mark.parametrize("turn", ["1/3", "2/7", "5/8", "-7/12", "43/60"])
def test_a_root_of_minus_one_is_an_angle(turn):
    turn = sympy.Rational(turn)
    phasor = cos(a + pi * turn) + sympy.I * sin(a + pi * turn)
    M = Matrix([[phasor * s, (-1) ** turn * s], [sympy.exp(sympy.I * a), 1]])
    checked(M, (0, 1, -INF))


@pytest.mark.parametrize("seed", range(12))
def test_independent_coefficients_need_no_elimination(seed, monkeypatch):
    monkeypatch.delattr("gppm.applications.models.relaxation.examine")
    source = Random(seed)

    def entry(i, j):
        own = sympy.Symbol(f"x{i}{j}") ** source.choice([1, -1, 2])
        return source.choice([0, 1, a]) * own * s ** source.randint(-1, 2)

    M = Matrix(4, 3 + seed % 2, entry)
    checked(M, expanded_deltas(M), rows=1 + seed % 3 // 2)


def test_a_parameter_that_occurs_twice_is_not_independent():
    w, x, y, z = sympy.symbols("w x y z", positive=True)
    checked(s * Matrix([[w * x, w * y], [z * x, z * y]]), (0, 1, -INF))
    checked(s * Matrix([[w, x], [y, x * y / w]]), (0, 1, -INF))
    hidden = (sin(w) ** 2 + cos(w) ** 2) / (sin(x) ** 2 + cos(x) ** 2)
    checked(s * Matrix([[w, x], [y, hidden * x * y / w]]), (0, 1, -INF))


def test_the_proof_verifies_where_sympy_has_roots_for_an_angle():
    phases = [0, pi / 60, 7 * pi / 12]
    M = Matrix(3, 3, lambda i, j: s * sin(theta + phases[i] + phases[j]))
    checked(M + R * eye(3), (0, 1, 2, 2))


def test_a_root_that_is_also_an_angle_leaves_no_false_pivot():
    x, y = sqrt(3) * sin(a + pi / 3) + cos(a + pi / 3), 2 * cos(a)
    u, v = 11 * pi / 36, pi / 18
    root = sin(u) * cos(v) - cos(u) * sin(v)
    M = Matrix([[y + sqrt(2) / 2, x + root], [sqrt(2) / 2, root], [y, x]])
    checked(M * s, (0, 1, -INF))
