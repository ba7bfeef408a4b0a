"""Every documented field reads what it writes, solves, verifies, pickles and, if it can, saves."""

import pickle
import random

import pytest
import sympy
from sympy import GF, QQ, QQ_I, ZZ, I, sqrt

import gppm
from gppm.fields.extensions import as_field
from gppm.fields.moduli import default_modulus
from tests import python

a, b, z = sympy.symbols("a b z")
twin, indexed = sympy.Symbol("a", positive=True), sympy.IndexedBase("k")[0]

SAVED = {"QQ": ["1/3"], "GF(2)": [1], "GF(7)": [3], "QQ(i)": ["1/2-i"], "GF(3^2)": ["z"]}
FIELDS = [
    *SAVED.items(),
    (gppm.SymPyField(QQ), [QQ(1, 3)]),
    (gppm.SymPyField(GF(5)), [GF(5)(2)]),
    (QQ.algebraic_field(sqrt(2), sqrt(3)), [sqrt(2), sqrt(3) / 2]),
    (QQ.frac_field(a), [a, 1 / (a + 1)]),
    (ZZ.frac_field(a, b), [a / 2, b**-2]),
    (GF(5).frac_field(a), [a, 2 * a + 1]),
    (QQ_I.frac_field(a), [a, 2 * I]),
    (QQ.algebraic_field(sqrt(2)).frac_field(z), [z, sqrt(2)]),
    (QQ.frac_field(a).frac_field(b), [a * b]),
    (QQ.frac_field(a, twin, indexed, sympy.pi), [a, twin, indexed, sympy.pi]),
]


def singular_blocks(field, generators, seed):
    rng = random.Random(seed)
    pool = [field.element(x) for x in (1, -1, *generators)]

    def vector():
        return [rng.choice(pool), rng.choice(pool) + rng.choice(pool)]

    def block(u, v):
        return [[x * y for y in v] for x in u] if rng.random() < 0.6 else [u, v]

    places = [(0, 0), (0, 1), (1, 0), (1, 1)]
    blocks = {place: (block(vector(), vector()), rng.randrange(3)) for place in places}
    return gppm.PartitionedMatrix.from_blocks(blocks, field=field)


@pytest.mark.parametrize(("given", "generators"), FIELDS, ids=[str(f) for f, _ in FIELDS])
def test_solve_verify_pickle_and_save(given, generators, tmp_path):
    field = as_field(given)
    for seed in range(3 if field.name in SAVED else 1):
        A = singular_blocks(field, generators, seed)
        result = gppm.solve(A, "paper")
        gppm.verify(A, result)
        B, copy = pickle.loads(pickle.dumps((A, result)))
        assert B == A
        gppm.verify(B, copy)
        gppm.save(result, tmp_path / "proof.json")
        gppm.verify(A, gppm.load_result(tmp_path / "proof.json"))
    if field.name in ("GF(5)", *map(str, map(as_field, SAVED))):
        gppm.save(A, tmp_path / "a.json")
        assert gppm.load(tmp_path / "a.json") == A
    else:
        with pytest.raises(gppm.InputError, match="pickle"):
            gppm.save(A, tmp_path / "a.json")


@pytest.mark.parametrize(
    ("ground", "unit"),
    [
        (GF(5), 2),
        (QQ.algebraic_field(sqrt(2)), 3 + sqrt(2)),
        (QQ.algebraic_field(sqrt(2)).frac_field(b), 2 * b + 1),
        (GF(5)[b], 2 * b + 1),
    ],
    ids=str,
)
def test_a_line_has_one_form(ground, unit):
    field = as_field(ground.frac_field(a))
    x, y, unit = map(field.element, (3 * a + 1, a**2, unit))
    assert field.line(x * unit, y * unit) == field.line(x, y)


def test_a_block_that_is_singular_in_a_parameter():
    A = gppm.PartitionedMatrix([[[[a, a**2], [1, a]]]], [[0]], QQ.frac_field(a))
    assert gppm.solve(A).rank == 1
    gppm.verify(A, gppm.solve(A))


@pytest.mark.parametrize("x", [-1 / (a + 1), a**-2, a / 2 + b / 3, -a / (2 * b**2), 7 * a**12 / 3])
def test_formulas_as_sympy_prints_them(x):
    field = as_field(QQ.frac_field(a, b))
    assert field.element(str(x)) == field.element(x)


@pytest.mark.parametrize(
    "text", ["", "c", "a+", "(a", "a)", "a b", "1/(a-a)", "(a+1)**9", "a**999999", "(" * 999, "f()"]
)
def test_what_is_no_formula(text):
    with pytest.raises(gppm.InputError):
        as_field(QQ.frac_field(a, b)).element(text)


