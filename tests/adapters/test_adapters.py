"""NumPy, SciPy, SymPy and NetworkX, and the classic faults on every way in."""

import io
import json
import math

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
import sympy

import gppm
from gppm.examples import random_matrix
from tests import proved

t, x, y = sympy.symbols("t x y")


def by_arrays(edges, field):
    blocks, degrees = np.zeros((3, 3, 2, 2), object), np.zeros((3, 3), object)
    for key, (entry, degree) in edges.items():
        blocks[key][0, 0], degrees[key] = entry, degree
    return gppm.PartitionedMatrix(blocks, degrees, field)


def by_matrix(edges, field):
    numbers = [[edges.get((i, j), [0])[0] for j in range(3)] for i in range(3)]
    return gppm.from_matrix(numbers, 1, 1, lambda i, j, _: edges[i, j][1], field)


def by_sympy(edges, field):
    terms = {key: sympy.Rational(a) * sympy.Dummy() * t**d for key, (a, d) in edges.items()}
    variable = t if any(term.has(t) for term in terms.values()) else None
    return gppm.from_sympy(sympy.SparseMatrix(3, 3, terms), variable, 1, 1, field)


def by_graph(edges, field):
    graph = nx.empty_graph(6)
    for (i, j), (entry, degree) in edges.items():
        graph.add_edge(i, 3 + j, matrix=[[entry, 0], [0, 0]], degree=degree)
    return gppm.from_networkx(graph, range(3), field=field)


def by_json(edges, field):
    blocks = [
        {"row": i, "col": j, "matrix": [[a, 0], [0, 0]], "degree": d}
        for (i, j), (a, d) in edges.items()
    ]
    data = {"format": "gppm-instance/1", "field": field, "shape": [3, 3], "blocks": blocks}
    return gppm.load(io.StringIO(json.dumps(data)))


def by_table(edges, field):
    lines = "".join(f"{i},{j},{a},0,0,0,{d}\n" for (i, j), (a, d) in edges.items())
    return gppm.load(
        io.StringIO("row,col,a11,a12,a21,a22,degree\n" + lines), field=field, shape=(3, 3)
    )


def by_market(edges, field):
    lines = "".join(f"{i + 1} {j + 1} {a}\n" for (i, j), (a, _) in edges.items())
    text = f"%%MatrixMarket matrix coordinate real general\n3 3 {len(edges)}\n{lines}"
    return gppm.load(
        io.StringIO(text), field=field, rows=1, cols=1, degrees=lambda i, j, _: edges[i, j][1]
    )


@pytest.mark.parametrize(
    "way", [by_arrays, by_matrix, by_sympy, by_graph, by_json, by_table, by_market]
)
def test_classic_faults_on_every_way_in(way):
    def deltas(edges, field="QQ"):
        return tuple(d for d in proved(way(edges, field)) if d != -math.inf)

    assert deltas({(i, 0): (1, i) for i in range(3)}) == (0, 2)  # no full matching
    assert deltas({(0, 0): (1, 0), (1, 1): (1, 0)}) == (0, 0, 0)  # degree 0 is an edge
    big = 2**63 - 1
    assert deltas({(0, 0): (1, big), (1, 1): (1, 2**53 + 1)}) == (0, big, big + 2**53 + 1)
    assert deltas({(0, 0): (1, 9), (0, 1): (1, 1), (1, 0): (1, 1)}) == (0, 9, 2)  # it can fall
    assert deltas({(0, 0): (14, 9), (1, 1): (1, 1)}, "GF(7)") == (0, 1)
    with pytest.raises(gppm.InputError, match="denominator"):
        way({(0, 0): ("1/7", 0)}, "GF(7)")


@pytest.mark.parametrize(
    "kind", [np.array, scipy.sparse.csr_array, scipy.sparse.dia_matrix, sympy.Matrix]
)
def test_mixed_parts(kind):
    numbers = kind([[1, 2, 0], [2, 4, 0], [0, 1, 7]])
    assert proved(gppm.from_matrix(numbers)) == (0, 0, 0, -math.inf, -math.inf)
    result = gppm.solve(gppm.from_matrix(numbers, [[2, 0], [1]], [1, 2], degrees=[[1, 2], [3, 5]]))
    assert result.deltas[:4] == (0, 5, 7, 8) and result.index == 0


