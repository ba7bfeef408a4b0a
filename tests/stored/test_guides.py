"""The code of the guides and the README of 67d1886 runs unchanged, with its assertions."""

from pathlib import Path

import pytest

from tests import ROOT

GUIDES = sorted((Path(__file__).parent / "67d1886/guides").glob("*.txt"))


@pytest.mark.parametrize("guide", GUIDES, ids=lambda path: path.stem)
def test_a_guide_runs(guide, monkeypatch):
    monkeypatch.chdir(ROOT / "nbs/guide")
    code = guide.read_text("utf-8")
    assert "assert " in code
    exec(compile(code, guide, "exec"), {})
