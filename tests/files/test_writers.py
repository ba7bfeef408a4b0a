"""Tables and Matrix Market files, as other programs and people write them."""

import bz2
import gzip
import io
import lzma
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

import gppm
from gppm.adapters.partitions import from_entries
from gppm.files import text as text_files
from gppm.files.bulk import read_bulk
from gppm.files.market import read_market
from gppm.files.sheets import COLUMNS
from gppm.files.writing import write_text

pytestmark = pytest.mark.filterwarnings("error")

HEADER, MARKET = ",".join(COLUMNS) + "\n", "%%MatrixMarket matrix "
BODY = "0,0,1,0.1,-3,4,5\n1,1,2,0,0,0.25,-1\n"
FRAME = pd.read_csv(io.StringIO(HEADER + BODY))
EXPECTED = gppm.PartitionedMatrix.from_blocks(
    {(0, 0): ([[1, "1/10"], [-3, 4]], 5), (1, 1): ([[2, 0], [0, "1/4"]], -1)}
)


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return gppm.load(io.BytesIO(data), **options)


def savetxt(header, **options):
    np.savetxt(file := io.StringIO(), FRAME, header=header.join(COLUMNS), **options)
    return file.getvalue()


def by_r(delimiter, corner):
    header = delimiter.join(f'"{name}"' for name in corner + COLUMNS)
    lines = (f'"{i}",{line}'.replace(",", delimiter) for i, line in enumerate(BODY.split(), 1))
    return "\n".join([header, *lines])


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_csv(),
        FRAME.astype(float).to_csv(sep="\t"),
        FRAME.set_axis(["first", "second"]).to_csv(sep=";", decimal=","),
        FRAME.set_index(["row", "col"]).to_csv(),
        FRAME.to_string(index=False),
        by_r(",", [""]),
        by_r(" ", []),
        savetxt(" "),
        savetxt(","),
        savetxt(", "),
        savetxt(",", delimiter=","),
        savetxt(" ", delimiter=", ", footer="the end"),
        savetxt("\t", delimiter="\t", comments="", fmt="%g"),
        "Run,2026,12,20\n" + HEADER + BODY,
        "1,2,3,4,5\n" + HEADER + BODY,
        "The columns are row, col, a11, a12, a21, a22, degree\n" + HEADER + BODY,
        "Columns: " + HEADER + HEADER.replace(",", ";") + BODY.replace(",", ";"),
        HEADER.replace(",", " ") + "\n" + HEADER + BODY,
    ],
)
def test_tables_as_their_writers_leave_them(text):
    assert read(text) == EXPECTED and read(text).row_names is None


def test_booleans_and_complex_numbers_from_pandas():
    A = read(FRAME.assign(a11=[True, False], a12=[1 + 2j, -1j]).to_csv(), field="QQ(i)")
    assert [b["matrix"][0] for b in A.to_dict()["blocks"]] == [[1, "1+2*i"], [0, "-i"]]


def test_an_extra_column_is_skipped_with_a_notice():
    frame = FRAME.assign(remarks=['1,5 or "so"\non two lines', ""])
    with pytest.warns(gppm.InputWarning, match="line 1: skipped the extra column 'remarks'"):
        assert read(frame.to_csv()) == EXPECTED


def test_names_in_row_and_col(tmp_path):
    A = read(FRAME.assign(row=["pump, old", "Ünit"], col=["north", "2a"]).to_csv())
    assert (A, A.row_names, A.col_names) == (EXPECTED, ("pump, old", "Ünit"), ("north", "2a"))
    B = A.transpose().with_names(["z", "a"], None)
    gppm.save(B, tmp_path / "a.csv")
    assert (C := gppm.load(tmp_path / "a.csv"), C.row_names, C.col_names) == (B, ("z", "a"), None)
    with pytest.warns(gppm.InputWarning, match="cannot hold these names"):
        gppm.save(A.with_names([7, 3], None), tmp_path / "a.csv")
    assert gppm.load(tmp_path / "a.csv") == A
    assert read(FRAME.assign(row=[70, 30]).to_csv(), names=True).row_names == ("70", "30")
    with pytest.warns(gppm.InputWarning, match="'7' is a name too"):
        read(HEADER + "".join(f"{name},0,1,0,0,1,0\n" for name in "ab7"))


