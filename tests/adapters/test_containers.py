"""Containers of other libraries are read with their types, labels, units and fields."""

import datetime
import inspect
import io
import math
import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from pytest import importorskip

import gppm
from gppm import InputError, InputWarning, PartitionedMatrix

pytestmark = pytest.mark.filterwarnings("error::gppm.InputWarning")

T = 17 * 10**17
EYE = [[1, 0], [0, 1]]


@pytest.fixture(params=["pandas", "arrow in pandas", "polars", "lazy", "arrow", "batch", "dask"])
def frame(request):
    """Make a frame of one library from a dict of lists and arrays."""
    if request.param == "pandas":
        return pd.DataFrame
    arrow = importorskip("pyarrow")
    if request.param in ("polars", "lazy"):
        polars = importorskip("polars")
        return polars.LazyFrame if request.param == "lazy" else polars.DataFrame
    if request.param == "dask":
        return lambda data: importorskip("dask.dataframe").from_pandas(pd.DataFrame(data))
    if request.param == "arrow in pandas":
        return lambda data: arrow.table(data).to_pandas(types_mapper=pd.ArrowDtype)
    return arrow.table if request.param == "arrow" else arrow.record_batch


def test_every_frame_keeps_its_types_and_labels(frame):
    best = gppm.assignment(frame({"a": [T + 100, T], "b": [math.inf, math.inf]}))
    assert best.pairs() == [(1, "a")] and best.values[1] == T
    mixed = frame({"a": np.float32([0.1, 0.7]), "b": [0.3, 2.1]})
    assert gppm.solve(gppm.from_matrix(mixed)).rank == 1
    assert gppm.solve(PartitionedMatrix.from_blocks({(0, 0): (mixed, 0)})).rank == 1
    assert gppm.solve(PartitionedMatrix([[mixed]], frame({"a": [3]}))).deltas[:2] == (0, 3)
    A = gppm.from_matrix(frame({"a": [1], "b": [0]}), 1, 1, frame({"b": [0], "a": [9]}))
    assert A.col_names == ("a", "b") and gppm.solve(A).deltas[1] == 9


@pytest.mark.parametrize("time", [datetime.date(2026, 1, 1), datetime.timedelta(1)])
def test_no_frame_takes_a_time_for_a_number(frame, time):
    for column in [time, time], [time, None]:
        with pytest.raises((InputError, InputWarning)):  # Dask turns a date into text
            gppm.assignment(frame({"a": column, "b": [1.5, 2]}))


def test_a_null_forbids_a_pair_and_rounds_nothing():
    arrow, polars = importorskip("pyarrow"), importorskip("polars")
    data = {"a": [None, T + 1], "b": [Decimal("0.1"), None]}
    rows = [polars.Series([None, 2], dtype=polars.Int128), arrow.array([T + 1, None])]
    for table in arrow.table(data), polars.DataFrame(data):
        assert gppm.assignment(table).values[2] == T + Fraction(11, 10)
        with pytest.raises(InputError, match="masked or missing"):
            gppm.from_matrix(table)
    assert gppm.assignment(rows).values[2] == T + 3


def test_a_column_name_may_come_twice():
    table = pd.DataFrame({"a": [4, 2], "b": [1.5, 7]}).set_axis(["a", "a"], axis=1)
    assert gppm.assignment(table).values[2] == 3.5


def test_a_lazy_array_keeps_its_mask():
    masked = np.ma.array([[1, 5], [5, 1]], mask=[[1, 0], [0, 0]])
    assert gppm.assignment(importorskip("dask.array").from_array(masked)).values[2] == 10


COSTS = pd.DataFrame([[4, 1], [2, 7]])
PAIRS = pd.DataFrame({"worker": [1, 1, 2, 2], "job": [1, 2, 1, 2], "cost": [40, 10, 20, 70]})


@pytest.mark.parametrize(
    ("name", "column"),
    [
        ("Unnamed: 0", [0, 1]),
        ("", [0.5, 0.5]),
        ("__index_level_0__", [7, 3]),
        ("index", [0, 1]),
        ("badge", ["101", "102"]),
        ("employee_id", [907, 13]),
        ("workerId", [907, 13]),
        ("worker", [907, 13]),
        ("van", [101, 102]),
    ],
)
def test_a_column_of_identifiers_is_named(frame, name, column):
    with pytest.warns(InputWarning, match=f"column '{name}' seems to label the rows"):
        gppm.assignment(frame({name: column, "day": [4, 2], "night": [1, 7]}))


def test_an_index_that_went_through_a_file():
    def saved(**options):
        return pd.read_csv(io.StringIO(COSTS.set_axis([70, 30]).to_csv(**options)))

    assert gppm.assignment(saved().set_index("Unnamed: 0")).values[2] == 3
    categories = pd.DataFrame({"day": [4, 2], "van": pd.Categorical([9, 3])})
    for table in saved(), saved(index_label="van"), categories, list(COSTS.itertuples()):
        for read in gppm.assignment, gppm.from_matrix:
            with pytest.warns(InputWarning, match="seems to label the rows"):
                read(table)
    table = importorskip("pyarrow").table(COSTS.set_axis(pd.Index([70, 30], name="van")))
    with pytest.warns(InputWarning, match="column 'van'"):
        gppm.assignment(table)


