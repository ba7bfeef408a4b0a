"""The verifier rejects what is false, in each form that a proof can take."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gppm
from gppm.examples import random_matrix
from gppm.proofs.certificate_log import ChangeLog
from tests.proofs.forgeries import accepts, altered, as_changes, numbers


@pytest.mark.parametrize(
    ("place", "value", "condition"),
    [
        (["delta"], 10, "(Weight)"),
        (["k"], 3, "(Size)"),
        (["c"], 3, "(Potential)"),
        (["c"], 5, "(Value)"),
        (["rows", 1, 1, "p"], -1, "(Nonnegative)"),
        (["rows", 0, 1, "line"], [2, 0], "(Labeling)"),
        (["rows", 0, 1, "line"], [0, 0], "(Labeling)"),
        (["rows", 0, 1, "line"], [0, 1], "(VL)"),
        (["rows", 0, 1, "line"], ["x", 1], "(Form)"),
        (["pairs", 1], [0, 0, 0, 0], "(Deg)"),
        (["pairs", 1], [-1, 0, 1, 0], "(Form)"),
        (["cols"], [], "(Form)"),
    ],
)
def test_each_condition_is_named(A, place, value, condition):
    data = altered(gppm.solve(A).certificate(2).to_dict(), place, value)
    with pytest.raises(gppm.CertificateError) as rejection:
        gppm.verify(A, data)
    assert rejection.value.condition == condition and rejection.value.place


def test_a_cycle_of_rank_two_is_rejected():
    A = gppm.PartitionedMatrix([[[[1, 0], [0, 1]]] * 2] * 2, [[0, 0], [0, 0]])
    proof = gppm.solve(A).certificate(4)
    cycle = replace(proof, pairs=((0, 0, 0, 0), (0, 1, 1, 1), (1, 0, 1, 0), (1, 1, 0, 1)))
    with pytest.raises(gppm.CertificateError, match="Cycle"):
        gppm.verify(A, cycle)
    data = as_changes(gppm.solve(A))
    data["changes"][4]["mates"] = [[0, 4], [1, 7], [2, 6], [3, 5]]
    with pytest.raises(gppm.CertificateError, match="Cycle"):
        gppm.verify(A, data)


def test_nan_is_no_potential(A):
    proof = gppm.solve(A).certificate(1)
    with pytest.raises(gppm.CertificateError, match="Form"):
        gppm.verify(A, replace(proof, c=float("nan")))


def test_rank_certificates(A):
    whole = [[1, 0], [0, 1]]
    for rank, rows, cols, condition in [
        (3, [whole, whole], [[], []], "Rank"),
        (3, [whole, whole], [[[1, 0]], []], "Vanishing"),
        (3, [whole, whole], [[[0, 0]], []], "Labeling"),
        (2, [[[1, -1], [2, -2]], []], [whole, whole], "Labeling"),
        (3, [[*whole, [1, 1]], whole], [[], []], "Labeling"),
    ]:
        with pytest.raises(gppm.CertificateError, match=condition):
            gppm.verify(A, {"rank": rank, "rows": rows, "cols": cols})


def test_a_result_must_prove_all_that_it_says(A):
    result = gppm.solve(A)
    proofs = list(result.certificates)
    for changes in [
        {"deltas": (0, 5, 10, 12, 14)},
        {"deltas": result.deltas[:-1]},
        {"rank": 3},
        {"rank_certificate": None},
        {"certificates": []},
        {"certificates": proofs[::-1]},
        {"certificates": proofs[:-1], "rank": 3, "deltas": (0, 5, 9, 12, -float("inf"))},
    ]:
        assert not accepts(A, replace(result, **changes))


@pytest.mark.parametrize("seed", range(6))
def test_the_log_checker_agrees_with_the_plain_one_on_tampered_logs(seed):
    A = random_matrix((3, 4), ["QQ", "GF(2)", "GF(3)"][seed % 3], seed)
    honest, verdicts = as_changes(gppm.solve(A, "fast")), set()
    places = list(numbers(honest["changes"], ("changes",)))

    @settings(max_examples=150)
    @given(st.sampled_from(places), st.sampled_from([-1, 1, 2, 2**64]))
    def tamper(number, error):
        place, value = number
        try:
            result = gppm.Result.from_dict(altered(honest, place, value + error))
        except gppm.InputError:
            return
        verdicts.add(verdict := accepts(A, result))
        assert verdict == accepts(A, replace(result, certificates=list(result.certificates)))

    tamper()
    assert False in verdicts


def forged(result, deltas, **fields):
    changes = list(result.certificates.changes)
    changes[1] = changes[1]._replace(**fields)
    return replace(result, certificates=ChangeLog(result.shape, changes), deltas=deltas)


def test_no_conversion_of_numbers_lets_a_forgery_through():
    A = gppm.PartitionedMatrix([[[[1, 0], [0, 0]]]], [[10**23]])
    result = gppm.solve(A)
    assert not accepts(A, forged(result, (0, int(1e23), result.deltas[2]), delta=1e23))
    A = gppm.PartitionedMatrix([[[[1, 0], [0, 0]]]], [[5]])
    result, potentials = gppm.solve(A), np.uint64([[0, 10**17 - 1, 0]])
    assert not accepts(A, forged(result, result.deltas, c=5 - 10**17, potentials=potentials))


def test_a_rejection_for_the_results_own_matrix_is_explained_once():
    A, B = (gppm.PartitionedMatrix([[[[1, 0], [0, 0]]]], [[d]]) for d in (5, 4))
    with pytest.raises(gppm.CertificateError, match="Weight") as rejection:
        gppm.verify(A, replace(gppm.solve(A), matrix=B))
    assert str(rejection.value).count("What may differ") == 1


def test_a_slip_in_the_arguments_is_named(A):
    for arguments, advice in [
        ((gppm.solve(A), A), "the matrix comes first"),
        ((A, "proof.json"), "load_result"),
        ((A, gppm.assignment([[1]])), r"x\.result"),
    ]:
        with pytest.raises(gppm.InputError, match=advice):
            gppm.verify(*arguments)
