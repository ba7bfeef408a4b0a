"""Numbers that do not fit a machine word, and fields other than the rationals."""

import pickle
import random

import pytest
import sympy

import gppm
from gppm.examples import random_matrix
from gppm.fast.zeros import PRIME
from tests import proved


def mapped(A, entry=lambda key, i, x: x, degree=lambda d: d, field="QQ"):
    blocks = {
        key: ([[entry(key, i, x) for x in row] for i, row in enumerate(block)], degree(d))
        for key, (block, d) in A.blocks().items()
    }
    return gppm.PartitionedMatrix.from_blocks(blocks, A.shape, field)


@pytest.mark.parametrize("factor", [10**999 + 7, PRIME, PRIME**3, 2**31, 2**61, 2**62, 2**64])
def test_scaling_rows_and_blocks_changes_nothing(factor, method):
    for seed in range(6):
        A = random_matrix((5, 5), seed=seed)
        B = mapped(A, lambda key, i, x: x * factor ** (key[1] % 2 + (i == key[0] % 2)))
        assert proved(B, method) == proved(A)


@pytest.mark.parametrize("n", [PRIME, 2**32, 2**64, 10**1000])
def test_a_determinant_of_one_or_n_is_not_zero(n, method):
    for block, rank in (
        ([[n, n + 1], [n - 1, n]], 2),
        ([[1, 1], [1, 1 + n]], 2),
        ([[n, 1], [n * n, n]], 1),
    ):
        assert gppm.solve(gppm.PartitionedMatrix([[block]], [[0]]), method).rank == rank


@pytest.mark.parametrize("scale", [2**48, 2**50, 2**58, 2**61, 10**30, -(10**400)])
def test_huge_degrees(scale, method):
    A = mapped(random_matrix((4, 4), seed=1, density=1), degree=lambda d: d - 2)
    small = proved(mapped(A, degree=lambda d: d if scale > 0 else -d))
    assert proved(mapped(A, degree=lambda d: d * scale), method) == tuple(
        d * abs(scale) for d in small
    )


@pytest.mark.parametrize("p", [PRIME, 2**31 + 11, 2**61 - 1, 2**64 + 13, 2**127 - 1])
def test_large_primes(p, method):
    for seed in range(6):
        A, rng = random_matrix((5, 5), seed=seed), random.Random(seed)
        units = [rng.randrange(1, p) for _ in range(10)]
        B = mapped(A, lambda key, i, x, u=units: x * u[2 * key[0] + i], field=gppm.GF(p))
        assert proved(B, method) == proved(A)


@pytest.mark.parametrize(
    ("field", "unit", "prime_field"),
    [
        ("GF(2^3)", "z+1", "GF(2)"),
        ("GF(3^2)", "z", "GF(3)"),
        ("QQ(i)", "1/2-i", "QQ"),
        (sympy.QQ.algebraic_field(sympy.sqrt(2)), "1+z", "QQ"),
    ],
)
def test_extension_fields(field, unit, prime_field, method):
    field = gppm.PartitionedMatrix([], [], field).field
    for seed in range(4):
        A = random_matrix((4, 4), prime_field, seed)
        B = mapped(A, lambda key, i, x: field.element(x) * field.element(unit) ** i, field=field)
        result = gppm.solve(B, method, check=True)
        assert result.deltas == proved(A)
        gppm.verify(pickle.loads(pickle.dumps(B)), pickle.loads(pickle.dumps(result)).to_dict())


def test_a_field_of_ones_own(A, method):
    class Symbolic(gppm.Field):
        name = "SymPy's rationals"

        def element(self, value):
            return sympy.Rational(value)

        def encode(self, element):
            return str(element)

    assert proved(mapped(A, field=Symbolic()), method) == (0, 5, 9, 12, 14)


@pytest.mark.parametrize("field", [sympy.RR, sympy.ZZ, sympy.EX, "GF(4)", "GF(2^2, z^2+1)", "R", 7])
def test_what_is_not_an_exact_field_is_refused(field):
    with pytest.raises(gppm.InputError):
        gppm.PartitionedMatrix([], [], field)
