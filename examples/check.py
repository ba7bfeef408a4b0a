"""Check saved certificates over QQ or GF(p), with nothing but Python's standard library.

    python examples/check.py INSTANCE.json CERTIFICATES.json

Either file may be compressed. `gppm convert FILE INSTANCE.json` makes the first from any format.
Exit status: 0 if all is proved, 1 if not, 2 for an instance or a file that cannot be read.
Nodes are numbered rows first. Node n has the slots 2n and 2n + 1, so v ^ 1 is the twin of v.
"""

import bz2
import gzip
import json
import lzma
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import Any

Json = Any
Edge = tuple[int, int]
Vector = list[int | Fraction]
AXES: list[Vector] = [[1, 0], [0, 1]]


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise ValueError(otherwise)


def integer(x: Json, below: int | None = None) -> int:
    n = Fraction(x)
    require(n.denominator == 1, f"{x!r} is not an integer")
    require(below is None or 0 <= n < below, f"{x!r} is out of range")
    return n.numerator


def is_probable_prime(n: int) -> bool:
    """Miller and Rabin's test, which with these bases is a proof below 2^64."""
    bases = [a for a in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37) if a % n]
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    odd = (n - 1) >> max(twos, 0)
    return n > 1 and all(
        pow(a, odd, n) == 1 or any(pow(a, odd << i, n) == n - 1 for i in range(twos)) for a in bases
    )


class Matrix:
    """The instance: for each nonzero block, under its two nodes, its rows and its degree."""

    def __init__(self, data: Json) -> None:
        require(data.get("format") == "gppm-instance/1", "the first file is not an instance")
        if not (field := re.fullmatch(r"QQ|GF\(([1-9][0-9]*)\)", data["field"])):
            raise ValueError("this is not an instance over QQ or GF(p)")
        self.prime = int(field[1] or 0)
        require(not self.prime or is_probable_prime(self.prime), f"{self.prime} is not a prime")
        self.mu, self.nu = map(integer, data["shape"])
        self.order = [
            sum(data.get("row_sizes") or [2 * self.mu]),
            sum(data.get("col_sizes") or [2 * self.nu]),
        ]
        self.names = {key: data.get(key) or [] for key in ("row_names", "col_names")}
        self.blocks: dict[Edge, tuple[Vector, Vector]] = {}
        self.degree: dict[Edge, int] = {}
        for block in data["blocks"]:
            edge = integer(block["row"], self.mu), self.mu + integer(block["col"], self.nu)
            require(edge not in self.blocks, "a block is given twice")
            top, bottom = map(self.vector, block["matrix"])
            self.blocks[edge], self.degree[edge] = (top, bottom), integer(block["degree"])

    def vector(self, data: Json) -> Vector:
        x, y = map(Fraction, data)
        if self.prime:
            return [z.numerator * pow(z.denominator, -1, self.prime) for z in (x, y)]
        return [z.numerator if z.denominator == 1 else z for z in (x, y)]

    def nonzero(self, x: int | Fraction) -> bool:
        return (x % self.prime if self.prime else x) != 0

    def independent(self, u: Vector, v: Vector) -> bool:
        return self.nonzero(u[0] * v[1] - u[1] * v[0])

    def joins(self, edge: Edge, u: Vector, v: Vector) -> bool:
        """Whether u^T A v is nonzero, for the block A of this edge."""
        (a, b), (c, d) = self.blocks[edge]
        return self.nonzero(u[0] * (a * v[0] + b * v[1]) + u[1] * (c * v[0] + d * v[1]))