def test_sparse_entries_and_degrees():
    values = np.array([128, 128, 3, 0], np.uint8)
    numbers = scipy.sparse.coo_array((values, ([0, 0, 1, 1], [0, 0, 1, 0])))
    degrees = scipy.sparse.coo_array(([4, 0], ([0, 1], [0, 1])))
    A = gppm.from_matrix(numbers, 1, 1, degrees)
    assert A.blocks() == {(0, 0): ([[256, 0], [0, 0]], 4), (1, 1): ([[3, 0], [0, 0]], 0)}
    assert proved(gppm.from_matrix(numbers, 1, 1, "log2", "GF(7)"))[:3] == (0, 8, 9)


def test_complex_and_float_matrices():
    assert gppm.solve(gppm.from_matrix(np.array([[1, 0.1j], [10j, -1]]))).rank == 1
    assert gppm.solve(gppm.from_matrix(sympy.Matrix([[1, sympy.I], [sympy.I, -1]]))).rank == 1
    for kind in np.array, scipy.sparse.csr_array, sympy.Matrix:
        with pytest.warns(gppm.NearlySingularWarning):
            gppm.from_matrix(kind([[1, 1 / 3], [3, 1]]))
        with pytest.raises(gppm.InputError, match=r"block \(0, 0\)"):
            gppm.from_matrix(kind([[1, math.nan], [3, 1]]), degrees="log2")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"rows": [3]}, "size 3.*min-max"),
        ({"cols": [[0, 1, 2]]}, "size 3"),
        ({"rows": [2, 2]}, "add up to 4"),
        ({"rows": [[0, 1], [1]]}, "index 1 is in 2 parts"),
        ({"degrees": [[1]]}, "shape"),
        ({"degrees": "log"}, "rule"),
        ({"degrees": lambda *_: 0.5}, r"block \(0, 0\), degree"),
    ],
)
def test_bad_partitions_and_degrees(options, message):
    with pytest.raises(gppm.InputError, match=message):
        gppm.from_matrix(np.eye(3), **options)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (x, r"its variable x is in block \(0, 0\)"),
        *((e, "not a constant") for e in (1, y + t, y**2, y * x, y * t**0.5, y * (t + 1))),
    ],
)
def test_sympy_names_the_block_that_breaks_the_form(entry, message):
    with pytest.raises(gppm.InputError, match=rf"block \(0, 1\): .*{message}"):
        gppm.from_sympy(sympy.Matrix([[x, 0, entry], [0, x, 0]]))
    with pytest.raises(gppm.InputError, match="mix"):
        gppm.from_sympy(sympy.Matrix([[x, x * t]]))


def test_round_trips():
    for seed in range(8):
        A = random_matrix((3, 2), ["QQ", "GF(5)", "QQ(i)"][seed % 3], seed)
        assert gppm.from_sympy(gppm.to_sympy(A), field=A.field) == A
        assert gppm.from_networkx(gppm.to_networkx(A)) == A
    assert gppm.to_sympy(gppm.from_matrix(np.ones((3, 5)), degrees=-2)).shape == (3, 5)


def test_graphs_keep_their_names(tmp_path):
    graph = nx.Graph([(("a", 1), "x", {"weight": 2}), ("b", "x", {"weight": 3})])
    A = gppm.from_networkx(graph, rows=[("a", 1), "b"])
    gppm.save(A, tmp_path / "named.json")
    assert gppm.load(tmp_path / "named.json").row_names == (("a", 1), "b")
    assert gppm.solve(A).matching(1) == [("b", "x")] and set(gppm.to_networkx(A)) == set(graph)


@pytest.mark.parametrize(
    ("graph", "rows", "message"),
    [
        (nx.path_graph(2), None, "bipartite"),
        (nx.cycle_graph(3), [0], "same side"),
        (nx.MultiGraph([(0, 1), (0, 1)]), [0], "twice"),
        (nx.Graph([(0, 1, {"degree": 1}), (0, 2, {"degre": 1})]), [0], "no attribute 'degree'"),
        (nx.Graph([(0, 1, {"degre": 1})]), [0], "degre"),
        (nx.path_graph(2), [7], "not a node"),
    ],
)
def test_bad_graphs(graph, rows, message):
    with pytest.raises(gppm.InputError, match=message):
        gppm.from_networkx(graph, rows)


def test_the_index_needs_a_regular_system():
    with pytest.raises(gppm.InputError, match="regular"):
        _ = gppm.solve(gppm.from_matrix(np.ones((2, 2)))).index
