"""The tour's method for working by hand, followed to the letter with row and column operations."""

import math
import random
from fractions import Fraction
from itertools import product

import pytest

import gppm


class Paper:
    """What a reader writes down. Every free choice is made at random. v ^ 1 is v's twin."""

    def __init__(self, A, rng, prefer):
        height, size = 2 * A.shape[0], 2 * sum(A.shape)
        self.rows, self.cols = range(height), range(height, size)
        self.rng, self.prefer, self.mate, self.p = rng, prefer, {}, [0] * size
        self.entry = {frozenset(e): Fraction(0) for e in product(self.rows, self.cols)}
        self.degree = {}
        for ((row, col), (block, degree)), i, j in product(A.blocks().items(), (0, 1), (0, 1)):
            e = frozenset((2 * row + i, height + 2 * col + j))
            self.entry[e], self.degree[e] = Fraction(block[i][j]), degree
        self.c = max(self.degree.values(), default=0)

    def at(self, u, v):
        return self.entry[frozenset((u, v))]

    def slack(self, u, v):
        return self.p[u] + self.p[v] + self.c - self.degree[frozenset((u, v))]

    def pairs_in_block(self, a, b):
        return sum(self.mate.get(v, -2) // 2 == b // 2 for v in (a, a ^ 1))

    def kill(self, v, other):
        """Turn v until its entry with `other` is zero, and carry the change."""
        if self.at(v, other):
            multiple = self.at(v, other) / self.at(v ^ 1, other)
            for u in self.cols if v in self.rows else self.rows:
                self.entry[frozenset((u, v))] -= multiple * self.at(u, v ^ 1)
            if v in self.mate:
                self.kill(self.mate[v] ^ 1, v)

    def search(self):
        """Steps 1 and 2. The path's entries from the last to the first, or None."""
        marked = {b: None for b in self.cols if b not in self.mate}
        while out := [
            (a, b)
            for a, b in product(self.rows, self.cols)
            if b in marked and a not in marked and self.at(a, b)
        ]:
            epsilon = min(self.slack(*e) for e in out)
            tight = [e for e in out if self.slack(*e) == epsilon]
            self.p = [
                p + epsilon * ((v in marked) == (v in self.rows)) for v, p in enumerate(self.p)
            ]
            self.c -= epsilon
            a, b = self.rng.choice(
                [e for e in tight if self.pairs_in_block(*e) and "block" in self.prefer]
                or [e for e in tight if e[0] not in self.mate and "row" in self.prefer]
                or tight
            )
            if a not in self.mate:
                path = [(a, b)]
                while (a := marked[path[-1][1]]) is not None:
                    path.append((a, marked[a]))
                return path
            if self.pairs_in_block(a, self.mate[a]) == 2:
                self.kill(a ^ 1, b)
            marked[a], marked[self.mate[a]] = b, a
        return None

    def flip(self, path):
        """Step 3."""
        for a, b in path:
            assert self.at(a, b), "a waiting entry was killed"
            if b in self.mate:
                del self.mate[self.mate.pop(b)]
            for v, other in self.rng.sample([(a ^ 1, b), (b ^ 1, a)], 2):
                self.kill(v, other)
            self.mate[a], self.mate[b] = b, a

    def proved(self):
        """Step 4: both bounds, which must agree."""
        pairs = [(a, self.mate[a]) for a in self.rows if a in self.mate]
        assert all(self.at(a, b) and self.at(a ^ 1, b) == self.at(a, b ^ 1) == 0 for a, b in pairs)
        singles = [(a, b) for a, b in pairs if self.pairs_in_block(a, b) == 1]
        is_cycle = len(singles) == 4 == len({v // 2 for pair in singles for v in pair})
        assert not (is_cycle and all(self.at(a ^ 1, b ^ 1) for a, b in singles))
        assert all(self.slack(*e) >= 0 for e, x in self.entry.items() if x)
        lower = sum(self.degree[frozenset(pair)] for pair in pairs)
        assert lower == sum(self.p) + len(pairs) * self.c
        return lower


def by_hand(A, rng, prefer=("block", "row")):
    paper, deltas = Paper(A, rng, prefer), [0]
    while path := paper.search():
        paper.flip(path)
        deltas.append(paper.proved())
    return (*deltas, *[-math.inf] * (5 - len(deltas)))


def small_matrix(rng):
    """Few degrees and many zeros, so that ties and cancellations are common."""
    blocks, degrees = {}, rng.choice([1, 2, 3, 6])
    for key in product((0, 1), repeat=2):
        a, b, c, d = (rng.choice([-1, 0, 0, 1, 1, 2]) for _ in range(4))
        block = [[a * c, a * d], [b * c, b * d]] if rng.random() < 0.35 else [[a, b], [c, d]]
        blocks[key] = block, rng.randrange(degrees)
    return gppm.PartitionedMatrix.from_blocks(blocks, (2, 2))


def test_the_method_proves_every_delta_of_a_matrix_of_four_blocks():
    rng = random.Random(0)
    for _ in range(1000):
        A = small_matrix(rng)
        assert by_hand(A, rng) == gppm.solve(A).deltas, A.blocks()


@pytest.mark.parametrize("only", ["block", "row"])
def test_with_one_preference_alone_four_blocks_can_go_wrong(only):
    rng = random.Random(0)
    with pytest.raises((AssertionError, ZeroDivisionError)):
        for _ in range(2000):
            by_hand(small_matrix(rng), rng, prefer=[only])


ONE, CORNER, ZERO = [[1, 0], [0, 1]], [[1, 0], [0, 0]], [[0, 0], [0, 0]]
SIX = [[[[1, 0], [1, 0]], CORNER, [[0, 1], [1, 0]]], [ZERO, [[1, 0], [1, 0]], ONE]]
NINE = [[[[1, 1], [0, 0]], ZERO, ZERO], [ONE, [[1, 0], [-1, 0]], CORNER], [CORNER, ZERO, CORNER]]


@pytest.mark.parametrize("blocks", [SIX, NINE], ids=["six", "nine"])
def test_the_accidents_that_the_tour_links_to_can_happen_by_hand(blocks):
    A, rng = gppm.PartitionedMatrix(blocks, [[0] * 3] * len(blocks)), random.Random(0)
    with pytest.raises(AssertionError, match="a waiting entry was killed"):
        for _ in range(1000):
            by_hand(A, rng)
