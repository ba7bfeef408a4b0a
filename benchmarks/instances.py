"""Seeded families of instances, as NumPy arrays, and models for `analyze`."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import sympy

import gppm
from gppm.fields.arrays import Array
from gppm.proofs.certificate_log import ChangeLog

MAX_DEGREE = 10**6


class Instance(NamedTuple):
    shape: tuple[int, int]
    rows: Array
    cols: Array
    blocks: Array
    degrees: Array
    field: str = "QQ"

    def matrix(self) -> gppm.PartitionedMatrix:
        mu, nu = self.shape
        if len(self.rows) == mu * nu:
            cube = self.blocks.reshape(mu, nu, 2, 2)
            return gppm.PartitionedMatrix(cube, self.degrees.reshape(mu, nu), self.field)
        return gppm.PartitionedMatrix.from_coordinates(*self[1:5], self.shape, self.field)


def filled(
    shape: tuple[int, int], rows: Array, cols: Array, rank_one: float, seed: int
) -> Instance:
    """Blocks with nonzero entries up to 100 in size. A share `rank_one` of them are products."""
    rng, n = np.random.default_rng(seed), len(rows)

    def nonzero(limit: int, *size: int) -> Array:
        return np.array(rng.integers(1, limit + 1, size) * rng.choice([-1, 1], size))

    products = nonzero(10, n, 2, 1) * nonzero(10, n, 1, 2)
    blocks = np.where(rng.random((n, 1, 1)) < rank_one, products, nonzero(100, n, 2, 2))
    return Instance(shape, rows, cols, blocks, rng.integers(1, MAX_DEGREE + 1, n))


def dense(mu: int, nu: int | None = None, rank_one: float = 0.5, seed: int = 0) -> Instance:
    shape = mu, nu or mu
    rows, cols = np.indices(shape).reshape(2, -1)
    return filled(shape, rows, cols, rank_one, seed)


def sparse(n: int, rank_one: float = 0.5, seed: int = 0, per_row: int = 5) -> Instance:
    """One block of each row lies on a random permutation, since SciPy needs a full matching."""
    rng = np.random.default_rng([seed, 1])
    shifts = np.array([[0, *(1 + rng.choice(n - 1, per_row - 1, False))] for _ in range(n)])
    cols = np.sort((rng.permutation(n)[:, None] + shifts) % n)
    return filled((n, n), np.repeat(np.arange(n), per_row), cols.ravel(), rank_one, seed)


def equal_degrees(instance: Instance) -> Instance:
    return instance._replace(degrees=np.ones_like(instance.degrees))


def product_degrees(n: int) -> Instance:
    instance = dense(n)
    return instance._replace(degrees=(instance.rows + 1) * (instance.cols + 1))


def rank_deficient(n: int) -> Instance:
    """The blocks of every other row share a left kernel, so the rank is 3n/2."""
    instance = dense(n)
    even = instance.rows % 2 == 0
    instance.blocks[even, 1] = -instance.blocks[even, 0]
    return instance


def bidiagonal(n: int) -> Instance:
    steps = np.arange(2 * n - 1)
    return filled((n, n), (steps + 1) // 2, steps // 2, rank_one=0, seed=0)


def chain_to_cross(n: int) -> Instance:
    """The blocks below the diagonal are heavier, so the last two paths cross the whole chain."""
    instance = bidiagonal(n)
    return instance._replace(degrees=instance.rows - instance.cols + 1)


def golden_chain(n: int) -> Instance:
    """A chain to cross, on which no choice of lines is short. The performance page says why."""
    instance = chain_to_cross(n)
    instance.blocks[:] = [[0, 1], [-1, 0]]
    instance.blocks[instance.rows > instance.cols] = [[1, 0], [-1, -1]]
    return instance


def growing_chain(n: int) -> Instance:
    """One block of rank 1 and falling degrees make M grow as one long path of rank-2 edges."""
    instance, steps = bidiagonal(n), np.arange(2 * n - 1)
    instance.blocks[0] = [[1, 2], [2, 4]]
    return instance._replace(degrees=2 * n - steps)


def lattice(nodes: int, width: int, steps: list[tuple[int, int]]) -> tuple[Array, Array]:
    """A row and a column for each point of a strip, with a block where a step joins two points."""
    y, x = np.divmod(np.arange(nodes // 2), width)
    rows, cols = [], []
    for down, across in steps:
        to = (y + down) * width + x + across
        is_inside = (x + across >= 0) & (x + across < width) & (to >= 0) & (to < len(x))
        rows.append(np.flatnonzero(is_inside))
        cols.append(to[is_inside])
    return np.concatenate(rows), np.concatenate(cols)


GRID = [(0, 0), (0, 1), (0, -1), (1, 0), (-1, 0)]
STEPS = {"band": [(0, 0), (1, 0), (-1, 0)], "grid": GRID, "mesh": [*GRID, (1, 1), (-1, -1)]}


class Structure(NamedTuple):
    """A tridiagonal band, a square grid or a triangle mesh, and what its blocks are like."""

    pattern: str
    is_shuffled: bool = False
    has_floats: bool = False
    degrees: int = 1  # how many there are to choose from
    singular: float = 0  # the share of blocks of rank 1

    def instance(self, nodes: int, seed: int = 0) -> Instance:
        rng, n = np.random.default_rng([seed, 2]), nodes // 2
        width = 1 if self.pattern == "band" else math.isqrt(n)
        rows, cols = lattice(nodes, width, STEPS[self.pattern])
        if self.is_shuffled:
            rows, cols = rng.permutation(n)[rows], rng.permutation(n)[cols]
        if self.has_floats:
            blocks = rng.normal(size=(len(rows), 2, 2))
        else:
            blocks = filled((n, n), rows, cols, rank_one=0, seed=seed).blocks
            blocks[
                blocks[:, 0, 0] * blocks[:, 1, 1] == blocks[:, 0, 1] * blocks[:, 1, 0], 0, 0
            ] *= -1
        is_singular = rng.random(len(rows)) < self.singular
        products = rng.integers(1, 11, (len(rows), 2, 1)) * rng.integers(1, 11, (len(rows), 1, 2))
        blocks[is_singular] = products[is_singular]
        return Instance((n, n), rows, cols, blocks, rng.integers(self.degrees, size=len(rows)))


def line_bits(result: gppm.Result) -> list[int]:
    """The length of the longer integer in each line that a result's log holds."""
    assert isinstance(log := result.certificates, ChangeLog)
    lines = (line for change in log.changes for line in change.lines.values())
    return [max(x.bit_length(), y.bit_length()) for x, y in lines]


