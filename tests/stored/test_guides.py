"""The code of each release's guides and README runs unchanged, with its assertions.

Left out of 379f463 are a table of internal limits, and two cells that expect `analyze` to give no
exact answer for the ring of capacitors.
"""

from pathlib import Path

import pytest

from tests import ROOT

GUIDES = sorted(Path(__file__).parent.glob("*/guides/*.txt"))


@pytest.mark.parametrize("guide", GUIDES, ids=lambda path: f"{path.parts[-3]}-{path.stem}")
def test_a_guide_runs(guide, monkeypatch):
    monkeypatch.chdir(ROOT / "nbs/guide")
    code = guide.read_text("utf-8")
    assert "assert " in code
    exec(compile(code, guide, "exec"), {})
