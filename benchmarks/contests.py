"""Pairs of jobs to be timed side by side. Each function prepares a pair from a seed."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy.io
import scipy.sparse
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

import gppm
from benchmarks.instances import Instance, dense, distances, sparse, wide_degrees
from gppm.solver.solving import Method

Job = Callable[[], object]
Pair = tuple[Job, Job]


def solve(instance: Instance, method: Method = "auto") -> gppm.Result:
    """What is timed: building the matrix from arrays, and solving it."""
    return gppm.solve(instance.matrix(), method, progress=False)


def pattern(instance: Instance) -> scipy.sparse.csr_array:
    """The 2μ×2ν matrix of degrees that SciPy is given. Building it is not timed."""
    weights = (instance.degrees.astype(float), (instance.rows, instance.cols))
    return scipy.sparse.kron(scipy.sparse.csr_array(weights), np.ones((2, 2)), format="csr")


def dense_yardstick(seed: int) -> Pair:
    instance = dense(500, seed=seed)
    theirs = partial(linear_sum_assignment, pattern(instance).toarray(), maximize=True)
    return partial(solve, instance), theirs


def sparse_yardstick(seed: int) -> Pair:
    instance = sparse(5000, seed=seed)
    theirs = partial(min_weight_full_bipartite_matching, pattern(instance), maximize=True)
    return partial(solve, instance), theirs


def from_a_dict(seed: int) -> Pair:
    rows, cols, blocks, degrees = (x.tolist() for x in sparse(5000, seed=seed)[1:5])
    given = dict(zip(zip(rows, cols), zip(blocks, degrees)))

    def ours() -> gppm.Result:
        return gppm.solve(gppm.PartitionedMatrix.from_blocks(given), progress=False)

    return ours, sparse_yardstick(seed)[1]


def float_assignment(seed: int) -> Pair:
    costs = distances(1000, seed)
    return partial(gppm.assignment, costs), partial(linear_sum_assignment, costs)


def float_blocks(seed: int) -> Pair:
    """Blocks of normal floats have rank 2, so those of integers have too."""
    integers = dense(300, rank_one=0, seed=seed)
    floats = np.random.default_rng(seed).normal(size=integers.blocks.shape)
    return partial(solve, integers._replace(blocks=floats)), partial(solve, integers)


def long_degrees(seed: int) -> Pair:
    return partial(solve, wide_degrees(300, seed)), partial(solve, dense(300, seed=seed))


def checking(instance: Instance) -> Pair:
    """Each check gets a matrix and a result that no check has seen."""
    A, result = instance.matrix(), solve(instance)
    return partial(gppm.verify, A, result, progress=False), partial(solve, instance)


def dense_check(seed: int) -> Pair:
    return checking(dense(700, seed=seed))


def sparse_check(seed: int) -> Pair:
    return checking(sparse(20_000, seed=seed, per_row=4))


def market_file(seed: int) -> Pair:
    """The file goes in the current folder."""
    rng, n, path = np.random.default_rng(seed), 30_000, Path("matrix.mtx")
    places = np.divmod(rng.choice(n * n, 150_000, replace=False), n)
    scipy.io.mmwrite(path, scipy.sparse.coo_array((rng.normal(size=150_000), places), (n, n)))
    return partial(gppm.load, path), partial(scipy.io.mmread, path)


class Contest(NamedTuple):
    work: str
    against: str
    prepare: Callable[[int], Pair]


CONTESTS = [
    Contest("solve, dense 500×500", "SciPy", dense_yardstick),
    Contest("solve, sparse 5000×5000", "SciPy", sparse_yardstick),
    Contest("solve, sparse 5000×5000, from a dict", "SciPy", from_a_dict),
    Contest("assignment, 1000×1000 float distances", "SciPy", float_assignment),
    Contest("solve, dense 300×300, float entries", "small integers", float_blocks),
    Contest("solve, dense 300×300, degrees to 10³⁰", "degrees to 10⁶", long_degrees),
    Contest("verify, dense 700×700", "its solve", dense_check),
    Contest("verify, sparse 20000×20000", "its solve", sparse_check),
    Contest("load, 150,000 reals in Matrix Market", "SciPy", market_file),
]
