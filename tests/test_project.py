"""The README, the book's completeness, and installing."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import gppm
from tests import ROOT

README = (ROOT / "README.md").read_text(encoding="utf-8")
BIN = Path(sys.executable).parent


def test_the_readmes_examples_run(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    code = "\n".join(re.findall(r"```python\n(.*?)```", README, re.DOTALL))
    assert "assert" in code
    exec(code, {})
    commands = re.findall(r"^(?:gppm|python) .*", README, re.MULTILINE)
    assert commands
    for command in commands:
        subprocess.run(f"{shlex.quote(str(BIN))}/{command}", shell=True, check=True)


def test_the_readmes_figure_is_current(A):
    lines = {"a0'": (1, -1), "b0'": (1, -1)}
    proof = gppm.examples.hand_state(A, "a0 b0, a1 b1", lines, p={"a0": 1}, c=4)
    figure = gppm.draw.board(A, proof, k=2, title="Matching says δ₂ = 10, and it is 9")
    assert (ROOT / "nbs/assets/board.svg").read_text(encoding="utf-8").strip() == figure.svg


def test_all_33_results_are_in_the_book():
    book = "".join(
        path.read_text(encoding="utf-8") for path in (ROOT / "nbs/paper").glob("*.ipynb")
    )
    found = re.findall(r'"### (?:Theorem|Lemma|Proposition|Remark) (\d)\.(\d)', book)
    counts = [1, 5, 6, 4, 2, 4, 4, 7]
    assert sorted(found) == [
        (str(s), str(i + 1)) for s, n in enumerate(counts, 1) for i in range(n)
    ]


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_it_installs_and_runs_outside_the_checkout(way, tmp_path):
    def run(*command, cwd=tmp_path, **options):
        return subprocess.run(
            command, cwd=cwd, check=True, text=True, stdout=subprocess.PIPE, **options
        ).stdout

    source, target = tmp_path / "source", tmp_path / "installed"
    shutil.copytree(
        ROOT / "gppm", source / "gppm", ignore=shutil.ignore_patterns("__pycache__", "_modidx.py")
    )
    for name in "pyproject.toml", "setup.py", "settings.ini", "MANIFEST.in", "README.md", "LICENSE":
        shutil.copy(ROOT / name, source)
    if way == "wheel":
        run(sys.executable, "-m", "build", cwd=source)
        [package] = (source / "dist").glob("*.whl")
    else:
        for command in ["init"], ["add", "."], ["commit", "-m", "A copy"]:
            run(
                "git",
                "-c",
                "user.name=test",
                "-c",
                "user.email=test@example.com",
                *command,
                cwd=source,
            )
        package = f"git+{source.as_uri()}"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, package)

    [metadata] = target.glob("*.dist-info/METADATA")
    required = re.findall(
        r"^Requires-Dist: ([\w-]+)[^;\n]*$", metadata.read_text("utf-8"), re.MULTILINE
    )
    assert required == ["lazy-loader", "narwhals", "networkx", "numba", "numpy", "sympy", "tqdm"]
    code = (
        "import sys; sys.modules.update(dict.fromkeys(['nbdev', 'fastcore', 'IPython', 'scipy']));"
        "import gppm.cli; print(gppm.cli.__file__); sys.exit(gppm.cli.main())"
    )
    arguments = "solve", ROOT / "examples/running.json", "--json"
    installed = os.environ | {"PYTHONPATH": str(target)}
    out = run(sys.executable, "-c", code, *arguments, env=installed)
    assert out.startswith(str(target)) and '"deltas": [0, 5, 9, 12, 14]' in out
    if way == "wheel":
        program = shutil.copy(ROOT / "tests/user_program.py", tmp_path)
        assert run(sys.executable, program, env=installed).startswith("rejected")
        command = [sys.executable, "-m", "mypy", "--strict", program]
        checked = subprocess.run(
            command, cwd=tmp_path, env=installed, capture_output=True, text=True
        )
        assert checked.returncode == 0, checked.stdout