@pytest.mark.parametrize("twin", ["Café", "cafe\u0301", "café."])
def test_names_that_look_alike(twin):
    with pytest.warns(gppm.InputWarning, match="look alike"):
        assert read(FRAME.assign(row=["café", twin]).to_csv()).row_names == ("café", twin)
    assert read(FRAME.assign(row=["two\nlines", "b"]).to_csv()).row_names == ("two\nlines", "b")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER.replace("degree", "remarks,degre") + BODY, "unknown column 'degre'"),
        (HEADER + HEADER.replace("a12", "a1") + BODY, "line 2: unknown column 'a1'"),
        (HEADER.replace("\n", ",a13\n") + BODY, "only 2×2"),
        (HEADER + BODY + "1O,0,1,1,1,1,1", "line 4, column row: '1O' is not an index.*names"),
        (HEADER + "a,b,1,1,1,1,1\n,b,1,1,1,1,1", "line 3, column row: the cell is empty"),
        (HEADER + "a,b,1,1,1,1,1\n#N/A,b,1,1,1,1,1", "spreadsheet's error"),
        (HEADER + "a,b,1,1,1,1,1\n" * 2, r"block \(a, b\) is given twice"),
        ((HEADER + "Müller,b,1,1,1,1,1").encode("cp1252"), "UTF-8"),
        ("a,b,1,1,1,1,1\n" + HEADER + "a,c,1,1,1,1,1", "line 1: data comes before"),
        (BODY, "line 1: data comes before"),
        (HEADER.replace("\n", ",note\n") + BODY.replace("\n", ',"\n'), "line 2: a quote"),
        (HEADER + '0,0,1.5,"1,5",1,1,1', "column a12: .*another cell shows"),
    ],
)
def test_bad_tables(text, message):
    with pytest.raises(gppm.InputError, match=message):
        read(text)


def line(delimiter, *cells):
    return HEADER.replace(",", delimiter) + delimiter.join(["0", "0", *cells])


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (line("\t", "1", "1.200", "2", "2400", "0"), "line 2, column a12: '1.200' is read as 1.2,"),
        (line("\t", "1", "1", "2", "3", "1.000"), "column degree: '1.000' is read as 1,"),
        (line(",", "1", "1", "2", "3", "1.000"), "column degree"),
        (line("\t", "0,5", "1.200", "2", "3", "0"), "read as 1200, since another cell"),
    ],
)
def test_a_mark_that_may_group_thousands(text, place):
    with pytest.warns(gppm.InputWarning, match=place):
        read(text)


@pytest.mark.parametrize(
    ("delimiter", "cell", "other", "decimal", "value"),
    [
        ("\t", "1.200", "0.5", None, Fraction(6, 5)),
        (",", "1.200", "1", None, Fraction(6, 5)),
        ("\t", "1.200", "1", ".", Fraction(6, 5)),
        ("\t", "1.200", "1", ",", 1200),
        (",", '"1,200"', "1", ".", 1200),
        (";", "1.200,00", "1", ",", 1200),
        (";", "1.200,50", "1", None, Fraction(2401, 2)),
        (",", '"-1,200,000"', "1", None, -1200000),
        (";", "1\u202f200,5", "1", None, Fraction(2401, 2)),
        (";", "1'200", "1", None, 1200),
    ],
)
def test_a_mark_that_is_settled(delimiter, cell, other, decimal, value):
    A = read(line(delimiter, cell, other, "0", "0", "0"), decimal=decimal)
    assert A.blocks()[0, 0][0][0][0] == value


