"""A user's program. test_project.py runs it, and checks it by `mypy --strict`, when installed."""

from fractions import Fraction
from pathlib import Path
from typing import assert_type

import numpy as np

import gppm
from gppm import PartitionedMatrix, draw


def best_degree(A: PartitionedMatrix, k: int) -> int:
    result = gppm.solve(A, method="paper")
    assert_type(result, gppm.Result)
    assert_type(result.rank, int | None)
    proof = result.certificate(k)
    gppm.verify(A, proof)
    assert_type(draw.curve(result, proof), draw.Figure)
    return proof.delta


def mistakes(A: PartitionedMatrix) -> None:
    """Never run. mypy reports an `ignore` that is not needed, so each line must be refused."""
    gppm.sovle(A)  # type: ignore[attr-defined]
    gppm.solve("a matrix")  # type: ignore[arg-type]
    gppm.solve(A, method="quick")  # type: ignore[arg-type]
    gppm.solve(A).certificate("2")  # type: ignore[arg-type]
    gppm.verify(A, 5)  # type: ignore[arg-type]
    gppm.save(5, "five.json")  # type: ignore[arg-type]
    gppm.examples.random_matrix((2, 2), seed="a")  # type: ignore[arg-type]
    gppm.draw.curves(A)  # type: ignore[attr-defined]


A = PartitionedMatrix.from_blocks({(0, 1): ([[1, Fraction(1, 2)], [0, "3"]], 5)}, shape=(2, 2))
B = PartitionedMatrix(np.ones((2, 2, 2, 2), dtype=int), [[0, 1], [2, 3]], field=gppm.GF(7))
C = gppm.from_matrix([[1, 2], [3, 4]], rows=[1, 1], field="GF(5)")
assert best_degree(A, 2) == 10 and best_degree(B, 1) == 3 and best_degree(C, 2) == 0

gppm.save(A, Path("instance.json"))
assert assert_type(gppm.load("instance.json"), PartitionedMatrix) == A
assert PartitionedMatrix.from_dict(A.to_dict()) == A

steps = assert_type(gppm.trace(gppm.examples.running_example()), list[gppm.Step])
assert steps[-1].k == 4

best = gppm.assignment(np.array([[4.0, 1.0], [2.0, 0.0]]), maximize=True)
rows, cols = best.matching(assert_type(best.size, int))
assert cols.tolist() == [0, 1]

try:
    gppm.verify(B, gppm.solve(A))
except gppm.CertificateError as error:
    print("rejected:", assert_type(error.condition, str))
