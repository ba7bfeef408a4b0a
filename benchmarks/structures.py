"""Bands, grids and meshes: how the time and the proof grow with the size."""

import os
from functools import partial
from itertools import product

import gppm
from benchmarks.instances import STEPS, Structure, line_bits
from benchmarks.measure import Row, Table, apart, peak_megabytes, timed, warm_up

SMALL, LARGE = 2_000, 20_000  # nodes
MOST_GROWTH, MOST_PROOF = 25, 2


def whole_job(A: gppm.PartitionedMatrix) -> gppm.Result:
    result = gppm.solve(A, progress=False)
    gppm.verify(A, result, progress=False)
    gppm.save(result, "proof.json")
    return result


def at_both_sizes(structure: Structure) -> Row:
    warm_up()
    small = min(timed(partial(whole_job, structure.instance(SMALL).matrix()))[0] for _ in range(3))
    A = structure.instance(LARGE).matrix()
    large, result = timed(partial(whole_job, A))
    peak = peak_megabytes()
    gppm.save(A, "instance.json")
    return {
        f"{SMALL:,} nodes, s": small,
        f"{LARGE:,} nodes, s": large,
        "growth": large / small,
        "proof ÷ instance": os.path.getsize("proof.json") / os.path.getsize("instance.json"),
        "line bits": max(line_bits(result)),
        "peak MB": peak,
    }


def structures() -> Table:
    """Regular blocks of one degree."""
    cases = [Structure(*case) for case in product(STEPS, [False, True], [False, True])]
    return [
        {
            "pattern": case.pattern + ", shuffled" * case.is_shuffled,
            "entries": "floats" if case.has_floats else "integers",
        }
        | row
        for case, row in zip(cases, apart(at_both_sizes, cases))
    ]


def mixtures() -> Table:
    """Shuffled and with floats, and with three degrees, some singular blocks, or both."""
    kinds = product(STEPS, [(3, 0.0), (1, 0.1), (3, 0.1)])
    cases = [Structure(pattern, True, True, *kind) for pattern, kind in kinds]
    return [
        {"pattern": case.pattern, "degrees": case.degrees, "singular": f"{case.singular:.0%}"} | row
        for case, row in zip(cases, apart(at_both_sizes, cases))
    ]