def test_a_message_does_not_ask_for_the_option_that_was_given():
    with pytest.raises(gppm.InputError, match="the option decimal gives .* mend the cell$"):
        read(line(";", "1,20", "0", "0", "0", "0"), decimal=".")


def test_json_has_no_booleans_for_numbers():
    record = '{"row": 0, "col": 0, "matrix": [[true, 0], [0, 1]], "degree": 0}'
    with pytest.raises(gppm.InputError, match=r"blocks\[0\]: true and false"):
        read(
            f'{{"format": "gppm-instance/1", "field": "QQ", "shape": [1,1], "blocks": [{record}]}}'
        )


@pytest.mark.parametrize("dtype", "?bBhHiIlLfdgFDG")
@pytest.mark.parametrize("layout", [np.array, scipy.sparse.coo_array])
def test_mmwrite_of_every_dtype(dtype, layout):
    top = np.iinfo(dtype).max if np.dtype(dtype).kind in "iu" else 2.5
    for M in np.array([[top, 0, 3], [1, 7, 0]], dtype), np.array([[top, 1], [1, 0]], dtype):
        scipy.io.mmwrite(file := io.BytesIO(), layout(M))
        assert read(file.getvalue()) == gppm.from_matrix(M)


def test_a_pattern_over_a_column_of_values():
    text = MARKET + "coordinate pattern general\n2 2 2\n1 1 5\n2 2 0\n"
    with pytest.warns(gppm.InputWarning, match="line 3: .*pattern"):
        assert read(text) == gppm.from_matrix(np.eye(2))


def outcome(build):
    try:
        return build()
    except gppm.InputError:
        return None


PIECES = (
    ["", "-", "+"],
    ["", "0", "1", "008", "5368709", "9" * 18, "9" * 19],
    ["", "", ".", ".5", ".0625", ".9802322"],
    ["", "", "e2", "E-8", "e+300", "e-999", "e"],
)
NUMERALS = st.tuples(*map(st.sampled_from, PIECES)).map("".join)


@pytest.mark.filterwarnings("ignore::gppm.InputWarning")
@given(
    st.sampled_from(["real", "real", "real", "integer", "pattern"]),
    st.sampled_from(["general", "symmetric", "skew-symmetric"]),
    st.lists(st.tuples(st.integers(1, 4), st.integers(1, 3), NUMERALS), max_size=4),
    st.sampled_from(["\n", " \n\n", "\t\n "]),
)
def test_the_bulk_reader_agrees_with_the_plain_one(kind, symmetry, entries, end):
    lines = [f"{i} {j} {x * (kind != 'pattern')}" for i, j, x in entries]
    text = f"{MARKET}coordinate {kind} {symmetry}\n4 4 {len(lines)}\n{end.join(lines)}"
    plain = outcome(lambda: from_entries(read_market(text)[0], 2, 2, "log2", "QQ"))
    assert outcome(lambda: read(text, degrees="log2")) == plain


def test_what_mmwrite_makes_of_doubles_is_read_in_bulk():
    M = np.random.default_rng(0).normal(size=(6, 6)) * 10.0 ** np.arange(-30, 30, 10)
    for matrix in M, scipy.sparse.coo_array(M), M + M.T, M - M.T:
        scipy.io.mmwrite(file := io.BytesIO(), matrix)
        assert read_bulk(file.getvalue().decode())
        assert read(file.getvalue(), rows=1) == gppm.from_matrix(matrix, rows=1)
    seen = []
    read(MARKET + "array real general\n1 1\n0.1", degrees=lambda *block: seen.append(block) or 0)
    assert seen == [(0, 0, [[Fraction(1, 10), 0], [0, 0]])]


