"""`analyze` against expanded minors, on models that are drawn at random."""

import os
from random import Random

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import I, Matrix, Rational, cos, exp, sin, sqrt

from tests.applications.minors import checked, expanded_deltas, s

pytestmark = pytest.mark.filterwarnings("ignore:s does not occur")

a, b, u, v, theta = sympy.symbols("a b u v theta")
positive = sympy.Symbol("p", positive=True)
seeded = settings(max_examples=12)
sizes = st.lists(st.sampled_from([2, 1]), min_size=1, max_size=3).filter(lambda x: sum(x) <= 4)

SHAPES = [1, s, 1 / s, s**2, s + 1, 1 / (s + 1), (s + a) / (s - 1), a * s + b]
FAMILIES = {  # some coefficients, and a rational form of them in which no relation is hidden
    "constants": ([1, -1, 2, Rational(1, 2)], {}),
    "shared": ([1, a, b, a * b, a / b, a + b, a - b, 1 / (a + b), (a + b) ** 2], {}),
    "algebraic": ([1, sqrt(2), I, 1 + I, 1 + sqrt(2), a * sqrt(2), 1 / (sqrt(2) - 1)], {}),
    "angles": (
        [1, sin(theta), cos(theta), 1 - cos(theta), 1 + cos(theta), sin(2 * theta), theta],
        {
            sin(theta): 2 * u / (1 + u**2),
            cos(theta): (1 - u**2) / (1 + u**2),
            sin(2 * theta): 4 * u * (1 - u**2) / (1 + u**2) ** 2,
        },
    ),
    "powers": (
        [1, exp(theta), exp(-theta), sqrt(positive), positive, sympy.pi],
        {theta: sympy.log(u), positive: positive**2, sympy.pi: v},
    ),
}


def constants(height, width, values=(1, 0, -1, 2)):
    cells = st.lists(st.sampled_from(values), min_size=height * width, max_size=height * width)
    return cells.map(lambda x: Matrix(height, width, x))


@st.composite
def block_models(draw, function):
    """A matrix of sums of terms K·g, and the sizes of its parts."""
    rows, cols = draw(sizes), draw(sizes)

    def block(height, width):
        whole = constants(height, width)
        thin = st.builds(Matrix.multiply, constants(height, 1), constants(1, width))
        terms = draw(st.lists(thin | whole, max_size=2))
        return sum((K * function(draw) for K in terms), sympy.zeros(height, width))

    M = Matrix.vstack(*(Matrix.hstack(*(block(h, w) for w in cols)) for h in rows))
    return M, rows, cols


@st.composite
def products(draw, values):
    """A product of thin matrices, whose top terms cancel, and a little beside it."""
    m, r, n = draw(st.integers(2, 3)), draw(st.integers(1, 2)), draw(st.integers(2, 3))
    middle = sympy.diag(*(draw(st.sampled_from(SHAPES[:6])) for _ in range(r)))
    M = draw(constants(m, r, [*values, 0])) * middle * draw(constants(r, n, [*values, 0]))
    M += draw(constants(m, n, [0, 0, 0, 1, 1 / s]))
    return M, *(draw(st.sampled_from([1, 2])) for _ in range(2))


@pytest.mark.parametrize("family", FAMILIES)
@seeded
@given(st.data())
def test_every_model_gets_its_sequence(family, data):
    if family not in ("constants", "shared"):
        pytest.importorskip("flint")
    values, rational_form = FAMILIES[family]

    def function(draw):
        return draw(st.sampled_from(values)) * draw(st.sampled_from(SHAPES))

    M, rows, cols = data.draw(products(values) | block_models(function))
    parts = data.draw(st.sampled_from([{}, {"rows": rows, "cols": cols}]))
    checked(M, expanded_deltas(M.xreplace(rational_form)), **parts)


