"""What a container says of its numbers, by a mask, a label, a type or a domain, is kept."""

from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
import sympy

import gppm


@pytest.mark.filterwarnings("ignore:gppm does not know")
def test_a_mask_survives_the_array_protocol():
    class Wrapped:
        def __array__(self, dtype=None, copy=None):
            return np.ma.array([[1, 5], [5, 1]], mask=[[1, 0], [0, 0]])

    assert gppm.assignment(Wrapped()).values == (0, 1, 10)
    with pytest.raises(gppm.InputError, match="masked"):
        gppm.from_matrix(Wrapped())


@pytest.mark.parametrize("dtype", ["float32", "Float32"])
def test_a_dict_of_series_keeps_single_precision(dtype):
    frame = pd.DataFrame([[0.1, 0.3], [0.7, 2.1]], dtype=dtype)
    assert gppm.assignment(dict(frame.items())).values[2] == 1


def test_labels_that_are_not_followed_get_a_warning():
    frame = pd.DataFrame([[1, 2], [3, 4]], index=["a", "b"])
    for matrix, degrees in (
        (frame, frame.set_axis(["b", "A"])),
        (frame.values, pd.DataFrame(frame.values).iloc[::-1]),
    ):
        with pytest.warns(gppm.InputWarning, match="by position"):
            gppm.from_matrix(matrix, 1, 1, degrees)
    with pytest.warns(gppm.InputWarning, match="by position"):
        gppm.assignment([pd.Series({"x": 1, "y": 9}), pd.Series({"y": 9, "x": 1})])


def test_sympys_domains_give_the_field():
    a, s = sympy.symbols("a s")
    rows = [[sympy.Poly(k * a * s, a, s, modulus=5) for k in row] for row in ([1, 2], [3, 1])]
    ring = (sympy.Matrix([[1, 2], [3, 1]]) * a * s).to_DM().convert_to(sympy.GF(5)[a, s])
    for matrix in rows, ring:
        A = gppm.from_sympy(matrix, s)
        assert A.field == gppm.GF(5) and gppm.solve(A).rank == 1
    roots = sympy.Matrix([[sympy.sqrt(2), 2], [1, sympy.sqrt(2)]]).to_DM(extension=True)
    assert gppm.solve(gppm.from_matrix(roots)).rank == 1


def test_a_whole_float_of_low_precision_means_itself():
    assert gppm.assignment([[sympy.Float(123456, 3)]]).values == (0, 123456)


def test_a_tiny_rounded_block_gets_its_warning():
    with pytest.warns(gppm.NearlySingularWarning):
        gppm.PartitionedMatrix([[[["1e-400", "0.333333e-400"], ["3", "1"]]]], [[0]])


@pytest.mark.parametrize("weights", [{"a": {"x": np.array([1, 2])}}, [[Decimal("sNaN"), 1]]])
def test_what_is_no_weight_is_named(weights):
    with pytest.raises(gppm.InputError, match=r"weight \("):
        gppm.assignment(weights)


def test_text_for_maximize_gets_a_warning():
    with pytest.warns(gppm.InputWarning, match="counts as True"):
        gppm.assignment([[1]], maximize="min")


@pytest.mark.parametrize("way_in", [gppm.assignment, gppm.from_matrix])
def test_a_date_is_called_a_time(way_in):
    moment = pd.Timestamp("2020-01-01 09:00", tz="UTC")
    for cell in moment, moment.to_pydatetime(), moment.date(), moment.time():
        with pytest.raises(gppm.InputError, match="is a time"):
            way_in([[cell, 1]])


@pytest.mark.parametrize(
    ("dtype", "cell", "value"),
    [
        ("UInt64", 2**64 - 1, 2**64 - 1),
        ("int64[pyarrow]", 2**53 + 1, 2**53 + 1),
        ("Float32", 0.1, Decimal("0.1")),
        ("float32[pyarrow]", 0.1, Decimal("0.1")),
        ("boolean", True, 1),
        ("bool[pyarrow]", True, 1),
    ],
)
def test_nullable_columns_of_one_name_keep_their_types_and_gaps(dtype, cell, value):
    if "pyarrow" in dtype:
        pytest.importorskip("pyarrow")
    columns = [pd.Series(x, dtype=dtype, name="a") for x in ([None, cell], [None, None])]
    best = gppm.assignment(pd.concat(columns, axis=1))
    assert best.values == (0, value, np.inf) and best.pairs() == [(1, "a")]
