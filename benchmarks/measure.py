"""The measurements. Each returns a table as a list of rows."""

import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from statistics import median
from typing import Any

import numpy as np
import scipy.sparse
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

import gppm
from benchmarks.instances import FAMILIES, Instance, dense, sparse
from gppm.examples.reference import deltas_by_elimination, deltas_by_minors
from gppm.solver.solving import Method

Table = list[dict[str, Any]]


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    value = work()
    return time.perf_counter() - start, value


def solve(instance: Instance, method: Method = "auto") -> gppm.Result:
    """What is timed: building the matrix from arrays, and solving it."""
    return gppm.solve(instance.matrix(), method, progress=False)


def warm_up() -> None:
    solve(dense(3), "fast")


def scipy_solve(instance: Instance, is_dense: bool) -> Callable[[], Any]:
    """One SciPy solve of the 2μ×2ν pattern. Building the pattern is not timed."""
    weights = (instance.degrees.astype(float), (instance.rows, instance.cols))
    pattern = scipy.sparse.kron(scipy.sparse.csr_array(weights), np.ones((2, 2)), format="csr")
    if is_dense:
        return partial(linear_sum_assignment, pattern.toarray(), maximize=True)
    return partial(min_weight_full_bipartite_matching, pattern, maximize=True)


def yardstick(is_dense: bool) -> dict[str, Any]:
    warm_up()
    ours, theirs = [], []
    for seed in range(7):
        instance = dense(500, seed=seed) if is_dense else sparse(5000, seed=seed)
        theirs.append(timed(scipy_solve(instance, is_dense))[0])
        seconds, result = timed(partial(solve, instance))
        ours.append(seconds)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return {
        "instance": "dense, 500×500" if is_dense else "sparse, 5000×5000",
        "gppm, s": median(ours),
        "SciPy, s": median(theirs),
        "ratio": median(a / b for a, b in zip(ours, theirs)),
        "worst ratio": max(a / b for a, b in zip(ours, theirs)),
        "peak MB": round(peak / (2**20 if sys.platform == "darwin" else 2**10)),
        "verify, s": timed(partial(gppm.verify, instance.matrix(), result, progress=False))[0],
    }


def yardsticks() -> Table:
    """Each in a process of its own, so that the peak memory is its own."""
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as executor:
        return list(executor.map(yardstick, [True, False]))


def scaling() -> Table:
    warm_up()
    sizes: dict[Method, list[int]] = {
        "fast": [100, 180, 320, 560, 1000],
        "paper": [8, 14, 25, 45, 80],
    }
    return [
        {
            "method": method,
            "n": n,
            "s": median(timed(partial(solve, dense(n, seed=s), method))[0] for s in range(3)),
        }
        for method in sizes
        for n in sizes[method]
    ]


def families() -> Table:
    warm_up()
    table, baselines = [], dict[bool, float]()
    for name, make in FAMILIES.items():
        instance = make()
        runs = [timed(partial(solve, instance)) for _ in range(3)]
        seconds, result = median(s for s, _ in runs), runs[0][1]
        gppm.verify(instance.matrix(), result, progress=False)
        lines = (line for change in result.certificates.changes for line in change.lines.values())
        is_dense = len(instance.rows) == instance.shape[0] * instance.shape[1]
        table.append(
            {
                "family": name,
                "blocks": "{}×{}".format(*instance.shape),
                "s": seconds,
                "against random": seconds / baselines.setdefault(is_dense, seconds),
                "line bits": max(abs(x).bit_length() for line in lines for x in line),
            }
        )
    return table


def alternatives() -> Table:
    warm_up()
    tasks = [("SymPy's minors", deltas_by_minors, n, 10) for n in (2, 3)]
    sizes = [(5, 10), (15, 10), (30, 10), (15, 1000)]
    table = []
    for name, other, n, top in tasks + [("flint", deltas_by_elimination, *s) for s in sizes]:
        instance = dense(n)
        A = instance._replace(degrees=instance.degrees % (top + 1)).matrix()
        other(dense(1)._replace(degrees=np.zeros(1, int)).matrix())  # imports are not timed
        theirs, deltas = timed(partial(other, A))
        ours, result = timed(partial(gppm.solve, A))
        ours += timed(partial(gppm.verify, A, result))[0]
        if deltas != result.deltas:
            raise AssertionError(f"{name} disagrees at size {n}")
        row = {"other": name, "blocks": f"{n}×{n}", "degrees to": top, "other, s": theirs}
        table.append(row | {"gppm and verify, s": ours, "times slower": theirs / ours})
    return table
