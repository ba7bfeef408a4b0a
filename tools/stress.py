"""Mutate small instances toward the rare branches, solve each with every check on, shrink failures.

An instance is kept for further mutation when it takes a rare run of steps. Plain random instances
almost never reach §7, but the neighbours of one that does often reach it too. Wherever the paper's
search finds a path, we also augment along the other paths of that state, up to a cap.
"""

import argparse
import random
import sys
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

import gppm
from gppm.examples import samples
from gppm.fast.search import FastSearch
from gppm.paper.augmentation import Augmentation
from gppm.paper.duality import State
from gppm.paper.invariants import Checker, phi, theta
from gppm.paper.matching import is_in_I, twin
from gppm.paper.paths import source_set, target_set
from gppm.paper.search import Event, PaperSearch
from gppm.solver.solving import collect, primal_dual

Blocks = dict[tuple[int, int], tuple[list[list[int]], int]]
Instance = tuple[str, Blocks]

FIELDS = ["GF(2)"] * 4 + ["GF(3)"] * 2 + ["GF(5)", "QQ", "QQ", f"GF({2**61 - 1})"]

MAX_SIDE = 7
SMALL = 12  # blocks
KEPT_PER_FEATURE = 30
MAX_PATHS = 100  # of one state

INSTANCES, AUGMENTATIONS, LONG = "instances", "augmentations along any path", "… of several edges"


def matrix(instance: Instance) -> gppm.PartitionedMatrix:
    return gppm.PartitionedMatrix.from_blocks(instance[1], field=instance[0])


def all_paths(state: State, rng: random.Random) -> Iterator[list[int]]:
    """Every pseudo augmenting path of a state, in a shuffled order."""
    targets, rows = set(target_set(state)), {b: list[int]() for b in state.col_slots}
    for a, b, _ in state.entries:
        is_step = state.mate[a] != b and state.is_tight(a, b)
        if is_step and not (is_in_I(state, a) and state.is_tight(twin(a), b)):
            rows[b].append(a)

    def extend(path: list[int]) -> Iterator[list[int]]:
        for a in rng.sample(rows[path[-1]], len(rows[path[-1]])):
            if state.mate[a] in path:
                continue
            if state.mate[a] in state.col_slots:
                yield from extend([*path, a, state.mate[a]])
            if a in targets:
                yield [*path, a]

    starts = [b for b in source_set(state) if b in state.col_slots]
    for b in rng.sample(starts, len(starts)):
        yield from extend([b])


