"""`Model.verify` on a forgery of each link."""

import math
from dataclasses import replace

import pytest
import sympy
from sympy import Matrix

import gppm
from gppm.applications.models import dependences, elimination, reduction, relaxation, terms
from gppm.applications.models.operations import Operation, Tableau
from tests.applications.minors import s

a, b, c, L, R = sympy.symbols("a b c L R")
RING = s * Matrix([[a + c, -a, -c], [-a, a + b, -b], [-c, -b, b + c]]) + R * sympy.eye(3)
WINDINGS = L * s * Matrix([[1, 2], [2, 4]]) + R * sympy.eye(2)


@pytest.fixture(scope="module")
def model():
    """It needs a block with several terms, and an operation."""
    return gppm.analyze(sympy.diag(WINDINGS, RING), s)


def with_round(model, **changes):
    last = model.rounds[-1]._replace(**changes)
    return replace(model, rounds=(*model.rounds[:-1], last), reduction=last.reduction)


def rejected(model, condition):
    with pytest.raises(gppm.CertificateError) as error:
        model.verify()
    assert error.value.condition == condition, error.value


def test_the_true_proof_needs_none_of_the_search(model, monkeypatch):
    assert model.deltas == (0, 1, 2, 3, 3, 3) and model.operations and model.reduction.added
    for module in dependences, elimination, reduction, relaxation, terms:
        for name, x in list(vars(module).items()):
            if type(x).__name__ == "function":
                monkeypatch.delattr(module, name)
    monkeypatch.delattr(Tableau, "after")
    model.verify()


@pytest.mark.parametrize(
    "line, multipliers",
    [
        (0, {0: 1, 1: s}),
        (0, {0: 1 / s}),
        (0, {0: 0, 1: 1}),
        (0, {0: sympy.Add((a + 1) ** 2, -(a**2) - 2 * a - 1)}),
        (0, {1: 1}),
        (0, {0: 1, 9: 1}),
        (0, {0: sympy.sqrt(a)}),
        (0, {0: 0.5}),
    ],
)
def test_an_operation_that_is_not_biproper(model, line, multipliers):
    forged = Operation(0, line, {i: sympy.S(x) for i, x in multipliers.items()})
    rejected(with_round(model, operations=(*model.rounds[-1].operations, forged)), "(Operation)")


def test_an_operation_that_does_not_cancel(model):
    *others, last = model.rounds[-1].operations
    wrong = last._replace(multipliers=last.multipliers | {last.line: sympy.S(7)})
    for operations in (*others, wrong), tuple(others):
        rejected(with_round(model, operations=operations), "(Terms)")


def test_another_matrix(model):
    for place, x in ((0, 0), 2 * L * s + R), ((0, 4), sympy.S.One), ((3, 3), a * s):
        system = model.system._replace(entries=model.system.entries | {place: x})
        rejected(replace(model, system=system), "(Terms)")


def test_terms_that_are_not_the_matrix(model):
    rows, cols, placed, *_ = model.reduction
    first, *rest = placed.values()
    lower = first._replace(lead=first.lead._replace(degree=first.lead.degree - 1))
    turned = first._replace(block=tuple(map(sympy.S, (1, 3, 3, 9))))
    for forged in rest, [lower, *rest], [turned, *rest]:
        rejected(with_round(model, reduction=reduction.reduce_terms(rows, cols, forged)), "(Terms)")
    rejected(with_round(model, reduction=model.reduction._replace(rows=rows[1:])), "(Terms)")


def test_a_reduced_matrix_that_is_not_the_terms(model):
    blocks = model.matrix.blocks()
    for place in blocks:
        A = gppm.PartitionedMatrix.from_blocks({p: x for p, x in blocks.items() if p != place})
        forged = model.reduction._replace(matrix=A, result=gppm.solve(A))
        rejected(with_round(model, reduction=forged), "(Reduction)")


def test_false_certificates(model):
    lower = replace(model.result, deltas=(*model.result.deltas[:-1], 0))
    short = gppm.solve(model.matrix, max_k=model.reduction.added + 1)
    for result, condition in (lower, "(Sequence)"), (short, "(Reduction)"):
        rejected(with_round(model, reduction=model.reduction._replace(result=result)), condition)


def test_a_bound_that_is_not_attained(model):
    first = model.rounds[0]
    bounds = replace(model, deltas=model.structural, reduction=first.reduction, rounds=(first,))
    rejected(bounds, "(Attained)")
    witness = reduction.witness_of(first.reduction, 5)._replace(orders=range(1, 6))
    rejected(with_round(bounds, witnesses=[witness]), "(Attained)")


def test_false_witnesses(model):
    *others, last = model.rounds[-1].witnesses
    for change in (
        {"level": last.level - 1},
        {"level": last.level + 1},
        {"rows": (last.rows[0] + 1, *last.rows[1:])},
        {"cols": (*last.cols[:-1], last.cols[-1] + 1)},
        {"rows": tuple(p - 1 for p in last.rows), "level": last.level + 1},
        {"alignment": ()},
        {"orders": range(1, 6)},
    ):
        rejected(with_round(model, witnesses=[*others, last._replace(**change)]), "(Attained)")


def test_a_false_sequence(model):
    for last in 2, 4, -math.inf:
        rejected(replace(model, deltas=(*model.deltas[:-1], last)), "(Sequence)")
    rejected(replace(model, deltas=model.deltas[:-1]), "(Sequence)")
    rejected(replace(model, reduction=gppm.analyze(RING, s).reduction), "(Form)")


def test_another_region():
    x = sympy.Symbol("x", real=True)
    switched = gppm.analyze([[sympy.Heaviside(x - 2) * s + 1]], s)
    for near in {}, {x: 9}:
        rejected(replace(switched, near=near), "(Form)")