@pytest.mark.parametrize(("suffix", "module"), [(".GZ", gzip), (".bz2", bz2), (".xz", lzma)])
def test_compressed_files(suffix, module, tmp_path):
    for name, start in ("A.JSON", b"{"), ("a.CSV", b"row,"):
        gppm.save(EXPECTED, path := tmp_path / (name + suffix))
        assert module.decompress(path.read_bytes()).startswith(start)
        assert gppm.load(path) == EXPECTED
    packed = module.compress((MARKET + "array real general\n1 1\n2").encode())
    assert read(packed) == gppm.from_matrix([[2]])
    with pytest.raises(gppm.InputError, match="damaged"):
        read(packed[:-9])


@pytest.mark.parametrize("suffix", [".gz", ".bz2", ".xz"])
def test_whatever_we_write_we_read(suffix, tmp_path, monkeypatch):
    monkeypatch.setattr(text_files, "FREE_EXPANSION", 1000)
    write_text(path := tmp_path / f"regular{suffix}", "0" * 100_000)
    assert text_files.read_bytes(path) == b"0" * 100_000
    monkeypatch.setattr(text_files, "MAX_BYTES", 1000)
    with pytest.warns(gppm.InputWarning, match="max_bytes=1001"):
        write_text(path, "0" * 1001)


def test_the_longest_certificate_of_format_1_for_one_block_is_within_the_limits():
    size = 2 * 10**6 * len("null,[[1,0],[0,1]],")
    assert len(text_files.read_bytes(io.BytesIO(gzip.compress(bytes(size), 6)))) == size


NAMES = ["row", "col", "a11", "a12", "a21", "a22", "degree"]


@pytest.mark.parametrize("comment", ["# col row a11 a12 a21 a22 degree", f"# was: {NAMES[::-1]}"])
def test_a_comment_does_not_replace_the_header(comment):
    A = gppm.load(io.StringIO(f"{','.join(NAMES)}\n{comment}\n0,1,1,0,0,1,5\n"))
    assert list(A.blocks()) == [(0, 1)]


def test_a_row_that_looks_like_a_comment_is_not_lost_in_silence():
    frame = pd.DataFrame([[x, "n", 1, 0, 0, 1, 5] for x in ("# of pumps", "valve")], columns=NAMES)
    with pytest.warns(gppm.InputWarning, match="line 2: skipped as a comment"):
        gppm.load(io.StringIO(frame.to_csv(index=False)))
    quoted = frame.to_csv(index=False).replace("# of pumps", '"# of pumps"')
    assert gppm.load(io.StringIO(quoted)).row_names == ("# of pumps", "valve")


def test_an_index_between_spaces():
    frame = pd.DataFrame([[0, 1, 1, 0, 0, 1, 5]], columns=NAMES)
    for text in frame.to_csv(sep=" "), frame.to_string():
        assert gppm.load(io.StringIO(text)).blocks() == {(0, 1): ([[1, 0], [0, 1]], 5)}


def test_a_complex_array_through_savetxt(tmp_path):
    np.savetxt(tmp_path / "a.txt", [[0, 1, 1, 1j, 1j, -1, 5]], header=" ".join(NAMES))
    with pytest.raises(gppm.InputError, match=r"QQ\(i\)"):
        gppm.load(tmp_path / "a.txt")
    A = gppm.load(tmp_path / "a.txt", field="QQ(i)")
    assert A.shape == (1, 2) and gppm.solve(A).deltas[:2] == (0, 5) and gppm.solve(A).rank == 1


@pytest.mark.parametrize(
    "row",
    ["0,0,True,False,False,True,5", "0,0,(1+2j),(0+0j),i,-i,5", "0,0,1,,NaN,1,5", "0,0,z,z,z,z,5"],
)
def test_no_row_is_taken_for_a_title(row):
    with pytest.raises(gppm.InputError, match="line 3: the header comes again"):
        read(f"{HEADER}{row}\n{HEADER}1,1,1,0,0,1,3")
    with pytest.raises((gppm.InputError, gppm.InputWarning), match="line 1: .*move the header up"):
        read(f"{row}\n{HEADER}1,1,1,0,0,1,3")


