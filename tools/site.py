"""Build the site into _docs: `nbdev-docs` if Quarto is installed, and otherwise smalldocs."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from nbdev.config import nbpath2html
from nbdev.serve import proc_nbs
from smalldocs.site import build

from tools import ROOT

STAGE, SITE = ROOT / "_proc", ROOT / "_docs"


def unnumbered(notebook: str | Path) -> Path:
    return Path(nbpath2html(notebook).with_suffix(".ipynb"))


def render_with_smalldocs() -> None:
    """smalldocs ignores `output-file`, so each staged notebook takes the name of its page."""
    proc_nbs(ROOT / "nbs")
    for path in list(STAGE.rglob("*.ipynb")):
        path.rename(unnumbered(path))
    config = STAGE / "_quarto.yml"
    text = re.sub(r"\S+\.ipynb", lambda m: unnumbered(m[0]).as_posix(), config.read_text("utf-8"))
    config.write_text(text, encoding="utf-8")
    site = build(STAGE)
    for warning in site.warnings:
        if not re.search("is ignored|is not read", warning):  # a key that is there for Quarto
            print(warning, file=sys.stderr)
    shutil.rmtree(SITE, ignore_errors=True)
    shutil.move(STAGE / "_docs", SITE)


def main() -> None:
    shutil.rmtree(STAGE, ignore_errors=True)
    if shutil.which("quarto"):
        subprocess.run([Path(sys.executable).with_name("nbdev-docs")], cwd=ROOT, check=True)
    else:
        render_with_smalldocs()


if __name__ == "__main__":
    main()
