"""What the site shows in the place of a widget: a recorded run, a note, or the playground's form.

`top` always leads from the page to the top of the site.
"""

from html import escape
from string import Template
from urllib.parse import quote

import gppm
from gppm.examples import case_example, case_run, running_example
from gppm.matrix.partitioned import PartitionedMatrix
from gppm.playground import MAX_LENGTH, MAX_SIDE, player
from gppm.solver.tracing import CASES, Step
from tools import ROOT

PYODIDE = "https://cdn.jsdelivr.net/npm/pyodide@314.0.8/"  # the Makefile installs this version too
RUNNING = "running example"


def query(A: PartitionedMatrix) -> str:
    """A matrix as nbs/assets/playground.js reads it from the address."""
    texts = {
        key: f"{','.join(str(A.field.encode(x)) for line in block for x in line)}:{degree}"
        for key, (block, degree) in A.blocks().items()
    }
    mu, nu = A.shape
    rows = (";".join(texts.get((r, c), "") for c in range(nu)) for r in range(mu))
    field = [f"field={quote(A.field.name)}"] * (A.field != gppm.QQ)
    return "&".join([*(f"row={row}" for row in rows), *field])


def title(case: str) -> str:
    return CASES[case].title if case in CASES else case


def run_of(case: str) -> list[Step]:
    return gppm.trace(running_example()) if case == RUNNING else case_run(case)


def query_at(step: Step) -> str:
    """The query that opens the playground at this very step."""
    for search in "", "&search=depth":
        steps = gppm.trace(step.matrix, depth_first=bool(search))
        if step in steps:
            return f"{query(step.matrix)}{search}&step={steps.index(step) + 1}"
    raise ValueError(f"neither search takes {step!r}")


def query_of(case: str) -> str:
    """The query for a case's instance, at the step that shows the case."""
    steps = run_of(case)
    return query_at(next((step for step in steps if step.uses(case)), steps[0]))


def recorded_run(case: str, top: str) -> str:
    """A folded player, as HTML."""
    address = escape(f"{top}guide/try.html?{query_of(case)}")
    return (
        f'<details class="gppm-run" data-case="{escape(case)}">'
        f"<summary>Step through a recorded run: {escape(title(case))}</summary>"
        f"{player(run_of(case), top, case)}"
        f'<p><a href="{address}">Change this matrix and run it yourself</a></p></details>'
    )


def widget_note(name: str, case: str | None, top: str) -> str:
    """A callout, as Markdown."""
    A = running_example() if case in (None, RUNNING) else case_example(str(case))
    return (
        "::: {.callout-note}\n"
        f"The {name} runs in JupyterLab: `make lab` opens the book there. With nothing installed, "
        f"you can [change this matrix and step through its run]({top}guide/try.html?{query(A)}).\n"
        ":::"
    )


def playground_form(top: str) -> str:
    """The playground before any script has run, as HTML."""
    cases = RUNNING, *(name for name in CASES if name not in ("start", "sources"))
    return Template((ROOT / "tools/playground.html").read_text(encoding="utf-8")).substitute(
        cases="".join(
            f'<option value="{escape(query_of(name))}">{escape(title(name))}</option>'
            for name in cases
        ),
        sizes="".join(f"<option>{n + 1}</option>" for n in range(MAX_SIDE)),
        side=MAX_SIDE,
        length=MAX_LENGTH,
        pyodide=PYODIDE,
        top=top,
    )