@pytest.mark.parametrize(
    "domain",
    [GF(6), GF(4).frac_field(a), sympy.RR.frac_field(a), sympy.EX.frac_field(a), QQ[a], "QQ"],
    ids=str,
)
def test_what_is_no_exact_field(domain):
    with pytest.raises(gppm.InputError):
        gppm.SymPyField(domain)


def test_a_value_of_another_kind_is_converted_or_refused():
    field = as_field(QQ_I.frac_field(a))
    assert field.element(0.5 + 2j) == field.element("1/2 + 2*I")
    assert field.element(QQ[a](a)) == field.element("a")
    with pytest.raises(gppm.InputError, match=r"b is not in QQ_I\(a\); enlarge"):
        field.element(b)


@pytest.mark.parametrize(
    ("domain", "rank"),
    [(QQ, 2), (ZZ, 2), (QQ_I, 2), (sympy.RR, 2), (GF(5), 1), (QQ.frac_field(a), 2)],
)
def test_domain_elements_are_read(domain, rank):
    block = [[domain(1), domain(2)], [domain(3), domain(11)]]
    assert gppm.solve(gppm.from_matrix(block)).rank == rank
    matrix = sympy.polys.matrices.DomainMatrix(block, (2, 2), domain)
    assert gppm.from_matrix(matrix) == gppm.from_matrix(block)


def test_elements_of_another_field_are_not_reinterpreted():
    root2, root3 = (QQ.algebraic_field(sqrt(n)) for n in (2, 3))
    big = 2**89 - 1
    assert gppm.GF(big).element(GF(big)(-1)) == big - 1 and gppm.GF(7).element(QQ(1, 2)) == 4
    for field, value in ("QQ", GF(5)(1)), ("GF(7)", GF(5)(1)), (root2, root3.unit):
        with pytest.raises(gppm.InputError, match="field"):
            as_field(field).element(value)


@pytest.mark.parametrize(
    ("value", "remedy"),
    [
        (sqrt(2), r"field=sympy.QQ.algebraic_field\(sqrt\(2\)\)"),
        (sympy.pi, r"frac_field\(pi\)"),
        (a, "frac_field"),
        (1 + I, r"QQ\(i\)"),
        (None, "write 0"),
    ],
)
def test_an_entry_is_told_its_field(value, remedy):
    with pytest.raises(gppm.InputError, match=remedy):
        gppm.PartitionedMatrix([[[[value, 0], [0, 1]]]], [[0]])


@pytest.mark.parametrize(
    ("p", "k", "terms"),
    [
        (3, 2, {0: 2, 1: 2}),
        (65521, 2, {0: 17, 1: 65518}),
        (65537, 2, {0: 3}),
        (65537, 3, {0: 4, 1: 1}),
        (2**61 - 1, 3, {0: 5}),
        (2, 200, {0: 1, 2: 1, 3: 1, 5: 1}),
    ],
)
def test_the_default_modulus_is_fixed(p, k, terms):
    assert default_modulus(p, k) == [terms.get(n, 0) for n in range(k)] + [1]


def test_a_large_primes_modulus_depends_on_the_generator_and_not_the_version(monkeypatch):
    flint = pytest.importorskip("flint")
    if flint.__version__.startswith("0.9."):
        monkeypatch.setattr("flint.__version__", "0.10.0")
        assert default_modulus(2**89 - 1, 3)[0] == 610901371006926505893812576
    monkeypatch.setattr("gppm.fields.moduli._KNOWN_DRAW", [])
    with pytest.warns(gppm.InputWarning, match=r"root of z\^2 \+ 1, .*name the modulus"):
        assert gppm.FiniteField(2**89 - 1, 2).modulus == "1+z^2"


@pytest.mark.parametrize(("q", "hint"), [(4, "GF(2^2)"), (3**40, "GF(3^40)"), (36, ""), (-8, "")])
def test_a_prime_power_is_told_its_fields_name(q, hint):
    with pytest.raises(gppm.InputError, match="not a prime") as refusal:
        as_field(f"GF({q})") if q > 0 else gppm.GF(q)
    assert hint in str(refusal.value) and ("give field" in str(refusal.value)) == bool(hint)


def test_a_number_fields_pickle_opens_without_flint(tmp_path):
    grounds = QQ.algebraic_field(sqrt(2)), QQ.algebraic_field(sqrt(2), sqrt(3), alias="w")
    fields = [*grounds, grounds[0].frac_field(a)]
    matrices = [gppm.PartitionedMatrix([[[[sqrt(2), 2], [1, sqrt(2)]]]], [[3]], F) for F in fields]
    (tmp_path / "a").write_bytes(pickle.dumps([(A, A.to_dict()) for A in matrices]))
    run = python(
        "import sys, pickle; sys.modules['flint'] = None; import gppm\n"
        "for A, record in pickle.load(open('a', 'rb')):\n"
        "    print(A.to_dict() == record, gppm.solve(A).rank)",
        cwd=tmp_path,
    )
    assert run.stdout == "True 1\n" * 3, run.stderr
