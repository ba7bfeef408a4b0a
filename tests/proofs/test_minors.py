"""`result.minor(k)` against determinants expanded by SymPy."""

import pickle
import random
from dataclasses import replace

import numpy as np
import pytest
import sympy
from sympy.polys.matrices import DomainMatrix

import gppm
from gppm.examples import random_matrix, samples
from gppm.examples.reference import deltas_by_elimination
from gppm.paper.duality import State
from gppm.paper.matching import matching_faults, relabel
from tests import cases

t = sympy.Symbol("t")


def degrees_of_minors(A, result):
    M = gppm.to_sympy(A)
    low = min((degree for _, degree in A.blocks().values()), default=0)
    ground = getattr(A.field, "domain", sympy.GF(A.field.p) if hasattr(A.field, "p") else sympy.QQ)
    variables = sorted((x for x in M.free_symbols if x.name.startswith("x_")), key=str)
    whole = DomainMatrix.from_Matrix(M / t**low).convert_to(ground[(t, *variables)])
    for k in range(result.rank + 1):
        rows, cols = result.minor(k)
        assert len(rows) == len(cols) == k
        assert rows == sorted(set(rows)) and cols == sorted(set(cols))
        yield whole.extract(rows, cols).charpoly()[-1].degree(0) + k * low if k else 0


def check(A, result):
    assert tuple(degrees_of_minors(A, result)) == result.deltas[: result.rank + 1]


def test_the_samples(method):
    for A in samples():
        if A.block_count <= 6:
            check(A, gppm.solve(A, method))


def check_by_elimination(A, result):
    """For minors too large to expand: eliminate in the matrix with all else set to zero."""
    for k in range(1, result.rank + 1):
        rows, cols = result.minor(k)
        blocks = {}
        for (i, j), (block, degree) in A.blocks().items():
            kept = [[2 * i + s in rows and 2 * j + r in cols for r in (0, 1)] for s in (0, 1)]
            blocks[i, j] = np.where(kept, np.array(block, object), 0), degree
        minor = gppm.PartitionedMatrix.from_blocks(blocks, A.shape, A.field)
        assert len(rows) == len(cols) == k and deltas_by_elimination(minor)[k] == result.deltas[k]


def test_the_hard_cases():
    for A, _ in cases("hard.jsonl")[::25]:
        check_by_elimination(A, gppm.solve(A))


@pytest.mark.parametrize("field", ["QQ", "GF(2)", "GF(3)", "QQ(i)"])
@pytest.mark.parametrize("seed", range(6))
def test_a_path_of_rank_two_in_any_labeling(field, seed):
    rng, blocks = random.Random(seed), {}
    invertible = [[1, 0], [0, 1]], [[0, 1], [1, 0]], [[1, 1], [0, 1]], [[0, 1], [1, 1]]
    for key, degree in {(0, 0): 1, (1, 0): 2, (1, 1): 1}.items():
        blocks[key] = rng.choice(invertible), degree
    A = gppm.PartitionedMatrix.from_blocks(blocks, field=field)
    result = gppm.solve(A)
    state = State.from_certificate(A, result.certificate(3))
    for v in [v for v in range(8) if state.mate[v] >= 0 > state.mate[v ^ 1]] * 2:
        lines = [tuple(map(A.field.element, line)) for line in [(1, 0), (0, 1), (1, 1)]]
        relabel(state, v, rng.choice([line for line in lines if line != state.line[v ^ 1]]))
    assert not any(matching_faults(state))
    proofs = [*result.certificates[:3], state.certificate(), result.certificate(4)]
    check(A, replace(result, certificates=proofs))


@pytest.mark.parametrize("seed", range(8))
def test_parts_of_size_one(seed):
    rng = np.random.default_rng(seed)
    rows, cols = rng.permutation([1, 2, 1]).tolist(), rng.permutation([2, 1, 2]).tolist()
    entries, degrees = rng.integers(-1, 2, (4, 5)), rng.integers(-2, 3, (3, 3))
    A = gppm.from_matrix(entries, rows, cols, degrees, ["QQ", "GF(2)"][seed % 2])
    check(A, gppm.solve(A))


def test_a_loaded_result_needs_its_matrix(A):
    result = gppm.solve(A)
    loaded = gppm.Result.from_dict(result.to_dict())
    with pytest.raises(gppm.InputError, match=r"needs the matrix.*minor\(k, A\)"):
        loaded.minor(3)
    assert loaded.minor(3, A) == pickle.loads(pickle.dumps(result)).minor(3) == result.minor(3)
    for other in random_matrix((2, 2)), random_matrix((2, 3)):
        with pytest.raises(gppm.InputError, match="another matrix"):
            loaded.minor(3, other)


def test_the_ends_of_the_range(A):
    result = gppm.solve(A, max_k=2)
    assert result.minor(0) == ([], [])
    for k in -1, 3, 1.5:
        pytest.raises(gppm.InputError, result.minor, k)


def test_a_long_path():
    """One short of the rank, M is one path, and the blocks along it multiply to a shear."""
    n, shear = 300, [[1, 1], [0, 1]]
    blocks = {(i, i): (shear, 1) for i in range(n)} | {(i + 1, i): (shear, 2) for i in range(n - 1)}
    rows, cols = gppm.solve(gppm.PartitionedMatrix.from_blocks(blocks)).minor(2 * n - 1)
    assert rows[1:] == list(range(2, 2 * n)) and cols[:-1] == list(range(2 * n - 2))
    assert shear[rows[0]][cols[-1] % 2] != 0
