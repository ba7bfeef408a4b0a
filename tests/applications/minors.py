"""The degrees of minors, expanded by SymPy."""

import math
from itertools import combinations

import sympy

import gppm

s = sympy.Symbol("s")


def expanded_deltas(M, t=s):
    """δ_0, δ_1, … of a matrix of rational functions whose coefficients hide no relation."""
    m, n = M.shape
    tops, bottoms = zip((0, 1), *(sympy.together(x).as_numer_denom() for x in M))
    symbols = sorted(M.free_symbols - {t}, key=str)
    ring, (*polynomials,) = sympy.sring([*tops, *bottoms], t, *symbols, extension=True, field=True)
    tops, bottoms = polynomials[1 : m * n + 1], polynomials[m * n + 2 :]
    scales = [math.prod(set(bottoms[n * i : n * i + n]), start=ring.one) for i in range(m)]
    entry = {divmod(e, n): tops[e] * scales[e // n].exquo(bottoms[e]) for e in range(m * n)}
    minors, deltas = {((), ()): ring.one}, [0]
    for k in range(1, min(m, n) + 1):
        minors = {
            (rows, cols): sum(
                (-1) ** j * entry[rows[0], col] * minors[rows[1:], cols[:j] + cols[j + 1 :]]
                for j, col in enumerate(cols)
            )
            for rows in combinations(range(m), k)
            for cols in combinations(range(n), k)
        }
        degrees = [
            x.degree(0) - sum(scales[i].degree(0) for i in rows)
            for (rows, _), x in minors.items()
            if x
        ]
        deltas.append(max(degrees, default=-math.inf))
    return tuple(deltas)


def checked(M, truth, may_refuse=False, **options):
    """The model, once it is seen to be right and proved. If it may be refused, to be a bound."""
    model = gppm.analyze(M, s, assume_generic=may_refuse, **options)
    gppm.verify(model.matrix, model.result)
    assert len(model.deltas) == len(truth)
    assert all(a <= b <= c for a, b, c in zip(truth, model.deltas, model.structural))
    if model.exact:
        assert model.deltas == truth
        model.verify()
    equations, unknowns = model.overdetermined
    assert len(equations) - len(unknowns) == model.shape[0] - model.rank
    return model
