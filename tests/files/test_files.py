import gzip
import io
import random
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st

import gppm
from gppm.examples import random_matrix
from tests import ROOT, python

SAMPLES = {
    name: (ROOT / "examples" / name).read_text()
    for name in ("running.json", "blocks.csv", "springs.mtx")
}
TABLE, MARKET, HEADER = (
    SAMPLES["blocks.csv"],
    "%%MatrixMarket matrix ",
    "row,col,a11,a12,a21,a22,degree\n",
)


def read(content, **options):
    return gppm.load(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


@pytest.mark.parametrize("text", SAMPLES.values(), ids=SAMPLES)
def test_encodings_and_line_ends(text):
    forms = [
        text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    ]
    forms += [text.replace("\n", end) for end in ("\r\n", "\r", "\n\n", " \n")]
    forms += [gzip.compress(text.encode()), text.replace(" -", " −").replace(",-", ",−")]
    for form in forms:
        assert read(form) == read(text)


@pytest.mark.parametrize(
    "text",
    [
        TABLE.replace(",", ";").replace(".", ","),
        TABLE.replace(",", "\t"),
        TABLE.replace(",", " , ").upper(),
        "Blocks, 2026\n\n" + TABLE + ",,,,,,\n",
        TABLE.replace("\n", ",\n").replace(",4,", ",4.0,"),
        TABLE.replace("1.5", '"3/2"'),
        "\n".join(",".join(line.split(",")[::-1]) for line in TABLE.split()),
    ],
)
def test_tables_as_people_save_them(text):
    assert read(text) == read(TABLE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (TABLE.replace("degree", "degre"), "line 1: unknown column 'degre'"),
        (TABLE.replace("a12", "a11"), "'a11' comes twice"),
        (TABLE + "0,0,1,1,1,1,1", "line 6: .*twice, first on line 2"),
        (HEADER + "0,0,1,,1,1,1", "line 2, column a12: the cell is empty"),
        (HEADER + "0,0,1,5,1,1,1,1", "line 2: .*under no column"),
        (HEADER + '0,0,"1,200",1,1,1,1', "line 2, column a11: .*ambiguous"),
        (HEADER.replace(",", ";") + "0;0;1.200;1;1;1;1", "ambiguous"),
        (HEADER + "0,0,1,1,1,1,0.5", "column degree"),
        ("0,0,1,1,1,1,1\n" + TABLE, "line 1: data comes before"),
        ('{"format": ', "line 1, column 12"),
        (SAMPLES["running.json"].replace('"degree"', '"degre"', 1), r"blocks\[0\]: unknown key"),
        (SAMPLES["running.json"].replace('"row": 0,', '"row": 0, "row": 1,', 1), "twice"),
        (SAMPLES["running.json"].replace("5", "NaN"), "degree"),
        (SAMPLES["running.json"].replace("QQ", "GF(9)"), "not a prime"),
        (SAMPLES["running.json"].replace("/1", "/2"), "format"),
        (MARKET + "coordinate real general\n2 2 2\n1 1 1", "ends after 1 of 2"),
        (MARKET + "coordinate real general\n2 2 1\n1 1 1\n2 2 1", "line 4: there are more"),
        (MARKET + "coordinate real general\n2 2 1\n0 1 1", "indices start at 1"),
        (MARKET + "coordinate real general\n2 2 1\n1 1 1 1", "expected 3 numbers"),
        (MARKET + "coordinate real symetric\n", "symetric"),
        (MARKET + "coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", "mirror"),
        (MARKET + "coordinate real skew-symmetric\n2 2 1\n1 1 1", "diagonal"),
        (gzip.compress(TABLE.encode())[:-9], "damaged"),
    ],
)
def test_bad_files_name_the_cause_and_the_place(text, message):
    with pytest.raises(gppm.InputError, match=message):
        read(text)


def test_options():
    text = HEADER.replace(",", ";") + "0;0;1,250;0;0;0;0"
    assert read(text, decimal=",").blocks()[0, 0][0][0][0] == Fraction(5, 4)
    with pytest.raises(gppm.InputError, match="degrees does not apply"):
        read(TABLE, degrees="log2")
    with pytest.raises(gppm.InputError, match="limit"):
        read(TABLE, max_bytes=10)


def test_decimals_are_exact():
    digits = "0.1000000000000000000001"
    for text in HEADER + f"0,0,{digits},0,0,0,0", MARKET + f"array real general\n1 1\n{digits}":
        assert read(text).blocks()[0, 0][0][0][0] == Fraction(digits)
    text = SAMPLES["running.json"].replace("[[1,", f"[[{digits},", 1)
    assert read(text).blocks()[0, 0][0][0][0] == Fraction(digits)


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"])
@pytest.mark.parametrize("layout", [np.array, scipy.sparse.coo_array])
def test_matrix_market_against_scipys_writer(symmetry, layout):
    rng = np.random.default_rng(0)
    for unit in [1j] if symmetry == "hermitian" else [0, 0.25, 1j]:
        M = rng.integers(-2, 3, (5, 5)) + unit * rng.integers(-2, 3, (5, 5))
        mirrored = {"symmetric": M + M.T, "skew-symmetric": M - M.T, "hermitian": M + M.conj().T}
        M, file = mirrored.get(symmetry, M[:3]), io.BytesIO()
        scipy.io.mmwrite(file, layout(M), symmetry=symmetry)
        assert read(file.getvalue(), degrees="log2") == gppm.from_matrix(M, degrees="log2")


