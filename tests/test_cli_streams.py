"""The command line among pipes, redirections, closed streams and interrupts."""

import json
import shutil
import subprocess
import sys

import pytest

import gppm
from tests import ROOT, python

RUNNING = ROOT / "examples/running.json"
HEADER = "row,col,a11,a12,a21,a22,degree\n"


@pytest.fixture
def shell(tmp_path, A):
    """Run bash in a folder that holds in.json and its proof.json."""
    shutil.copy(RUNNING, tmp_path / "in.json")
    gppm.save(gppm.solve(A), tmp_path / "proof.json")
    code = f"import sys; sys.path.insert(0, '{ROOT}'); import gppm.cli; sys.exit(gppm.cli.main())"
    start = f'set -o pipefail; gppm() {{ "{sys.executable}" -c "{code}" "$@"; }}; '
    return lambda line: subprocess.run(
        ["bash", "-c", start + line], cwd=tmp_path, capture_output=True, text=True, timeout=120
    )


@pytest.mark.parametrize(
    "line",
    [
        "gppm solve - --certificates in.json < in.json",
        "cat in.json | gppm solve - --certificates in.json",
        "cat in.json | gppm convert - in.json --field 'GF(2)'",
        "sed s/5/6/ in.json | gppm solve - --certificates in.json",
        "ln -s in.json link; gppm solve /dev/stdin --certificates link < in.json",
        "gppm solve in.json --certificates /dev/stdout >> in.json",
    ],
)
def test_the_instance_is_never_overwritten(shell, tmp_path, line):
    run = shell(line)
    assert run.returncode == 2 and "instance" in run.stderr and "name another file" in run.stderr
    assert (tmp_path / "in.json").read_bytes() == RUNNING.read_bytes()


@pytest.mark.parametrize("ending", ["/dev/stdout >> log", "/dev/fd/3 3>> log", "log >> log"])
def test_a_stream_is_written_to_and_not_replaced(shell, tmp_path, ending, A):
    assert shell(f"echo old > log; gppm solve in.json --certificates {ending}").returncode == 0
    old, proof, *_ = (tmp_path / "log").read_text().splitlines()
    assert old == "old"
    gppm.verify(A, json.loads(proof))


def test_a_failed_save_is_reported_past_a_closed_pipe(shell):
    run = shell("gppm solve in.json --certificates /dev/full | true")
    assert run.returncode == 2 and "/dev/full: cannot be written" in run.stderr
    assert (run := shell("gppm solve in.json | true")).returncode == 0 and not run.stderr


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("gppm verify in.json proof.json >&-", 0),
        ("gppm verify in.json proof.json > /dev/full", 2),
        ("gppm solve in.json >&-", 2),
        ("gppm solve - <&-", 2),
        ("gppm solve missing 2> /dev/full", 2),
        ("gppm solve missing 2>&-", 2),
    ],
)
def test_status_1_is_never_a_failure_of_a_stream(shell, line, status):
    run = shell(line)
    assert (run.returncode, run.stdout) == (status, "") and "Traceback" not in run.stderr


def test_a_crash_is_status_3(cli, monkeypatch):
    monkeypatch.setattr(gppm, "solve", lambda *_, **__: 1 / 0)
    status, _, err = cli("solve", RUNNING)
    assert status == 3 and "bug in gppm: ZeroDivisionError" in err


@pytest.mark.parametrize("disguise", ["raise", "raise ImportError"])
def test_ctrl_c_during_an_import(disguise):
    run = python(f"""
import signal, sys
class Interrupt:
    def find_spec(self, name, *_):
        if name == "numpy":
            try: signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt: {disguise}
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupt())
from gppm.cli import main
sys.exit(main(["solve", "{RUNNING}"]))
""")
    assert (run.returncode, run.stderr) == (130, "gppm: interrupted\n")


def test_a_warning_is_one_line_on_standard_error(cli, tmp_path):
    (tmp_path / "a.csv").write_text(HEADER + "0,0,1,0.333333333333333,3,1,0")
    status, out, err = cli("solve", tmp_path / "a.csv", "--json")
    assert (status, json.loads(out)["rank"], err.count("\n")) == (0, 2, 1)
    assert err.startswith("gppm: warning: block (0, 0): singular to about")


def test_a_certificate_for_other_options_says_so(cli, tmp_path):
    springs, proof = ROOT / "examples/springs.mtx", tmp_path / "proof.json"
    cli("solve", springs, "--degrees", "log2", "--certificates", proof)
    status, _, err = cli("verify", springs, proof)
    assert status == 1 and "another matrix" in err and "--degrees" in err


def test_a_result_keeps_its_names_and_index_through_the_command_line(cli, tmp_path):
    A = gppm.from_matrix([[1, 0, 0], [0, 1, 0], [0, 0, 1]]).with_names([0.5, "b"], None)
    gppm.save(A, tmp_path / "a.json")
    cli("solve", tmp_path / "a.json", "--certificates", tmp_path / "proof.json")
    result = gppm.load_result(tmp_path / "proof.json")
    assert result.index == 1 and result.matching(3) == [(0.5, 0), (0.5, 0), ("b", 1)]


def test_a_huge_shape_with_one_block(cli, tmp_path):
    table, proof = tmp_path / "a.csv", tmp_path / "proof.json.gz"
    table.write_text(HEADER + "999999,999999,1,0,0,1,5")
    assert cli("solve", table, "--certificates", proof)[0] == 0
    assert cli("verify", table, proof)[0] == 0