class Watcher(Checker):
    """A checker that also lists the steps taken, and keeps each state in which a path is found."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.steps, self.found = ["start"], list[State]()

    def __call__(self, event: Event) -> None:
        super().__call__(event)
        if event.name in ("P1", "D2-2"):
            self.found.append(self.state.copy())
        if event.name not in ("ready", "sources", "P2", "P3", "D2-3"):
            self.steps.append(" + ".join((event.name, *event.notes)))

    def features(self) -> list[str]:
        return self.steps[1:] + [f"{a} → {b}" for a, b in pairwise(self.steps)]


def augment_every_way(found: State) -> Iterator[str]:
    """Augment along each path of a state, up to the cap, and yield the branches that ran."""
    for path in islice(all_paths(found, random.Random(0)), MAX_PATHS):
        state = found.copy()
        watcher = Watcher(state)
        watcher.measure = theta(state, path), phi(state, path)
        Augmentation(state, path, watcher).run()  # the checker holds the end to optimality
        yield from (*watcher.features(), AUGMENTATIONS, *[LONG] * (len(path) > 2))


def examine(A: gppm.PartitionedMatrix) -> list[str]:
    """Solve both ways under the checker, verify, compare, and list the branches that ran.

    The paper's search breaks its ties depth first on two instances in three, for longer paths.
    """
    paper = partial(PaperSearch, depth_first=A.block_count % 3 > 0)
    features: list[str] = []
    results = []
    for search in paper, FastSearch:
        state = State(A)
        watcher = Watcher(state)
        results.append(collect(A, primal_dual(state, search(state, watcher), watcher)))
        gppm.verify(A, results[-1], progress=False)
        features += watcher.features()
        for found in watcher.found if search is paper else ():
            features += augment_every_way(found)
    if len({result.deltas for result in results}) > 1:
        raise AssertionError("the searches disagree")
    return features


def failure(instance: Instance) -> str | None:
    try:
        examine(matrix(instance))
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return None


def smaller(instance: Instance) -> Iterator[Instance]:
    """The instance less a row, a column or a block, or with a plainer degree or entry."""
    field, blocks = instance
    for side in 0, 1:
        for n in sorted({n for key in blocks for n in range(key[side] + 1)}):
            kept = {key: block for key, block in blocks.items() if key[side] != n}
            yield (
                field,
                {
                    (r - (side == 0 and r > n), c - (side == 1 and c > n)): block
                    for (r, c), block in kept.items()
                },
            )
    for key, (block, degree) in blocks.items():
        yield field, {k: b for k, b in blocks.items() if k != key}
        if degree:
            yield field, blocks | {key: (block, degree - (1 if degree > 0 else -1))}
        for i, j in (0, 0), (0, 1), (1, 0), (1, 1):
            for plain in range(min(abs(block[i][j]), 2)):
                changed = [list(row) for row in block]
                changed[i][j] = plain
                yield field, blocks | {key: (changed, degree)}


def shrink(instance: Instance, holds: Callable[[Instance], Any]) -> Instance:
    """A smallest instance nearby for which `holds` is still true."""
    while (next_one := next(filter(holds, smaller(instance)), None)) is not None:
        instance = next_one
    return instance


def random_block(rng: random.Random) -> list[list[int]]:
    a, b, c, d = (rng.choice([0, 0, 1, 1, 1, -1, 2]) for _ in range(4))
    return [[a * c, a * d], [b * c, b * d]] if rng.random() < 0.25 else [[a, b], [c, d]]


def mutate(instance: Instance, rng: random.Random) -> Instance:
    field, blocks = instance[0], dict(instance[1])
    for _ in range(rng.choice([1, 1, 2, 3])):
        mu, nu = (min(MAX_SIDE, 2 + max((key[s] for key in blocks), default=0)) for s in (0, 1))
        key = rng.choice(list(blocks)) if blocks else (0, 0)
        block, degree = blocks.get(key, (random_block(rng), 0))
        move = rng.random() if len(blocks) <= SMALL + 5 else 0.4  # a large one only loses blocks
        if move < 0.04:
            side = rng.randrange(2)
            blocks = {other: block for other, block in blocks.items() if other[side] != key[side]}
        elif move < 0.28:
            place = rng.randrange(mu), rng.randrange(nu)
            blocks[place] = random_block(rng), degree + rng.choice([-1, 0, 0, 1])
        elif move < 0.5:
            blocks.pop(key, None)
        elif move < 0.72:
            blocks[key] = random_block(rng), degree
        elif move < 0.88:
            blocks[key] = block, degree + rng.choice([-1, 1])
        elif move < 0.97:
            rows, cols = (_shuffled({key[s] for key in blocks}, rng) for s in (0, 1))
            blocks = {(rows[r], cols[c]): block for (r, c), block in blocks.items()}
        else:
            field = rng.choice(FIELDS)
    return field, blocks


def _shuffled(nodes: set[int], rng: random.Random) -> dict[int, int]:
    return dict(zip(sorted(nodes), rng.sample(range(len(nodes)), len(nodes))))


def campaign(seed: int, count: int) -> tuple[Counter[str], list[Instance]]:
    """Run `count` different instances. Return how often each branch ran, and shrunken failures."""
    rng, seen, failures = random.Random(seed), Counter[str](), list[Instance]()
    pool: dict[str, list[Instance]] = {}
    starts = [*samples(), gppm.load(Path(__file__).parents[1] / "examples" / "two-repeats.json")]
    waiting = [(field, A.blocks()) for A in starts for field in ("QQ", "GF(2)", "GF(3)")]
    tried: set[int] = set()
    while len(tried) < count and (waiting or pool):
        if waiting:
            instance = waiting.pop()
        else:
            [feature] = rng.choices(list(pool), [1 / seen[feature] ** 0.7 for feature in pool])
            instance = mutate(rng.choice(pool[feature]), rng)
        key = zlib.crc32(repr((instance[0], sorted(instance[1].items()))).encode())
        if key in tried:
            continue
        tried.add(key)
        try:
            features = Counter(examine(matrix(instance)))
        except Exception:
            failures.append(shrink(instance, failure))
            if len(failures) == 3:
                break
            continue
        seen.update([*features.elements(), INSTANCES])
        for feature in features:
            kept = [instance, *pool.get(feature, [])]  # small ones first, and then the newest
            pool[feature] = sorted(kept, key=lambda x: max(len(x[1]), SMALL))[:KEPT_PER_FEATURE]
        if len(tried) % 2000 == 0:
            print(f"seed {seed}: {len(tried)} of {count}", file=sys.stderr)
    return seen, failures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=40_000, help="instances in all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--out", type=Path, default=Path("stress-failures"))
    args = parser.parse_args()
    seeds = [args.seed * args.jobs + job for job in range(args.jobs)]
    with ProcessPoolExecutor(args.jobs) as executor:
        runs = list(executor.map(campaign, seeds, [-(-args.count // args.jobs)] * args.jobs))
    seen = sum((run[0] for run in runs), Counter[str]())
    for name in sorted(name for name in seen if "→" not in name):
        print(f"{seen[name]:>9,}  {name}")
    failures = [instance for run in runs for instance in run[1]]
    for i, instance in enumerate(failures):
        args.out.mkdir(exist_ok=True)
        path = args.out / f"seed-{args.seed}-{i}.json"
        gppm.save(matrix(instance), path)
        print(f"{path}: {failure(instance)}")
    print(f"{seen[INSTANCES]} passed, {len(failures)} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
