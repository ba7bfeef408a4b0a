"""Build the site into _docs: run `nbdev-docs` on a fresh stage, and check the links."""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from nbdev.config import nbpath2html

from tools import ROOT, notebooks
from tools.addresses import dead_links
from tools.quarto import quarto_environment

# The front page brings the assets, and Quarto stops at a sidebar's pattern that finds no page.
ALWAYS = "index", "errors"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", help="build only these, such as duality")
    pages = parser.parse_args().pages
    if unknown := set(pages) - {nbpath2html(path).stem for path in notebooks()}:
        parser.error(f"no page is called {', '.join(sorted(unknown))}")
    only = ["--file-re", rf"^(\d+_)?({'|'.join([*ALWAYS, *pages])})\.ipynb$"] if pages else []
    shutil.rmtree(ROOT / "_proc", ignore_errors=True)
    # With more workers nbdev renders page by page, and Quarto compiles the theme for each.
    command = [str(Path(sys.executable).with_name("nbdev-docs")), "--n-workers", "1", *only]
    if status := subprocess.run(command, cwd=ROOT, env=quarto_environment()).returncode:
        return status
    if not pages and (dead := list(dead_links(ROOT / "_docs"))):
        raise SystemExit("\n".join(["These references lead nowhere:", *dead]))
    return 0


if __name__ == "__main__":
    sys.exit(main())
