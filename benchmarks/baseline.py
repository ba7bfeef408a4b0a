"""The same jobs, by this code and by an earlier commit's, each in a process of its own."""

import os
import subprocess
import sys
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from shutil import unpack_archive
from tempfile import TemporaryDirectory

import sympy

import gppm
from benchmarks.contests import CONTESTS, Job, solve
from benchmarks.instances import FAMILIES, dense, ladder, masses
from benchmarks.measure import Table, timed

COMMIT = "379f463"
ROOT = Path(__file__).resolve().parents[1]
LEAST_SECONDS, MOST_SECONDS, MOST_RUNS = 0.5, 20, 25  # for each job
NOISE = 1.15  # a job is slower only if it is so by more than this factor


def _analysis(make: Callable[[int], sympy.SparseMatrix]) -> Job:
    return partial(gppm.analyze, make(1000), sympy.Symbol("s"))


def prepare(name: str) -> Job:
    if name in FAMILIES:
        return partial(solve, FAMILIES[name]())
    if name in OTHERS:
        return OTHERS[name]()
    return next(contest for contest in CONTESTS if contest.work == name).prepare(0)[0]


OTHERS: dict[str, Callable[[], Job]] = {
    "the paper's search, dense 25×25": lambda: partial(solve, dense(25), "paper"),
    "analyze, RLC ladder": partial(_analysis, ladder),
    "analyze, masses and springs": partial(_analysis, masses),
}
_prepared: dict[str, Job] = {}


def enter(folder: str) -> Path:
    """Make this worker ready, and say which gppm it has."""
    warnings.simplefilter("ignore", gppm.InputWarning)
    os.chdir(folder)
    for degree in 1, 10**30:  # this loads the kernels of both widths
        gppm.solve(gppm.PartitionedMatrix([[[[1, 0], [0, 1]]]], [[degree]]), "fast")
    return Path(gppm.__file__).resolve().parents[1]


def seconds(name: str) -> float:
    if name not in _prepared:
        _prepared.clear()
        _prepared[name] = prepare(name)
    return timed(_prepared[name])[0]


def compare(name: str, workers: list[ProcessPoolExecutor]) -> tuple[float, float]:
    """The times in the turn of median ratio. There are more turns if the new worker lags.

    A shared machine's speed drifts by more than the noise allowed, so only times that were taken
    one after the other are compared.
    """
    runs: list[list[float]] = []
    for _ in range(MOST_RUNS):
        runs.append([worker.submit(seconds, name).result() for worker in workers])
        then, now = sorted(runs, key=lambda run: run[1] / run[0])[len(runs) // 2]
        if sum(map(sum, runs)) >= (LEAST_SECONDS if now <= 1.05 * then else MOST_SECONDS):
            break
    return then, now


def baseline() -> Table:
    names = [*(contest.work for contest in CONTESTS), *FAMILIES, *OTHERS]
    spawn = get_context("spawn")
    with (
        TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, spawn) as old,
        ProcessPoolExecutor(1, spawn) as new,
    ):
        archive = Path(folder, "old.zip")
        subprocess.run(["git", "archive", "-o", archive, COMMIT, "gppm"], cwd=ROOT, check=True)
        unpack_archive(archive, folder)
        for worker, home in (old, Path(folder).resolve()), (new, ROOT):
            sys.path.insert(0, str(home))  # a spawned process starts with its parent's path
            found = worker.submit(enter, folder).result()
            del sys.path[0]
            if found != home:
                raise ImportError(f"a worker has the gppm of {found}, not of {home}")
        times = {name: compare(name, [old, new]) for name in names}
    return [
        {"work": name, f"{COMMIT}, s": then, "s": now, "ratio": now / then}
        for name, (then, now) in times.items()
    ]
