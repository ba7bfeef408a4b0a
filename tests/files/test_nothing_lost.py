"""No slip of the hand costs a file, and a file that we cannot read is called by its name."""

import csv
import gzip
import io
import json
import os
import pickle
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st

import gppm
from gppm.files.tables import read_table, write_table
from tests import ROOT, python

pytestmark = pytest.mark.filterwarnings("error::gppm.InputWarning")

HEADER = "row,col,a11,a12,a21,a22,degree\n"
COSTS = np.array([[4, 1], [2, 7]])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "blocks.csv", "running.json", "springs.mtx":
        shutil.copy(ROOT / "examples" / name, name)


def workbook(name):
    with zipfile.ZipFile(name, "w") as file:
        file.writestr("xl/workbook.xml", "<workbook/>")


def archive(name):
    with tarfile.open(name, "w:gz") as file:
        file.add("blocks.csv")


def parquet(name):
    pytest.importorskip("pyarrow")
    pd.DataFrame(COSTS).to_parquet(name)


def text(content):
    return lambda name: Path(name).write_text(content)


OTHERS = {
    "a.npy": (lambda name: np.save(name, COSTS), r"\.npy.*numpy.load.*gppm.assignment"),
    "a.npz": (lambda name: np.savez(name, COSTS), r"\.npz.*numpy.load"),
    "a.mat": (lambda name: scipy.io.savemat(name, {"a": COSTS}), "MATLAB.*loadmat"),
    "a.tar.gz": (archive, "tar archive; unpack"),
    "a.parquet": (parquet, "Parquet.*read_parquet"),
    "a.xlsx": (workbook, "workbook.*CSV"),
    "a.pkl": (lambda name: Path(name).write_bytes(pickle.dumps(COSTS)), "pickle"),
    "a.bin": (COSTS.astype(float).repeat(9).tofile, "not text"),
    "a.svg": (text('<svg xmlns="http://www.w3.org/2000/svg"/>'), "SVG"),
    "costs.csv": (pd.DataFrame(COSTS).to_csv, "plain table.*gppm.assignment"),
    "wide.txt": (lambda name: np.savetxt(name, np.eye(9)), "plain table.*gppm.assignment"),
    "costs.json": (text("[[4, 1], [2, 7]]"), "not an instance.*gppm.assignment"),
    "log.json": (text('{"run": {"format": "gppm-instance/1"}}'), "not an instance"),
    "titles.csv": (text("title\n" * 21 + HEADER), "line 22: .*more than 20 titles"),
}


@pytest.mark.parametrize("name", OTHERS)
def test_another_file_is_named_and_kept(cli, A, name):
    make, message = OTHERS[name]
    make(name)
    before = Path(name).read_bytes()
    with pytest.raises(gppm.InputError, match=message):
        gppm.load(name)
    for x in A, gppm.solve(A):
        with pytest.raises(gppm.InputError, match="overwrite=True"):
            gppm.save(x, name)
    assert cli("solve", "running.json", "--certificates", name)[:2] == (2, "")
    assert cli("convert", "running.json", name)[0] == 2
    assert Path(name).read_bytes() == before


@pytest.mark.parametrize("name", ["blocks.csv", "running.json", "springs.mtx"])
def test_a_forgotten_out_costs_no_instance(cli, name):
    first = shutil.copy(name, f"first{Path(name).suffix}")
    os.symlink(name, "link")
    for arguments in ("solve", "--certificates", name, first), ("convert", first, name):
        status, out, err = cli(*arguments)
        assert (status, out) == (2, "") and "--overwrite" in err
    assert cli("solve", first, "--certificates", "link")[0] == 2
    assert cli("convert", name, "link", "--overwrite")[0] == 2
    assert Path(name).read_bytes() == Path(first).read_bytes()
    assert cli("solve", first, "--certificates", "link", "--overwrite")[0] == 0
    assert Path("link").is_symlink() and cli("verify", first, name)[0] == 0


def test_a_file_is_replaced_by_its_own_kind_alone(A):
    result = gppm.solve(A)
    proofs = [result, result.certificate(1), result.rank_certificate, result]
    for name, things in ("p.json.xz", proofs), ("a.json", [A, A]), ("a.csv.gz", [A, A]):
        Path(name).touch()
        for x in things:
            gppm.save(x, name)
    Path("sorted.json").write_text(json.dumps(A.to_dict(), sort_keys=True, indent=1))
    gppm.save(A, "sorted.json")
    for x, name in (A, "p.json.xz"), (result, "a.json"), (A, shutil.copy("blocks.csv", "b.txt")):
        with pytest.raises(gppm.InputError, match="exists and is"):
            gppm.save(x, name)
    with pytest.raises(gppm.InputError, match="table of blocks, not an SVG"):
        gppm.draw.matrix(A).save("blocks.csv")
    with pytest.warns(gppm.InputWarning, match="holds JSON"):
        gppm.save(A, "new.xlsx")


def test_swapped_files_are_named(cli):
    cli("solve", "blocks.csv", "--certificates", "proof.json")
    assert "certificates, not an instance" in cli("verify", "proof.json", "blocks.csv")[2]
    assert "table of blocks, not" in cli("verify", "running.json", "blocks.csv")[2]


def test_a_second_name_and_the_mode_are_kept(A):
    os.chmod("running.json", 0o640)
    gppm.save(A.transpose(), "running.json")
    assert os.stat("running.json").st_mode & 0o777 == 0o640
    os.link("running.json", "twin.json")
    for B in gppm.load("springs.mtx"), A:  # a longer text, and then a shorter one
        gppm.save(B, "running.json")
        assert gppm.load("twin.json") == B


