"""Build the site into _docs, with Quarto if it is installed and otherwise with smalldocs.

The notebooks are staged in _proc first. Staging keeps the exported code in view, folds imports,
drops nbdev's directives, and puts a recorded run or a note in the place of each widget.
"""

import ast
import json
import re
import shutil
import subprocess
import sys
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_markdown_cell, new_raw_cell

import gppm
from gppm.examples import case_run, running_example
from gppm.solver.tracing import CASES
from gppm.widgets.stepper import frame
from tools import ROOT, notebooks

STAGE, SITE = ROOT / "_proc", ROOT / "_docs"

NEEDS_KERNEL = """::: {{.callout-note}}
The {} needs Python behind it. Run `make lab` and open this chapter to use it.
:::"""


def site_links(text: str) -> str:
    """Links between notebooks as links between pages. JupyterLab's anchors keep their capitals."""

    def page(match: re.Match[str]) -> str:
        return match[1] + (f"{match[2]}.html" if match[2] else "") + (match[3] or "").lower()

    return re.sub(r'(\]\(|href=")(?:([\w./]+)\.ipynb|(?=#))(#[\w.-]+)?', page, text)


def recorded_run(case: str) -> str:
    """A player that holds every frame of a run, for site/player.html to bring to life."""
    steps = gppm.trace(running_example()) if case == "running example" else case_run(case)
    frames = "".join(
        f'<template data-cases="{"|".join((step.name, *step.notes))}">{frame(steps, i)}</template>'
        for i, step in enumerate(steps)
    )
    used = (name for name in CASES if any(step.uses(name) for step in steps))
    options = "".join(f"<option{' selected' * (n == case)}>{escape(n)}</option>" for n in used)
    buttons = "".join(f'<button type="button">{n}</button>' for n in ("Back", "Forward", "Play"))
    jump = f'<select aria-label="case">{options}</select><button type="button">Next use</button>'
    return (
        f'```{{=html}}\n<details class="gppm-run" data-case="{escape(case)}">'
        f"<summary>Step through a recorded run: {escape(case)}</summary>"
        f'<div class="gppm-controls">{buttons}{jump}</div><div class="gppm-frame"></div>'
        f"{frames}</details>\n```"
    )


def staged_cell(cell: Any) -> Any:
    """The cell as the site shows it, or None."""
    if cell.cell_type == "code":
        directives = dict(re.findall(r"^# ?\| *(\w+):? *(.*)$", cell.source, re.MULTILINE))
        if "default_exp" in directives or "hide" in directives:
            return None
        if "recorded" in directives:
            cell = new_markdown_cell(recorded_run(directives["recorded"]))
        elif "widget" in directives:
            cell = new_markdown_cell(NEEDS_KERNEL.format(directives["widget"]))
        else:
            cell.source = re.sub(r"^# ?\| *exports\n", "", cell.source, flags=re.MULTILINE)
            if all(isinstance(x, ast.Import | ast.ImportFrom) for x in ast.parse(cell.source).body):
                cell.source = "#| code-fold: true\n#| code-summary: imports\n" + cell.source
            return cell
    cell.source = site_links(cell.source)
    return cell


def stage(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    first = notebook.cells[0]
    heading = re.match(r"# (.+)\n\n> (.+)\n*", first.source)
    if not heading:
        raise SystemExit(f"{path} must begin with '# title' and '> summary'")
    first.source = heading[2] + "\n\n" + first.source[heading.end() :]
    cells = [cell for cell in map(staged_cell, notebook.cells) if cell]
    notebook.cells = [new_raw_cell(f"---\ntitle: {json.dumps(heading[1])}\n---"), *cells]
    target = STAGE / path.relative_to(ROOT / "nbs")
    target.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, target)


def main() -> None:
    for folder in STAGE, SITE:
        shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "site", STAGE / "site")
    shutil.copy(ROOT / "_quarto.yml", STAGE)
    for path in notebooks():
        stage(path)
    builder = shutil.which("quarto") or Path(sys.executable).with_name("smalldocs")
    subprocess.run([builder, "render", "."], cwd=STAGE, check=True)
    shutil.move(STAGE / "_docs", SITE)


if __name__ == "__main__":
    main()
