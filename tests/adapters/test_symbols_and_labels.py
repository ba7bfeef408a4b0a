"""SymPy's symbols, and the names of rows and columns."""

import datetime

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy

import gppm

pytestmark = pytest.mark.filterwarnings("error")

a, b, s, t, x = sympy.symbols("a b s t x")
I, Z = sympy.eye(2), sympy.zeros(2)


def blocks(rows):
    return sympy.BlockMatrix(rows).as_explicit()


def test_a_missing_degree_variable_is_named():
    M = blocks([[s * I, a * I], [b * I, Z]])
    with pytest.warns(gppm.InputWarning, match="t does not occur.* one of s, a, b,"):
        assert gppm.solve(gppm.from_sympy(M)).deltas == (0,) * 5
    assert gppm.solve(gppm.from_sympy(M, None)).rank == 4
    with pytest.raises(gppm.InputError, match="gppm.analyze"):
        gppm.from_sympy(M, s)
    result = gppm.solve(gppm.from_sympy(M.subs(s, x * s), s))
    assert (result.deltas, result.index) == ((0, 1, 2, 1, 0), 2)


@pytest.mark.parametrize(
    "entry",
    [
        x * t**2,
        x * t**2.0,
        1.0 * x * t**2 + 0.0,
        sympy.IndexedBase("a")[0] * t**2,
        sympy.MatrixSymbol("X", 2, 2)[0, 1] * t**2,
        x * sympy.Symbol("t", positive=True) ** 2,
        sympy.Poly(x * t**2, t),
    ],
    ids=str,
)
@pytest.mark.parametrize("variable", ["t", t])
def test_ways_to_write_a_monomial(entry, variable):
    A = gppm.from_sympy([[entry, 0.0], [sympy.Float(0), entry]], variable)
    assert A.blocks() == {(0, 0): ([[1, 0], [0, 1]], 2)}


def test_a_matrix_symbol():
    X = sympy.MatrixSymbol("X", 2, 2).as_explicit()
    assert gppm.solve(gppm.from_sympy(X * t, rows=1, cols=1)).deltas[:3] == (0, 1, 2)
    for build in gppm.from_sympy, gppm.from_matrix, gppm.assignment:
        with pytest.raises(gppm.InputError, match=r"X\[0, 0\]"):
            build(X)


@pytest.mark.parametrize(
    ("matrix", "variable", "message"),
    [
        ([[x * t, x * sympy.Symbol("t", real=True)]], t, "differ in their assumptions"),
        ([[x * t]], t + 1, "must be a SymPy symbol"),
        ([["x*t"]], t, r"entry \(0, 0\)"),
        ([[sympy.IndexedBase("a")[t]]], t, "not a constant"),
        ([[sympy.sqrt(2) * x * t]], t, "field="),
    ],
)
def test_refusals_name_the_real_cause(matrix, variable, message):
    with pytest.raises(gppm.InputError, match=message):
        gppm.from_sympy(matrix, variable)


def test_a_symbol_cannot_command_the_terminal():
    bad = sympy.Symbol("\x1b[2Jx\n")
    for matrix, variable in ([[bad, x]], t), ([[bad, 0, bad]], t), ([[1]], bad):
        with pytest.raises(gppm.InputError, match=r"\\x1b") as refusal:
            gppm.from_sympy(matrix, variable)
        assert str(refusal.value).isprintable()
    with pytest.warns(gppm.InputWarning, match=r"\\x1b"):
        gppm.from_sympy([[bad]])


FRAME = pd.DataFrame([[1, 2, 0], [2, 4, 0], [0, 0, 5]], list("abc"), list("xyz"))


def test_a_data_frame_names_the_parts():
    A = gppm.from_matrix(FRAME)
    assert (A.row_names, A.col_names) == ((("a", "b"), "c"), (("x", "y"), "z"))
    A = gppm.from_matrix(FRAME, [["c", "a"], "b"], 1)
    assert A.row_names == (("c", "a"), "b") and gppm.from_matrix(FRAME.values, [[2, 0], 1], 1) == A
    assert gppm.from_matrix(pd.DataFrame(FRAME.values)).row_names is None
    with pytest.raises(gppm.InputError, match="'d' is not one of the labels"):
        gppm.from_matrix(FRAME, [["a", "d"], "b"])


def test_labelled_degrees_go_by_their_labels():
    A = gppm.from_matrix(FRAME, 1, 1, degrees=FRAME.iloc[::-1, [1, 2, 0]])
    assert gppm.from_matrix(FRAME, 1, 1, degrees=FRAME.values) == A
    assert gppm.solve(A).matching(1) == [("c", "z")]


@pytest.mark.parametrize("names", [["a", "a"], [1, 1.0]])
def test_repeated_names_would_merge_nodes(A, names):
    with pytest.raises(gppm.InputError, match="merge"):
        gppm.to_networkx(A.with_names(None, names))
    assert len(gppm.to_networkx(A.with_names([None, "b"], ["b", "c"]))) == 4


@pytest.mark.parametrize(
    ("graph", "rows", "message"),
    [
        ({0: {1: {}}}, None, "NetworkX graph"),
        (nx.path_graph(2), 0, "list of nodes"),
        (nx.Graph([(0, 1, {"weight": 0.5})]), [0], "gppm.assignment"),
    ],
)
def test_bad_graphs(graph, rows, message):
    with pytest.raises(gppm.InputError, match=message):
        gppm.from_networkx(graph, rows)


def test_names_come_back_from_a_file(A, tmp_path):
    named = A.with_names([0.1, (np.int64(1), "a", None)], [np.float32(2.5), True])
    gppm.save(named, tmp_path / "a.json")
    gppm.save(gppm.solve(named), tmp_path / "proof.json")
    for loaded in gppm.load(tmp_path / "a.json"), gppm.load_result(tmp_path / "proof.json"):
        assert (loaded.row_names, loaded.col_names) == (named.row_names, named.col_names)
    with pytest.warns(gppm.InputWarning, match="saved as text"):
        gppm.save(A.with_names([datetime.date(2026, 1, 2), "b"], None), tmp_path / "a.json")
    assert gppm.load(tmp_path / "a.json").row_names == ("2026-01-02", "b")


def test_mathjax_leaves_names_alone(A):
    html = A.with_names(["$x$", "b"], None)._repr_html_()
    assert "$x$" in html and "tex2jax_ignore mathjax_ignore" in html.partition(">")[0]