@pytest.mark.skipif(not hasattr(os, "seteuid"), reason="needs POSIX permissions")
def test_permissions_are_those_of_open(tmp_path):
    run = python("""
import os, tempfile, gppm
A = gppm.examples.running_example()
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    gppm.save(A, "warm.json"), gppm.save(A, "warm.json"), gppm.load("warm.json")
    os.chmod(".", 0o777)
    os.seteuid(os.geteuid() or 65534)  # root may write anything
    os.mkdir("closed")
    for name in "locked.json", "closed/open.json":
        gppm.save(A, name)
    os.chmod("locked.json", 0o444), os.chmod("closed", 0o555)
    for name in "locked.json", "closed/open.json", "closed/new.json":
        try:
            gppm.save(A.transpose(), name, overwrite=True)
            print(gppm.load(name) == A.transpose())
        except PermissionError:
            print("denied")
    os.seteuid(os.getuid())
""")
    assert run.stdout.split() == ["denied", "True", "denied"], run.stderr


@pytest.mark.parametrize(
    "name", ["=1+1", "@SUM(1)", "-x", "+x", "'=x", "3-4", "TRUE", "Mar 1", "7"]
)
def test_a_name_stays_text_in_a_spreadsheet(A, name):
    gppm.save(A.with_names([name, "b"], ["x", "y"]), "named.csv")
    header, first, *_ = csv.reader(Path("named.csv").read_text().splitlines())
    assert (header[:2], first[:2]) == (["'row", "col"], [f"'{name}", "x"])
    assert gppm.load("named.csv").row_names == (name, "b")


@pytest.mark.filterwarnings("ignore:.*look alike")
@given(
    st.lists(
        st.text("'=#\"-,; 1e.aj(", min_size=1).map(str.strip).filter(bool),
        min_size=2,
        max_size=2,
        unique=True,
    )
)
def test_any_printable_names_come_back(A, names):
    B = read_table(write_table(A.with_names(names, names), ","), gppm.QQ, None, None)
    assert (B, B.row_names, B.col_names) == (A, tuple(names), tuple(names))


def test_a_table_saved_without_apostrophes_loads_as_it_is():
    table = HEADER + "=1+1,'x,1,0,0,1,5\n'=1+1,@y,1,0,0,1,5\n"
    A = gppm.load(io.StringIO(table))
    assert (A.row_names, A.col_names) == (("=1+1", "'=1+1"), ("'x", "@y"))


@pytest.mark.parametrize(
    ("options", "out"),
    [
        (["blocks.csv"], "a.json.xz"),
        (["springs.mtx", "--degrees", "log2", "--rows", "1"], "a.json.bz2"),
        (["running.json", "--field", "GF(2)"], "a.json"),
    ],
)
def test_any_solve_can_be_converted_and_checked(cli, options, out):
    assert cli("solve", *options, "--certificates", "proof.json.xz")[0] == 0
    assert cli("convert", *options, out) == (0, "", "")
    assert cli("convert", *options, out)[0] == 2 * (options[0] == "running.json")
    assert cli("convert", *options, out, "--overwrite")[0] == 0
    command = [sys.executable, ROOT / "examples/check.py", out, "proof.json.xz"]
    assert subprocess.run(command, capture_output=True, text=True).stdout.startswith("verified")


def test_the_standalone_checker_minds_the_order_and_the_names():
    A = gppm.from_matrix([[1, 0], [0, 0], [0, 0], [0, 0]]).with_names(["a", "b"], None)
    gppm.save(A, "a.json")
    for forgery, status in ({}, 0), ({"order": [3, 1]}, 1), ({"row_names": ["b", "a"]}, 1):
        Path("p.gz").write_bytes(
            gzip.compress(json.dumps(gppm.solve(A).to_dict() | forgery).encode())
        )
        command = [sys.executable, ROOT / "examples/check.py", "a.json", "p.gz"]
        assert subprocess.run(command, capture_output=True).returncode == status


def test_a_console_without_greek(monkeypatch):
    from gppm.cli import main

    monkeypatch.setattr("sys.stdout", console := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert main(["solve", "springs.mtx", "--certificates", "proof.json"]) == 0
    assert main(["verify", "springs.mtx", "proof.json"]) == 0
    assert b"verified: delta_k" in (out := console.buffer.getvalue()) and b"\\" not in out


def test_a_path_that_ends_in_a_slash_names_no_file():
    before = Path("running.json").read_bytes()
    for path in "running.json/", "results/":
        with pytest.raises(IsADirectoryError):
            gppm.save(gppm.load("blocks.csv"), path)
    assert Path("running.json").read_bytes() == before and not Path("results").exists()


def test_save_says_what_to_give_it():
    with pytest.raises(gppm.InputError, match="path comes second"):
        gppm.save("a.json", gppm.load("blocks.csv"))
    with pytest.raises(gppm.InputError, match=r"its \.matrix and its \.result"):
        gppm.save(gppm.assignment(COSTS), "a.json")


def test_one_certificate_is_not_taken_for_a_result():
    result = gppm.solve(A := gppm.load("running.json"))
    for proof in result.certificate(2), result.rank_certificate:
        gppm.save(proof, "proof.json")
        with pytest.raises(gppm.InputError, match="one certificate"):
            gppm.load_result("proof.json")
        gppm.verify(A, json.loads(Path("proof.json").read_text()))


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (["proof.json", "running.json"], "first file is not an instance"),
        (["running.json", "running.json"], "second file is an instance"),
        (["running.json"], "two files"),
    ],
)
def test_the_checker_names_a_slip_in_its_arguments(files, cause):
    gppm.save(gppm.solve(gppm.load("running.json")), "proof.json")
    command = [sys.executable, ROOT / "examples" / "check.py", *files]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2 and cause in done.stderr