def wide_degrees(n: int, seed: int = 0) -> Instance:
    instance = dense(n, seed=seed)
    return instance._replace(degrees=instance.degrees.astype(object) * 10**24 + instance.rows)


def wide_entries(n: int) -> Instance:
    """Each block's first row is scaled by its own number of 1,000 digits, which keeps its rank."""
    instance = dense(n)
    blocks = instance.blocks.astype(object)
    blocks[:, 0] *= instance.degrees.astype(object)[:, None] + 10**999
    return instance._replace(blocks=blocks)


def distances(n: int, seed: int) -> Array:
    """Between two sets of n random points of the unit square."""
    here, there = np.random.default_rng(seed).random((2, n, 2))
    return np.array(np.linalg.norm(here[:, None] - there, axis=2))


def ladder(order: int) -> sympy.SparseMatrix:
    """A line of RLC sections, each with a current, a voltage and parameters of its own."""
    s, entries = sympy.Symbol("s"), dict[tuple[int, int], object]()
    for i in range(0, order, 2):
        R, L, G, C = sympy.symbols(f"R{i} L{i} G{i} C{i}")
        entries |= {(i, i): R + L * s, (i + 1, i + 1): G + C * s}
    for i in range(order - 1):
        entries |= {(i, i + 1): 1, (i + 1, i): -1}
    return sympy.SparseMatrix(order, order, entries)


def masses(order: int) -> sympy.SparseMatrix:
    """A chain of different springs, with a mass at every other joint."""
    s, k, m = sympy.Symbol("s"), sympy.symbols(f"k:{order + 1}"), sympy.symbols(f"m:{order}")
    entries = {(i, i): i % 2 * m[i] * s**2 + k[i] + k[i + 1] for i in range(order)}
    entries |= {(i + d, i + 1 - d): -k[i + 1] for i in range(order - 1) for d in (0, 1)}
    return sympy.SparseMatrix(order, order, entries)


FAMILIES: dict[str, Callable[[], Instance]] = {
    "dense, random": lambda: dense(200),
    "dense, equal degrees": lambda: equal_degrees(dense(200)),
    "dense, all rank 1": lambda: dense(200, rank_one=1),
    "dense, all rank 2": lambda: dense(200, rank_one=0),
    "dense, rank-deficient": lambda: rank_deficient(200),
    "dense, d = i·j": lambda: product_degrees(200),
    "wide": lambda: dense(20, 2000),
    "tall": lambda: dense(2000, 20),
    "sparse, random": lambda: sparse(2000),
    "sparse, equal degrees": lambda: equal_degrees(sparse(2000)),
    "sparse, all rank 1": lambda: sparse(2000, rank_one=1),
    "sparse, all rank 2": lambda: sparse(2000, rank_one=0),
    "rank-2 chain, random": lambda: bidiagonal(1000),
    "rank-2 chain, equal degrees": lambda: equal_degrees(bidiagonal(1000)),
    "rank-2 chain, crossed": lambda: chain_to_cross(1000),
    "rank-2 chain, growing": lambda: growing_chain(1000),
    "dense, degrees to 10³⁰": lambda: wide_degrees(200),
    "dense, entries of 1,000 digits": lambda: wide_entries(200),
    "dense, over GF(2)": lambda: dense(200)._replace(field="GF(2)"),
    "dense, over GF(2⁸⁹ − 1)": lambda: dense(200)._replace(field=f"GF({2**89 - 1})"),
}
