"""`analyze` against expanded minors, on models that Hypothesis draws."""

from itertools import count

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import I, Matrix, Rational, cos, exp, sin, sqrt

from gppm.applications.elimination import are_independent
from gppm.applications.entries import read_system
from gppm.applications.exactness import jacobian
from gppm.applications.terms import split
from tests.applications.minors import checked, expanded_deltas, s

pytestmark = pytest.mark.filterwarnings("ignore:s does not occur")

a, b, u, v, theta = sympy.symbols("a b u v theta")
positive = sympy.Symbol("p", positive=True)
seeded = settings(max_examples=25)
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
def test_a_wrong_sequence_is_never_called_exact(family, data):
    values, rational_form = FAMILIES[family]

    def function(draw):
        return draw(st.sampled_from(values)) * draw(st.sampled_from(SHAPES))

    M, rows, cols = data.draw(products(values) | block_models(function))
    parts = data.draw(st.sampled_from([{}, {"rows": rows, "cols": cols}]))
    checked(M, expanded_deltas(M.xreplace(rational_form)), **parts)


@seeded
@given(st.data())
def test_independent_terms_are_accepted(data):
    numbers = count()

    def function(draw):  # each has a parameter of its own in its leading coefficient
        x = sympy.Symbol(f"x{next(numbers)}")
        lead = draw(st.sampled_from([x, x + a, x * a, 1 / x, x * (a + b), x * sqrt(2), x**2 + 1]))
        return lead * draw(st.sampled_from(SHAPES[:6]))

    M, rows, cols = data.draw(block_models(function))
    assert checked(M, expanded_deltas(M), rows=rows, cols=cols).exact


@seeded
@given(st.data())
def test_the_jacobian_agrees_with_sympy(data):
    M = data.draw(constants(3, 3, [0, *FAMILIES["shared"][0], a * u + b, u**2 / a]))
    system, parts = read_system(M, s), [[0], [1], [2]]
    r, c = sympy.symbols("r:3"), sympy.symbols("c:3")
    scaled = [r[i] * c[j] * x for (i, j), x in M.todok().items()]
    variables = [*r, *c, a, b, u]
    values = dict(zip(variables, sympy.primerange(1000, 1100)))
    J = Matrix([[x.diff(y).subs(values) for y in variables] for x in scaled])
    found = are_independent(jacobian(split(system, parts, parts), system.point))
    assert found == (J.rank() == len(scaled))


@seeded
@given(st.data())
def test_a_bound_that_is_attained_is_accepted(data):
    M, rows, cols = data.draw(products([1, -1, 2, a]))
    truth = expanded_deltas(M)
    model = checked(M, truth, rows=rows, cols=cols)
    assert model.exact == (model.deltas == truth)


@seeded
@given(products([1, 3, Rational(1, 10), Rational(3, 10)]))
def test_floats_are_their_decimals(drawn):
    M = drawn[0].applyfunc(sympy.expand)
    floats = M.xreplace({x: sympy.Float(float(x)) for x in M.atoms(Rational) if 100 % x.q == 0 < x})
    checked(floats, expanded_deltas(M))