def test_patterns_and_repeats():
    pattern = read(MARKET + "coordinate pattern symmetric\n2 2 2\n2 1\n2 1")
    assert pattern.blocks() == {(0, 0): ([[0, 1], [1, 0]], 0)}
    assert read(MARKET + "coordinate real general\n1 1 2\n1 1 .5\n1 1 -5D-1").block_count == 0


@pytest.mark.parametrize("field", ["QQ", "GF(5)", "QQ(i)", "GF(3^2)"])
def test_round_trips(field, tmp_path):
    for seed in range(5):
        rng, base = random.Random(seed), random_matrix((seed, 3), field, seed, density=0.5)
        scale = base.field.element(Fraction(rng.choice([1, 2**15_000 * 7]), 7 * 11))
        blocks = {
            k: ([[x * scale for x in r] for r in b], d - 10**5000)
            for k, (b, d) in base.blocks().items()
        }
        A = gppm.PartitionedMatrix.from_blocks(blocks, base.shape, field)
        for name in ["a.json", "a.json.gz", *["a.csv", "a.tsv"] * (field == "QQ" and seed > 0)]:
            gppm.save(A, tmp_path / name)
            assert gppm.load(tmp_path / name) == A
        gppm.save(gppm.solve(A), tmp_path / "proof.json")
        gppm.verify(A, gppm.load_result(tmp_path / "proof.json"))


def test_a_large_result_is_saved_as_changes(tmp_path):
    A = random_matrix((90, 90), density=0.05)
    result = gppm.solve(A)
    gppm.save(result, tmp_path / "proof.json")
    loaded = gppm.load_result(tmp_path / "proof.json")
    assert "changes" in result.to_dict() and loaded.certificate(50) == result.certificate(50)
    gppm.verify(A, loaded)


@pytest.mark.parametrize(
    "name", ["running.json", "blocks.csv", "springs.mtx", "in-full.json", "as-changes.json"]
)
def test_mangled_files_never_crash(name, A):
    original = SAMPLES.get(name) or (ROOT / "tests/stored/1" / name).read_text()
    pieces, refused = ["", "null", "[]", "{}", "e9", "true", "[[1]]", *'-9"\n,.\0é '], []

    @settings(max_examples=400)
    @given(
        st.sampled_from(range(len(original))), st.sampled_from(pieces), st.sampled_from([0, 1, 6])
    )
    def mangle(i, piece, cut):
        text = original[:i] + piece + original[i + cut :]
        try:
            read(text) if name in SAMPLES else gppm.verify(A, gppm.load_result(io.StringIO(text)))
        except (gppm.InputError, gppm.CertificateError) as error:
            assert "\n" not in str(error)
            refused.append(text)

    mangle()
    assert len(refused) > 100


def test_files_of_format_1_still_open(A):
    stored = ROOT / "tests/stored/1"
    named = gppm.load(stored / "instance.json")
    assert (named.field.name, named.row_names, named.order) == (
        "GF(2^2, 1+z+z^2)",
        ("a", ("b", 1)),
        (3, 4),
    )
    assert gppm.solve(named).deltas[:4] == (0, 5, 9, 7)
    for name in "in-full.json", "as-changes.json":
        result = gppm.load_result(stored / name)
        gppm.verify(A, result)
        assert result.deltas == (0, 5, 9, 12, 14)


def test_saving_is_whole_or_not_at_all(A, tmp_path, monkeypatch):
    target = tmp_path / "a.json"
    target.write_text("old")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(OSError, match="a.json"):
        gppm.save(A, target, overwrite=True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
    with pytest.raises(gppm.InputError, match="field"):
        gppm.save(random_matrix((2, 2), "GF(2)"), tmp_path / "a.csv")


BOMBS = {
    "exponent": (HEADER + "0,0,1e999999999,0,0,0,0").encode(),
    "json exponent": SAMPLES["running.json"].replace("5", "1e999999999").encode(),
    "digits": SAMPLES["running.json"].replace("5", "5" * 10**6).encode(),
    "shape": SAMPLES["running.json"].replace("[2, 2]", f"[{10**12}, 2]").encode(),
    "index": (HEADER + f"{10**12},0,1,0,0,0,0").encode(),
    "market shape": (MARKET + f"array real general\n{10**12} {10**12}\n").encode(),
    "prime": SAMPLES["running.json"].replace("QQ", f"GF({'7' * 50_000})").encode(),
    "extension": SAMPLES["running.json"].replace("QQ", "GF(2^999999999)").encode(),
    "nesting": b'{"a":' + b"[" * 10**6,
    "gzip": gzip.compress(b" " * 2**22) * 1000,
}


def test_bombs_are_refused_under_a_cap_on_memory(tmp_path):
    for name, content in BOMBS.items():
        (tmp_path / name).write_bytes(content)
    code = f"""
import os, resource
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
import gppm
for name in {list(BOMBS)}:
    for load in gppm.load, gppm.load_result:
        try:
            load(name)
        except gppm.InputError as error:
            print(error)
"""
    run = python(code, cwd=tmp_path, timeout=120)
    assert len(run.stdout.splitlines()) == 2 * len(BOMBS), run.stderr
