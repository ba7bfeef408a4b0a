"""A result keeps what it offers when it is saved, and says when it is for another matrix."""

import dataclasses
import json
import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import sympy

import gppm
from gppm.examples import random_matrix
from gppm.proofs import results
from tests import ROOT, python
from tests.proofs.forgeries import accepts, altered
from tests.proofs.test_standalone_checker import passes

a, b = sympy.symbols("a b")
STORED = ROOT / "tests/stored/2"


def reloaded(result, path):
    gppm.save(result, path)
    return gppm.load_result(path)


def labelled():
    A = gppm.from_matrix([[1, 2, 0], [0, 1, 1], [1, 0, 1]], [2, 1], [1, 2], [[1, 0], [0, -1]])
    return A.with_names([0.1, ("a", 2.5, 3)], ["1.5", np.int64(7)])


def vast():
    return gppm.PartitionedMatrix.from_blocks({(7, 9): ([[1, 2], [2, 4]], 5)}, (10**6, 10**6))


@pytest.mark.parametrize(
    ("field", "x"),
    [
        ("QQ", "2/3"),
        ("GF(7)", 3),
        (f"GF({2**61 - 1})", 2**60),
        (f"GF({2**89 - 1})", 2**88),
        ("GF(3^2)", "z"),
        ("QQ(i)", 1 + 2j),
        (sympy.QQ.algebraic_field(sympy.sqrt(2)), sympy.sqrt(2)),
        (sympy.QQ.frac_field(a), a),
        (sympy.QQ.frac_field(a, b), a / (1 + b)),
        (sympy.ZZ.frac_field(a), 1 / a),
        (sympy.GF(5).frac_field(a), a + 2),
        (sympy.QQ_I.frac_field(a), a + sympy.I),
    ],
    ids=str,
)
def test_every_field(field, x, method, tmp_path):
    field = gppm.PartitionedMatrix([], [], field).field
    x = field.element(x)
    singular, regular = [[x, x * x], [1, x]], [[1, x], [x, 0]]
    blocks = {
        (0, 0): (singular, 3),
        (0, 1): (regular, 2),
        (1, 0): (regular, 1),
        (2, 2): (singular, 0),
    }
    A = gppm.PartitionedMatrix.from_blocks(blocks, field=field)
    result = gppm.solve(A, method)
    assert result.deltas == (0, 3, 5, 6, 6, 6, -math.inf)
    for copy in result, pickle.loads(pickle.dumps(result)), reloaded(result, tmp_path / "r.json"):
        gppm.verify(A, copy)
        assert copy.minor(3, A) == result.minor(3)


def test_order_index_and_names_are_saved(tmp_path):
    result = gppm.solve(A := labelled())
    for loaded in reloaded(result, tmp_path / "r.json"), gppm.load_result(STORED / "labels.json"):
        gppm.verify(A, loaded)
        assert (loaded.order, loaded.index) == ((3, 3), result.index)
        assert repr((loaded.row_names, loaded.col_names)) == "((0.1, ('a', 2.5, 3)), ('1.5', 7))"
        assert loaded.matching() == result.matching(3) and loaded.minor(2, A) == result.minor(2)
    assert passes(A, result.to_dict())


def test_version_two_is_used_only_when_needed(A):
    data = gppm.solve(A).to_dict()
    first = json.loads((ROOT / "tests/stored/1/in-full.json").read_text())
    assert data.keys() == first.keys() and data["format"] == first["format"]
    assert gppm.Result.from_dict(data).order == (4, 4)
    named = gppm.solve(labelled()).to_dict()
    assert named["format"] == "gppm-certificates/2"
    for wrong in {"format": data["format"]}, {"format": "gppm-certificates/3"}, {"order": [5, 3]}:
        pytest.raises(gppm.InputError, gppm.Result.from_dict, named | wrong)


def test_labels_are_compared_with_the_matrix():
    data = gppm.solve(A := labelled()).to_dict()
    unsized = A.with_sizes(None, None)
    assert not accepts(unsized, data) and accepts(A, gppm.solve(unsized))
    assert not accepts(A, data | {"order": [3, 4]})
    assert not accepts(unsized, data | {"order": [2, 3]})
    with pytest.warns(UserWarning, match="the name 8 where the matrix has"):
        gppm.verify(A, altered(data, ["col_names", 1], 8))