@pytest.mark.parametrize(
    "table",
    [
        PAIRS,
        PAIRS.iloc[:3, ::-1],
        PAIRS.set_axis(["i", "j", "minutes"], axis=1),
        PAIRS.set_index("worker"),
        list(PAIRS.itertuples(index=False, name=None)),
        PAIRS.set_index(["worker", "job"]),
    ],
)
def test_a_list_of_pairs_is_pointed_to_pivot(table):
    with pytest.warns(InputWarning, match="one row for each pair.*pivot"):
        gppm.assignment(table)
    assert gppm.assignment(PAIRS.pivot(index="worker", columns="job")).values[2] == 30


def test_totals_are_named():
    with pytest.warns(InputWarning, match="'All' seems to hold totals"):
        gppm.assignment(PAIRS.pivot_table("cost", "worker", "job", margins=True))


def test_ordinary_frames_get_no_warning():
    rng = np.random.default_rng(0)
    for m, n in rng.integers(1, 9, (60, 2)):
        cells = rng.integers(0, 100, (m, n))
        for names in None, [f"job {j}" for j in range(n)], [*"abcdefgh"][:n]:
            best = gppm.assignment(pd.DataFrame(cells, columns=names))
        assert best.values == gppm.assignment(cells).values
    assert gppm.assignment(pd.DataFrame({"a": [1, 2], "b": [3, 4], "c": [5, 6]})).values[2] == 5
    assert gppm.assignment(pd.DataFrame({"a": ["1/2", "1/3"], "b": [3, 4]})).size == 2


def test_degrees_go_by_their_labels_even_when_transposed():
    table = pd.DataFrame([[1, 2], [3, 4]], ["a", "b"], ["x", "y"])
    assert gppm.from_matrix(table, 1, 1, table.T) == gppm.from_matrix(table, 1, 1, table.values)
    with pytest.warns(InputWarning, match="by position"):
        gppm.from_matrix(table, 1, 2, pd.DataFrame([1, 2], ["y", "x"]))


def test_degrees_whose_labels_are_numbers():
    table = pd.DataFrame([[1, 2], [3, 4]], columns=[10, 20])
    saved = pd.read_csv(io.StringIO(table[[20, 10]].to_csv(index=False)))
    assert gppm.from_matrix(table, 1, 1, saved) == gppm.from_matrix(table, 1, 1, table.values)
    gppm.from_matrix(table.values, 1, 1, COSTS.set_axis(["0", "1"], axis=1))
    for matrix, degrees in (COSTS[::-1], COSTS), (COSTS.values, COSTS.set_axis(["1", "0"])):
        with pytest.warns(InputWarning, match="by position"):
            gppm.from_matrix(matrix, 1, 1, degrees)


def test_a_column_of_records_is_refused():
    records = importorskip("polars").DataFrame({"a": [T + 1], "b": [0.5]}).to_struct()
    with pytest.raises(InputError, match="named fields"):
        gppm.assignment(records)


def test_blocks_whose_labels_disagree():
    block = pd.DataFrame([[1, 2], [3, 4]], ["a", "b"], ["x", "y"])
    PartitionedMatrix.from_blocks({(0, 0): (block, 0), (1, 1): (block[::-1], 0)})
    with pytest.warns(InputWarning, match=r"block \(0, 1\): .* another order"):
        PartitionedMatrix.from_blocks({(0, 0): (block, 0), (0, 1): (block[::-1], 0)})
    places = pd.Series([0, 1])
    with pytest.warns(InputWarning, match="by position"):
        PartitionedMatrix.from_coordinates(places, places, [EYE, EYE], places[::-1], (2, 2))


def test_xarray_keeps_its_coordinates_and_units():
    xarray = importorskip("xarray")
    table = xarray.DataArray([[4, 1], [2, 7]], {"who": ["a", "b"], "when": ["x", "y"]})
    assert gppm.assignment(table).pairs() == [("a", "y"), ("b", "x")]
    expected = gppm.from_matrix(table.values, 1, 1, table.values)
    bare = table.drop_vars(["who", "when"])
    for matrix, degrees in (table, table[::-1]), (table, table[::-1].T), (bare, bare.T):
        assert gppm.from_matrix(matrix, 1, 1, degrees) == expected
    blocks = table * xarray.DataArray([[1, 0], [0, 0]], dims=["i", "j"])
    A = PartitionedMatrix(blocks, table[::-1].T)
    assert (A, A.row_names) == (expected, ("a", "b"))
    with pytest.warns(InputWarning, match="'km'"):
        gppm.assignment(table.assign_attrs(units="km"))


