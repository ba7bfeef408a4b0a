import io
import json
import shutil

import pytest

import gppm
from tests import ROOT

RUNNING = ROOT / "examples/running.json"


def test_solve_and_verify(cli, tmp_path):
    proof = tmp_path / "proof.json"
    status, out, err = cli("solve", RUNNING, "--certificates", proof)
    assert (status, err) == (0, "") and out.splitlines()[-1].split() == ["4", "14", "2"]
    assert cli("verify", RUNNING, proof)[0] == 0

    data = json.loads(proof.read_text())
    data["certificates"][2]["c"] -= 1
    proof.write_text(json.dumps(data))
    status, out, err = cli("verify", RUNNING, proof)
    assert (status, out) == (1, "") and "(Potential) fails at k = 2, block (0, 0)" in err


def test_json_from_standard_input(cli, monkeypatch):
    content = io.BytesIO((ROOT / "examples/springs.mtx").read_bytes())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(content))
    status, out, _ = cli("solve", "-", "--json", "--degrees", "log2")
    assert status == 0 and json.loads(out) == {"rank": 4, "deltas": [0, 9, 13, 15, 11, None, None]}


def test_help_and_version(cli):
    assert cli("--version")[:2] == (0, f"gppm {gppm.__version__}\n")
    assert "--certificates" in cli("solve", "--help")[1]


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["solve", "missing.json"],
        ["solve", ROOT / "LICENSE"],
        ["solve", ROOT / "examples"],
        ["solve", RUNNING, "--field", "GF(6)"],
        ["solve", RUNNING, "--max-k", "-1"],
        ["solve", RUNNING, "--certificates", "no/such/folder/out.json"],
        ["solve", ROOT / "examples/springs.mtx", "--rows", "3"],
        ["verify", RUNNING, RUNNING],
        ["verify", "-", "-"],
    ],
)
def test_bad_input_is_one_line_and_status_2(cli, arguments):
    status, out, err = cli(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)


def test_the_instance_is_never_overwritten(cli, tmp_path):
    instance = shutil.copy(RUNNING, tmp_path)
    assert cli("solve", instance, "--certificates", instance)[0] == 2
    assert gppm.load(instance) == gppm.load(RUNNING)