@pytest.mark.parametrize("title", ["Run,2026,12,20,14,30,59", "pump,north,1,0,0,1,5"])
def test_a_title_that_may_be_a_block(title):
    with pytest.warns(gppm.InputWarning, match="line 1: skipped as a title"):
        assert read(f"{title}\n{HEADER}{BODY}") == EXPECTED


@pytest.mark.parametrize("mark", ["#", "%", "//", "% "])
def test_a_row_that_may_be_a_comment(mark):
    rows = f"a,x,1,0,0,1,5\n{mark}b,y,1,0,0,1,3\n"
    for text in HEADER + rows, f",{HEADER}0,a,x,1,0,0,1,5\n{mark}1,b,y,1,0,0,1,3":
        with pytest.warns(gppm.InputWarning, match="line 3: read as a block.*may be a comment"):
            assert read(text).block_count == 2
    assert read(HEADER + rows.replace(f"{mark}b", f'"{mark}b"')).row_names == ("a", f"{mark}b")


def test_two_tables_from_savetxt_in_one_file():
    other = savetxt(" ").replace("row col", "col row")
    with pytest.warns(gppm.InputWarning, match="line 3: .*another order"):
        read("\n".join(savetxt(" ").split("\n")[:2] + other.split("\n")[::2]))


def test_any_number_of_comments_above_the_header():
    assert read("# a remark\n" * 500 + HEADER + BODY) == EXPECTED


def test_a_wide_header_and_a_long_remark():
    rows = "".join(f"{i},0,1,0,0,1,0\n" for i in range(5000))
    assert read(HEADER.replace("\n", "," * 50_000 + "\n") + rows).block_count == 5000
    with pytest.warns(gppm.InputWarning, match="extra column"):
        assert read(FRAME.assign(remarks=["a\n" * 5000, ""]).to_csv()) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        MARKET + "array integer general\n% Field: GF(3)\n2 2\n1\n2\n2\n1",
        f"Blocks\nall modulo 3\n{HEADER}0,0,1,2,2,1,0",
    ],
)
def test_a_field_in_a_comment(text):
    with pytest.warns(gppm.InputWarning, match="line 2 says .*3.* the option field"):
        assert gppm.solve(read(text)).rank == 2
    assert gppm.solve(read(text, field="GF(3)")).rank == 1


@pytest.mark.parametrize("style", ["%.15g", "%g", "%.4e", "%.10E", "%.17g"])
@pytest.mark.parametrize("remark", ["", "% which keeps it from the bulk reader\n"])
def test_log2_of_a_printed_power_of_two(style, remark):
    powers = range(-80, 80)
    body = "".join(style % 2.0**k + "\n" for k in powers)
    A = read(f"{MARKET}array real general\n1 160\n{body}{remark}", cols=1, degrees="log2")
    assert [degree for _, degree in A.blocks().values()] == list(powers)
    A = read(
        f"{MARKET}array real general\n1 2\n2097150.0\n0.1249\n{remark}", cols=1, degrees="log2"
    )
    assert [degree for _, degree in A.blocks().values()] == [20, -4]


@pytest.mark.parametrize("style", ["%f", "%.4f", "%.8f"])
def test_a_fixed_format_rounds_small_numbers(style):
    a, b, c, d = block = [style % x for x in (0.01, 0.01 / 3, 0.03, 0.01)]
    market = f"{MARKET}array real general\n2 2\n{a}\n{c}\n{b}\n{d}\n"
    for text in f"{HEADER}0,0,{','.join(block)},0", market, market + "% plain":
        with pytest.warns(gppm.NearlySingularWarning):
            read(text)
    whole = ",".join(style % x for x in (1001, 1000, 1000, 999))
    assert gppm.solve(read(f"{HEADER}0,0,{whole},0")).rank == 2
