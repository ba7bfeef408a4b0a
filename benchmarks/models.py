"""Models on which structural analysis is wrong, so that `analyze` has to cancel."""

from itertools import combinations
from random import Random

import sympy

s = sympy.Symbol("s")


def looped_ladder(stages: int) -> sympy.SparseMatrix:
    """Nodal equations. Each stage is a ring of three capacitors, and resistors join the stages.

    Every element has a parameter of its own. Each ring makes structural analysis expect one
    initial value too many, so the determinant has degree 2·stages, and the index is 1.
    """
    M = sympy.SparseMatrix(3 * stages, 3 * stages, {})

    def join(i: int, j: int, admittance: sympy.Expr) -> None:
        for place, sign in ((i, i), 1), ((j, j), 1), ((i, j), -1), ((j, i), -1):
            M[place] += sign * admittance

    for first in range(0, 3 * stages, 3):
        for i, j in combinations(range(first, first + 3), 2):
            join(i, j, sympy.Symbol(f"C{i}_{j}") * s)
        M[first + 1, first + 1] += sympy.Symbol(f"G{first}")
        if first:
            join(first - 1, first, 1 / sympy.Symbol(f"R{first}"))
    return M


def dense_pencil(order: int, index: int = 4, seed: int = 0) -> sympy.Matrix:
    """sE − A with a singular E and that index, after a dense change of equations and unknowns."""
    source = Random(seed)

    def dense() -> sympy.Matrix:
        return sympy.Matrix(order, order, lambda i, j: source.randint(-9, 9))

    E = sympy.diag(sympy.Matrix.jordan_block(index, 0), sympy.eye(order - index))
    A = sympy.diag(sympy.eye(index), dense()[index:, index:])
    P, Q = dense(), dense()
    return s * (P * E * Q) - P * A * Q
