"""`gppm.assignment` beside SciPy and lapjv, and where its time goes."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from statistics import median
from typing import Any
from unittest.mock import patch

import numpy as np
from lapjv import lapjv
from scipy.optimize import linear_sum_assignment

import gppm
from benchmarks.measure import Row, Table, timed
from gppm.applications import assignments as application
from gppm.fast.driver import Driver
from gppm.fields.arrays import Array
from gppm.paper.augmentation import Augmentation

Costs = Callable[[np.random.Generator], Array]

PROBLEMS: dict[str, tuple[Costs, int]] = {  # how to make the costs, and how many to solve
    "i·j, 400×400": (lambda _: np.outer(np.arange(1, 401), np.arange(1, 401)), 3),
    "18 orders of magnitude, 500×500": (lambda rng: 10 ** rng.uniform(-9, 9, (500, 500)), 7),
    "uniform, 1000×1000": (lambda rng: rng.random((1000, 1000)), 7),
    "uniform, 100×100": (lambda rng: rng.random((100, 100)), 101),
}


def three_times(costs: Array) -> tuple[float, float, float]:
    """Ours, SciPy's and lapjv's. Ours must agree with SciPy's."""
    floats = costs.astype(float)
    ours, best = timed(partial(gppm.assignment, costs, method="fast"))
    scipys, pairs = timed(partial(linear_sum_assignment, floats))
    if not math.isclose(best.values[-1], floats[pairs].sum()):
        raise AssertionError("SciPy disagrees")
    return ours, scipys, timed(partial(lapjv, floats, force_doubles=True))[0]


def shares(problems: Iterable[Array]) -> Row:
    """The parts of some more solves, in percent."""
    spent = Counter[str]()

    def clocked(owner: object, name: str) -> Any:
        function = getattr(owner, name)

        def run(*arguments: Any, **options: Any) -> Any:
            start = time.process_time_ns()
            value = function(*arguments, **options)
            spent[name] += time.process_time_ns() - start
            return value

        return patch.object(owner, name, run)

    with (
        clocked(gppm, "assignment"),
        clocked(application, "solve"),
        clocked(Driver, "grow"),
        clocked(Augmentation, "run"),
    ):
        for costs in problems:
            gppm.assignment(costs, method="fast")
    parts = {
        "reading": spent["assignment"] - spent["solve"],
        "search": spent["grow"],
        "augmentation": spent["run"],
        "set-up and log": spent["solve"] - spent["grow"] - spent["run"],
    }
    return {f"{name}, %": round(100 * x / spent["assignment"]) for name, x in parts.items()}


def assignments() -> Table:
    table, rng = [], np.random.default_rng(0)
    for name, (make, count) in PROBLEMS.items():
        gppm.assignment(make(rng), method="fast")  # this loads the kernels
        times = [three_times(make(rng)) for _ in range(count)]
        row = {
            "costs": name,
            "s": median(ours for ours, _, _ in times),
            "against SciPy": median(ours / scipys for ours, scipys, _ in times),
            "against lapjv": median(ours / lapjvs for ours, _, lapjvs in times),
        }
        table.append(row | shares(make(rng) for _ in range(count)))
    return table