def test_a_result_cannot_claim_what_it_has_not_proved(A):
    corner = gppm.PartitionedMatrix([[[[1, 0], [0, 0]]]], [[0]])
    regular = {"format": "gppm-certificates/2", "order": [1, 1]}
    assert not accepts(corner, gppm.solve(corner).to_dict() | regular)
    result = gppm.solve(named := A.with_names(["a", "b"], ["x", "y"]))
    assert accepts(named, result) and accepts(pickle.loads(pickle.dumps(named)), result)
    for claim in {"row_names": ("b", "a")}, {"col_names": ("x",)}, {"matrix": A.transpose()}:
        assert not accepts(named, dataclasses.replace(result, **claim)), claim


def test_a_vast_shape_makes_a_small_file(tmp_path):
    result, path = gppm.solve(A := vast()), tmp_path / "r.json.gz"
    for loaded in reloaded(result, path), gppm.load_result(STORED / "brief.json"):
        gppm.verify(A, loaded)
        assert loaded.deltas == (0, 5) + (-math.inf,) * (2 * 10**6 - 1)
    assert path.stat().st_size < 500 and result.minor(1) == ([14], [18])
    data = result.to_dict()
    assert passes(A, data)
    for place, value in (["rank_certificate", "bases", 1, 0], 8), (["deltas"], [0]):
        assert not passes(A, forged := altered(data, place, value)) and not accepts(A, forged)


@pytest.mark.parametrize("seed", range(4))
def test_empty_nodes_change_nothing(seed, method, monkeypatch):
    monkeypatch.setattr(results, "MAX_SLOTS_IN_FULL", 0)
    B = random_matrix((3, 3), seed=seed)
    blocks = {(3 * i + 1, 4 * j): block for (i, j), block in B.blocks().items()}
    A, small = gppm.PartitionedMatrix.from_blocks(blocks, (9, 11)), gppm.solve(B)
    result = gppm.solve(A, method, check=True)
    assert result.deltas == small.deltas + (-math.inf,) * 12
    assert gppm.Result.from_dict(data := result.to_dict()).deltas == result.deltas
    assert accepts(A, data) and passes(A, data) and accepts(A, result.certificate(2))
    assert gppm.solve(A, max_k=small.rank).rank is None
    assert gppm.solve(A, max_k=small.rank + 1).rank == small.rank


@pytest.mark.parametrize(
    ("options", "hint"),
    [
        ({}, "--degrees"),
        ({"degrees": "log2", "rows": 1}, "--rows"),
        ({"degrees": "log2", "field": "GF(3)"}, "--field"),
    ],
)
@pytest.mark.parametrize("scale", [4, 1 / 64])
def test_a_certificate_for_another_matrix(options, hint, scale):
    entries = scale * np.array([[1, 2, 5, 0], [2, 1, 0, 7], [4, 0, 1, 1], [0, 9, 1, 2]])
    result = gppm.solve(gppm.from_matrix(entries, degrees="log2"))
    for proof in result, result.to_dict():
        with pytest.raises(gppm.CertificateError, match=f"another matrix.*{hint}"):
            gppm.verify(gppm.from_matrix(entries, **options), proof)


def test_verify_ignores_the_matrix_that_a_result_holds(A):
    assert not accepts(random_matrix((2, 2)), gppm.solve(A))


def test_a_batch_gives_each_result_its_matrix(A):
    with ThreadPoolExecutor(1) as executor:
        [result] = gppm.solve_many(iter([A]), executor)
    assert result.matrix is A


def test_a_result_pickles_even_if_its_field_does_not():
    class Local(gppm.GF):
        pass

    result = gppm.solve(random_matrix((2, 2), Local(5)))
    copy = pickle.loads(pickle.dumps(result))
    assert copy.deltas == result.deltas and copy.matrix is None and result.matrix is not None


def test_certificates_in_full_need_no_numpy():
    run = python(
        "import json, sys; sys.modules['numpy'] = None; from gppm.proofs.results import Result;"
        f"data = json.load(open({str(STORED / 'labels.json')!r}));"
        "print(Result.from_dict(data).to_dict() == data)"
    )
    assert run.stdout == "True\n", run.stderr