@seeded
@given(products([1, 3, Rational(1, 10), Rational(3, 10)]))
def test_floats_are_their_decimals(drawn):
    M = drawn[0].applyfunc(sympy.expand)
    floats = M.xreplace({x: sympy.Float(float(x)) for x in M.atoms(Rational) if 100 % x.q == 0 < x})
    checked(floats, expanded_deltas(M))


def netlist(source):
    """Modified nodal equations. Node 0 is the ground, which some parts may not reach."""
    nodes, elements = source.randint(2, 4), source.randint(2, 7)
    M = sympy.zeros(nodes)
    for n in range(elements):
        value = source.choice([sympy.Symbol(f"x{n}"), a, source.randint(1, 3)])
        ends = source.sample(range(source.random() < 0.7, nodes + 1), 2)
        column = Matrix([(i + 1 == ends[0]) - (i + 1 == ends[1]) for i in range(M.rows)])
        kind = source.choice("CCCRRLVG" if M.rows < 5 else "CCRLG")
        if kind == "V":
            M = M.row_join(column).col_join(column.T.row_join(Matrix([0])))
        elif kind == "G":  # a current that another voltage controls
            M += value * column * sympy.eye(M.rows)[source.randrange(nodes), :]
        else:
            M += (
                {"C": s * value, "R": 1 / sympy.S(value), "L": 1 / (s * value)}[kind]
                * column
                * column.T
            )
    return M


def mechanism(source):
    """Fewer masses than coordinates, with springs and dampers."""
    order, M = (n := source.randint(2, 4)), sympy.zeros(n)
    for i, power in enumerate(
        [2] * source.randint(1, order - 1) + [1, 0, 0][: source.randint(1, 3)]
    ):
        lever = Matrix([source.choice([0, 1, -1, 2, a, 1 - a, b]) for _ in range(order)])
        M += sympy.Symbol(f"x{i}") * s**power * lever * lever.T
    return M


def pencil(source):
    """Dense, of any shape, with a singular E and often with dependent rows or columns."""

    def dense(m, n, values=range(-3, 4)):
        return Matrix(m, n, lambda i, j: source.choice(values))

    m, n = source.choice([(3, 3), (4, 4), (5, 5), (5, 5), (3, 5), (5, 4)])
    return dense(m, m) * dense(m, n, [0] * 7 + [1, 1, s, s, s + 1]) * dense(n, n)


def at_random_values(M, source):
    return M.xreplace({x: source.randrange(10**6) for x in sympy.ordered(M.free_symbols - {s})})


@pytest.mark.parametrize("seed", range(int(os.environ.get("GPPM_MODEL_SEEDS", 12))))
@pytest.mark.parametrize("make", [netlist, mechanism, pencil])
def test_real_models_in_any_order(make, seed):
    source = Random(seed)
    M = make(source)
    truth = expanded_deltas(at_random_values(M, source))
    shuffled = M[source.sample(range(M.rows), M.rows), source.sample(range(M.cols), M.cols)]
    checked(M, truth)
    checked(shuffled.T, truth, rows=2, cols=2)
    model, numbers = checked(shuffled, truth), at_random_values(shuffled, source)
    if M.is_square and model.rank == M.rows:
        for indices, N in (model.equation_indices, numbers), (model.unknown_indices, numbers.T):
            less = (N[[j for j in range(N.rows) if j != i], :] for i in range(N.rows))
            assert indices == tuple(max(0, 1 + expanded_deltas(x)[-1] - truth[-1]) for x in less)
            assert max(indices) == model.index
    else:
        assert model.equation_indices is model.unknown_indices is None
    equations, unknowns = (
        Matrix(len(side), n, lambda i, j, side=side: side[i].get(j, 0))
        for side, n in zip(model.overdetermined, M.shape)
    )
    values = {x: source.randrange(10**6) for x in sympy.ordered(M.free_symbols | {s})}
    E, U, N = (x.xreplace(values) for x in (equations, unknowns, shuffled))
    assert E.rank() == E.rows and U.col_join(E * N).rank() == U.rank()
