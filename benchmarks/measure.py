"""The measurements. Each returns a table as a list of rows."""

import os
import resource
import sys
import time
import warnings
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import numpy as np
import sympy

import gppm
from benchmarks.contests import CONTESTS, Contest, solve
from benchmarks.instances import FAMILIES, dense, ladder, line_bits, masses, sparse
from benchmarks.models import dense_pencil, looped_ladder
from gppm.examples.reference import deltas_by_elimination, deltas_by_minors
from gppm.solver.solving import Method

T = TypeVar("T")
Row = dict[str, Any]
Table = list[Row]
SEEDS = range(5)
MODELS = {
    "RLC ladder": partial(ladder, 1000),
    "masses and springs": partial(masses, 1000),
    "ladder of capacitor rings": partial(looped_ladder, 40),
    "dense pencil": partial(dense_pencil, 16),
}


def timed(work: Callable[[], T]) -> tuple[float, T]:
    """The processor time of some work, and its value."""
    start = time.process_time()
    value = work()
    return time.process_time() - start, value


def warm_up() -> None:
    solve(dense(3), "fast")


def peak_megabytes() -> int:
    """The peak of this process. Linux's `getrusage` would count that of its parent too."""
    if sys.platform == "linux":
        return round(
            int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
        )
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return round(peak / (2**20 if sys.platform == "darwin" else 2**10))


def _in_a_folder(measure: Callable[[T], Row], case: T) -> Row:
    warnings.simplefilter("ignore", gppm.InputWarning)  # about floats of 17 digits
    with TemporaryDirectory() as folder, chdir(folder):
        return measure(case)


def apart(measure: Callable[[T], Row], cases: Iterable[T]) -> Table:
    """Each case in a process and a folder of its own, so that the peak memory is its own."""
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as executor:
        return list(executor.map(partial(_in_a_folder, measure), cases))


def side_by_side(contest: Contest) -> Row:
    for job in contest.prepare(len(SEEDS)):  # this loads the kernels
        job()
    times = [[timed(job)[0] for job in contest.prepare(seed)] for seed in SEEDS]
    return {
        "work": contest.work,
        "against": contest.against,
        "s": median(ours for ours, _ in times),
        "other, s": median(theirs for _, theirs in times),
        "ratio": median(ours / theirs for ours, theirs in times),
        "worst ratio": max(ours / theirs for ours, theirs in times),
        "peak MB": peak_megabytes(),
    }


def contests() -> Table:
    return apart(side_by_side, CONTESTS)


def at_size(mu: int) -> Row:
    warm_up()
    if mu < 10**6:
        A = sparse(mu, per_row=4).matrix()
    else:
        A = gppm.PartitionedMatrix.from_blocks({(0, 0): ([[1, 0], [0, 1]], 1)}, (mu, mu))
    solving, result = timed(partial(gppm.solve, A, progress=False))
    after_solving = peak_megabytes()
    checking, _ = timed(partial(gppm.verify, A, result, progress=False))
    after_checking = peak_megabytes()
    saving, _ = timed(partial(gppm.save, result, "result.json"))
    return {
        "μ": mu,
        "blocks": A.block_count,
        "solve, s": solving,
        "peak MB": after_solving,
        "verify, s": checking,
        "verify ÷ solve": checking / solving,
        "peak MB with verify": after_checking,
        "save, s": saving,
        "file MB": os.path.getsize("result.json") / 2**20,
    }


def sizes() -> Table:
    return apart(at_size, [5_000, 50_000, 10**6])


def models() -> Table:
    warm_up()
    table = []
    for name, make in MODELS.items():
        writing, M = timed(make)
        seconds, model = timed(partial(gppm.analyze, M, sympy.Symbol("s")))
        row = {"model": name, "equations": M.rows, "index": model.index}
        row |= {"operations": len(model.operations), "analyze, s": seconds}
        table.append(row | {"verify, s": timed(model.verify)[0], "writing it in SymPy, s": writing})
    return table


def first_solve(cache: str) -> Row:
    os.environ["NUMBA_CACHE_DIR"] = cache
    state = "warm" if os.listdir(cache) else "empty"
    return {"cache": state, "first compiled solve, s": timed(warm_up)[0]}


def compiling() -> Table:
    with TemporaryDirectory() as cache:
        return apart(first_solve, [cache, cache])


def scaling() -> Table:
    warm_up()
    orders: dict[Method, list[int]] = {
        "fast": [100, 180, 320, 560, 1000],
        "paper": [8, 14, 25, 45, 80],
    }
    return [
        {
            "method": method,
            "n": n,
            "s": median(timed(partial(solve, dense(n, seed=s), method))[0] for s in range(3)),
        }
        for method in orders
        for n in orders[method]
    ]


def families() -> Table:
    warm_up()
    table, baselines = [], dict[bool, float]()
    for name, make in FAMILIES.items():
        instance = make()
        runs = [timed(partial(solve, instance)) for _ in range(3)]
        seconds, result = median(s for s, _ in runs), runs[0][1]
        gppm.verify(instance.matrix(), result, progress=False)
        is_dense = len(instance.rows) == instance.shape[0] * instance.shape[1]
        table.append(
            {
                "family": name,
                "blocks": "{}×{}".format(*instance.shape),
                "s": seconds,
                "against random": seconds / baselines.setdefault(is_dense, seconds),
                "line bits": max(line_bits(result)),
            }
        )
    return table


def alternatives() -> Table:
    warm_up()
    tasks = [("SymPy's minors", deltas_by_minors, n, 10) for n in (2, 3)]
    cases = [(5, 10), (15, 10), (30, 10), (15, 100)]
    table = []
    for name, other, n, top in tasks + [("flint", deltas_by_elimination, *s) for s in cases]:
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