class Proof:
    """A certificate: lines, pairs, and potentials offset - rate * c. It starts with none."""

    def __init__(self, A: Matrix) -> None:
        self.A, self.c, self.delta = A, 0, 0
        self.lines: dict[int, Vector] = {}
        self.mates: dict[int, int] = {}  # row slot -> column slot
        self.formulas: dict[int, tuple[int, int]] = {}

    def read_change(self, data: Json) -> "Proof":
        rows, slots = 2 * self.A.mu, 2 * (self.A.mu + self.A.nu)
        self.c, self.delta = integer(data["c"]), integer(data["delta"])
        for v, line in data["lines"]:
            self.lines[integer(v, slots)] = self.A.vector(line)
        for v, offset, rate in data["potentials"]:
            self.formulas[integer(v, slots)] = integer(offset), integer(rate, 2)
        for a, b in data["mates"]:
            self.mates.pop(integer(a, rows), None)
            if b is not None:
                self.mates[integer(a)] = integer(b, slots)
        return self

    def read_whole(self, data: Json) -> "Proof":
        mu, nu = self.A.mu, self.A.nu
        require((len(data["rows"]), len(data["cols"])) == (mu, nu), "the shapes differ")
        self.c, self.delta = integer(data["c"]), integer(data["delta"])
        for n, (first, second) in enumerate(data["rows"] + data["cols"]):
            for v, slot in (2 * n, first), (2 * n + 1, second):
                self.lines[v], self.formulas[v] = (
                    self.A.vector(slot["line"]),
                    (integer(slot["p"]), 0),
                )
        for row, s, col, t in data["pairs"]:
            a = 2 * integer(row, mu) + integer(s, 2)
            self.mates[a] = 2 * (mu + integer(col, nu)) + integer(t, 2)
        require(
            len(self.mates) == len(data["pairs"]) == integer(data["k"]), "(Deg) or (Size) fails"
        )
        return self

    def line(self, v: int) -> Vector:
        return self.lines.get(v, AXES[v % 2])

    def entry(self, a: int, b: int) -> bool:
        return self.A.joins((a // 2, b // 2), self.line(a), self.line(b))

    def check(self, k: int) -> int:
        """Return delta_k, if the pairs bound it from below and the potential from above."""
        A, pairs, fails = self.A, self.mates.items(), f"fails at k = {k}"
        for v in self.lines:
            require(A.independent(self.line(v), self.line(v ^ 1)), f"(Labeling) {fails}")

        require(len(pairs) == k, f"(Size) {fails}")
        require(len(set(self.mates.values())) == k, f"(Deg) {fails}")
        for a, b in pairs:
            require((a // 2, b // 2) in A.blocks and self.entry(a, b), f"(VL) {fails}")
            require(not self.entry(a ^ 1, b) and not self.entry(a, b ^ 1), f"(VL) {fails}")
        require(not self.has_cycle_of_rank_two(), f"(Cycle) {fails}")
        require(sum(A.degree[a // 2, b // 2] for a, b in pairs) == self.delta, f"(Weight) {fails}")

        p = defaultdict(int, {v: x - rate * self.c for v, (x, rate) in self.formulas.items()})
        require(min(p.values(), default=0) >= 0, f"(Nonnegative) {fails}")
        for (row, col), degree in A.degree.items():
            for a, b in product((2 * row, 2 * row + 1), (2 * col, 2 * col + 1)):
                if p[a] + p[b] + self.c < degree:
                    require(not self.entry(a, b), f"(Potential) {fails}")
        require(sum(p.values()) + k * self.c == self.delta, f"(Value) {fails}")
        return self.delta

    def has_cycle_of_rank_two(self) -> bool:
        """Walk along the pairs on blocks of rank 2. A block used twice is no cycle."""
        step = {}
        for a, b in self.mates.items():
            if self.entry(a ^ 1, b ^ 1):
                step[a], step[b] = b ^ 1, a ^ 1
        while step:
            start, v = step.popitem()
            length = 1
            while v in step:
                v, length = step.pop(v), length + 1
            if v == start and length > 2:
                return True
        return False


def check_rank(A: Matrix, data: Json) -> int:
    """Return a bound on the rank, if every block vanishes on the subspaces at its nodes."""
    if "bases" in data:  # a node that is not listed has the whole plane
        listed = data["bases"]
    else:
        require((len(data["rows"]), len(data["cols"])) == (A.mu, A.nu), "the shapes differ")
        listed = enumerate(data["rows"] + data["cols"])
    bases = {integer(n, A.mu + A.nu): [A.vector(v) for v in basis] for n, basis in listed}
    for basis in bases.values():
        require(len(basis) <= 2 and all(any(map(A.nonzero, v)) for v in basis), "(Labeling) fails")
        require(len(basis) < 2 or A.independent(*basis), "(Labeling) fails")
    for row, col in A.blocks:
        for u, v in product(bases.get(row, AXES), bases.get(col, AXES)):
            require(not A.joins((row, col), u, v), "(Vanishing) fails")
    bound = sum(2 - len(basis) for basis in bases.values())
    require(bound == integer(data["rank"]), "(Rank) fails")
    return bound


def check_labels(A: Matrix, data: Json) -> None:
    """A result may be silent on the order and the names, but must not contradict the instance."""
    full = [2 * A.mu, 2 * A.nu]
    require(list(map(integer, data.get("order") or full)) in (full, A.order), "the orders differ")
    for key, names in A.names.items():
        ours, theirs = list(map(str, names)), list(map(str, data.get(key) or []))
        if ours and theirs:
            moved = {y for x, y in zip(ours, theirs) if x != y} & set(ours)
            require(len(ours) == len(theirs) and not moved, "the names differ")


def proofs(A: Matrix, data: Json) -> Iterator[Proof]:
    require(("changes" in data) != ("certificates" in data), "one list of proofs is needed")
    yield from map(Proof(A).read_change, data.get("changes", []))
    yield from (Proof(A).read_whole(whole) for whole in data.get("certificates", []))


def check(A: Matrix, data: Json) -> str:
    """Say what a result, a certificate or a rank certificate proves, or raise an error."""
    if "format" not in data and "rank" in data:
        return f"the rank is at most {check_rank(A, data)}"
    if "format" not in data:
        return f"delta_{data['k']} = {Proof(A).read_whole(data).check(integer(data['k']))}"
    require(data["format"] in ("gppm-certificates/1", "gppm-certificates/2"), "unknown format")
    require(list(map(integer, data["shape"])) == [A.mu, A.nu], "the shapes differ")
    check_labels(A, data)
    proved = [proof.check(k) for k, proof in enumerate(proofs(A, data))]
    claimed = [None if delta is None else integer(delta) for delta in data["deltas"]]
    if data["rank"] is None and data["rank_certificate"] is None:
        require(proved and claimed == proved, "(Sequence) fails")
        return f"deltas {proved}, and no rank is claimed"
    rank = check_rank(A, data["rank_certificate"])
    require(rank == len(proved) - 1 == integer(data["rank"]), "(Rank) fails")
    nulls = 0 if "bases" in data["rank_certificate"] else 2 * min(A.mu, A.nu) - rank
    require(claimed == proved + [None] * nulls, "(Sequence) fails")
    return f"deltas {proved}, and the rank is {rank}"


def load(path: str) -> Json:
    data = Path(path).read_bytes()
    for magic, module in (b"\x1f\x8b", gzip), (b"BZh", bz2), (b"\xfd7zXZ", lzma):
        data = module.decompress(data) if data.startswith(magic) else data
    require(b"{" in data[:1000], f"{path} is not JSON; see gppm convert")
    return json.loads(data, parse_float=str)


def main(arguments: list[str]) -> int:
    sys.set_int_max_str_digits(0)
    status, verdict = 2, "usage: check.py INSTANCE.json CERTIFICATES.json; cannot read them"
    try:
        require(len(arguments) == 2, "two files are needed")
        A, data = Matrix(load(arguments[0])), load(arguments[1])
        require("blocks" not in data, "the second file is an instance, not certificates")
        status, verdict = 1, "rejected"
        print("verified:", check(A, data))
    except Exception as error:  # whatever is malformed proves nothing
        print(f"{verdict}: {type(error).__name__}: {error}", file=sys.stderr)
        return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
