"""Build the site into _docs: `nbdev-docs`, on a fresh stage and with a Quarto to run."""

import argparse
import shutil
import sys
from pathlib import Path

from nbdev.config import nbpath2html

from tools import ROOT, notebooks
from tools.quarto import run_with_quarto


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", help="only these, such as duality, and the front page")
    pages = parser.parse_args().pages
    if unknown := set(pages) - {nbpath2html(path).stem for path in notebooks()}:
        parser.error(f"no page is called {', '.join(sorted(unknown))}")
    only = ["--file-re", rf"^(\d+_)?({'|'.join(['index', *pages])})\.ipynb$"] if pages else []
    shutil.rmtree(ROOT / "_proc", ignore_errors=True)
    return run_with_quarto(Path(sys.executable).with_name("nbdev-docs"), *only)


if __name__ == "__main__":
    sys.exit(main())