@pytest.mark.parametrize("library", ["pint", "astropy.units", "unyt"])
def test_units_are_never_dropped_in_silence(library):
    module = importorskip(library)
    units = module.UnitRegistry() if library == "pint" else module
    km, m = units.km, units.m
    graph = nx.Graph([(0, 1, {"weight": 1 * km}), (0, 2, {"weight": 900 * m})])
    boxed = np.fromiter([1 * km, 900 * m], object).reshape(1, 2)
    rows = [np.ones(2) * km, np.ones(2) * m]
    series = {i: pd.Series(boxed[:, i]) for i in (0, 1)}
    for weights in series, [[1 * km, 900 * m]], {0: {1: 1 * km, 2: 900 * m}}, graph, boxed, rows:
        with pytest.raises(InputError, match="different units"):
            gppm.assignment(weights)
    for blocks in (
        {(0, 0): (rows, 0)},
        {(0, 0): ([[1 * km, 900 * m], [1, 1]], 0)},
        {(0, 0): (EYE, 1 * km), (0, 1): (EYE, 900 * m)},
    ):
        with pytest.raises(InputError, match="different units"):
            PartitionedMatrix.from_blocks(blocks)
    with pytest.raises(InputError, match="has a unit"):
        gppm.from_networkx(graph, [0])
    with pytest.warns(InputWarning, match="taken to be in '(km|kilometer)'"):
        assert gppm.assignment(COSTS.values * km).values[2] == 3


def test_a_galois_array_keeps_its_field():
    galois = importorskip("galois")
    block = galois.GF(3, compile="python-calculate")([[1, 2], [2, 1]])
    for A in (
        gppm.from_matrix(block),
        gppm.from_matrix(list(block)),
        PartitionedMatrix([[block]], [[0]], "GF(3)"),
    ):
        assert (A.field, gppm.solve(A).rank) == (gppm.GF(3), 1)
    with pytest.raises(InputError, match=r"GF\(3\)"):
        PartitionedMatrix.from_blocks({(0, 0): (block, 0)})
    with pytest.raises(InputError):
        gppm.assignment(block)
    F = galois.GF(8, irreducible_poly="x^3+x^2+1", compile="python-calculate")
    singular = F([[3], [6]]) * F([[5, 7]])
    assert gppm.solve(gppm.from_matrix(singular)).rank == 1
    with pytest.raises(InputError, match="another field"):
        gppm.from_matrix(singular, field="GF(2^3)")


def test_what_is_unknown_says_what_was_assumed():
    class Tagged(np.ndarray):
        pass

    class Wrapped:
        def __array__(self, dtype=None, copy=None):
            return COSTS.values

    for weights in COSTS.values.view(Tagged), list(COSTS.values.view(Tagged)), Wrapped():
        with pytest.warns(InputWarning, match="does not know .* no labels, units") as caught:
            assert gppm.assignment(weights).values[2] == 3
        assert len(caught) == 1


def test_entries_that_sympy_does_not_store():
    stored = sympy.SparseMatrix(2, 2, {(0, 0): 5, (1, 1): 6})
    for weights in stored, stored.as_immutable(), stored.to_DM():
        with pytest.warns(InputWarning, match="count as zeros"):
            assert gppm.assignment(weights).values[2] == 0
    assert gppm.assignment(sympy.Matrix(stored)).values[2] == 0


def test_pydatas_sparse_arrays():
    sparse = importorskip("sparse")
    stored = sparse.COO([[0, 1], [0, 1]], [5, 6], (2, 2))
    for matrix in stored, sparse.GCXS(stored):
        assert gppm.from_matrix(matrix) == gppm.from_matrix([[5, 0], [0, 6]])
        with pytest.warns(InputWarning, match="count as forbidden"):
            assert gppm.assignment(matrix).values[2] == 11
    assert gppm.assignment(sparse.COO(stored.astype(float), fill_value=np.inf)).values[2] == 11


def test_no_weight_means_one():
    graph = nx.Graph([(0, 1, {"weight": 5}), (2, 1, {"colour": "red"}), (2, 3)])
    assert gppm.assignment(graph, weight=None).values == (0, 1, 2)


@pytest.mark.parametrize("block", [EYE, np.eye(2), list(np.eye(2)), sympy.eye(2)], ids=repr)
def test_a_block_without_its_degree(block):
    with pytest.raises(InputError, match=r"block \(0, 0\): .* has no degree"):
        PartitionedMatrix.from_blocks({(0, 0): block})


def test_a_huge_common_denominator_is_announced_before_the_solve():
    rng = random.Random(0)

    def weights(n, top):
        return [[Fraction(1, rng.randrange(1, top)) for _ in range(n)] for _ in range(n)]

    with pytest.raises(InputWarning, match="common denominator.*give floats"):
        gppm.assignment(weights(100, 10**6))
    assert gppm.assignment(weights(10, 10**6)).size + gppm.assignment(weights(30, 100)).size == 40


@pytest.mark.parametrize("function", [gppm.from_matrix, gppm.from_sympy, gppm.load, gppm.save])
def test_help_opens_with_a_short_signature(function):
    assert len(str(inspect.signature(function))) < 400
