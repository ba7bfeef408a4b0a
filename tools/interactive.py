"""What the site shows for a widget's saved output: the same activity, ready to be touched.

`top` always leads from the page to the top of the site.
"""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from html import escape
from typing import Any

import gppm
from gppm.examples import case_index, case_run, running_example
from gppm.play.hosting import MIME_TYPE, open_activity, read_step
from gppm.play.links import page_links
from gppm.play.markup import tag
from gppm.play.reading import Typed, read_query
from gppm.play.runs import Playback
from gppm.solver.cases import CASES
from gppm.solver.tracing import Step

PYODIDE = "https://cdn.jsdelivr.net/npm/pyodide@314.0.8/"  # the Makefile installs this version too


def query_at(step: Step) -> str:
    """The query that opens the page for trying a matrix at this step, if a search takes it."""
    typed = Typed.of(step.matrix)
    for depth_first in False, True:
        if step in (steps := gppm.trace(step.matrix, depth_first=depth_first)):
            return replace(typed, depth_first=depth_first, step=steps.index(step)).query()
    return typed.query()


@cache
def examples(with_run: bool) -> list[tuple[str, str]]:
    """A title and a query for each entry of an editor's menu."""
    found = {Typed.of(running_example()).query(): "running example"}
    for name in CASES if with_run else ():
        if name not in ("start", "sources"):
            found[query_at(case_run(name)[case_index(name)])] = CASES[name].title
    for seed, side in enumerate((2, 3, 4, 6)):
        A = gppm.examples.random_matrix((side, side), seed=seed)
        found[Typed.of(A).query()] = f"random, {side}×{side} blocks"
    return [(title, query) for query, title in found.items()]


def recorded(data: Mapping[str, Any], top: str) -> str:
    """A run with all its frames, which plays with no Python. One that opens on a case is folded."""
    A, start = read_query(data["matrix"]).matrix(), data["start"]
    steps = [read_step(A, text) for text in data["steps"]]
    names = {int(v): name for v, name in data["names"].items()}
    playback, frames = Playback(steps, 0, f"{top}paper/", names), []
    for i in range(len(steps)):
        playback.act({"value": i})
        frames.append(page_links(playback.html()))
    address = {"href": f"{top}guide/try.html?{query_at(steps[start])}"}
    link = tag("p", tag("a", "Change this matrix and run it yourself", attributes=address))
    parts = tag("div.app", frames[start]), link, *(tag("template", frame) for frame in frames)
    host = tag("div.host", *parts, attributes={"data-cases": "|".join(playback.cases)})
    if not start:
        return host
    case = data["case"] if data["case"] in CASES else steps[start].name
    summary = tag("summary", f"Step through a recorded run: {escape(CASES[case].title)}")
    return tag("details.run", summary, host, attributes={"data-case": case})


def hosted(data: dict[str, Any], top: str) -> str:
    """An activity as it opens, with the data from which the page's Python opens it again."""
    if data["kind"] == "editor":
        data = data | {"book": f"{top}paper/", "examples": examples(data["run"])}
    status = tag("div.loading", tag("span", attributes={"role": "status"}))
    given = {"data-activity": json.dumps(data), "data-pyodide": PYODIDE}
    app = tag("div.app", page_links(open_activity(data).html()))
    return tag("div.host", app, status, attributes=given)


def live(output: Mapping[str, Any], top: str) -> str | None:
    """The HTML for an output's data by MIME type, or None unless it is a widget's."""
    if (data := output.get(MIME_TYPE)) is None:
        return None
    html = recorded(data, top) if data["kind"] == "run" else hosted(dict(data), top)
    style = f'<link rel="stylesheet" href="{top}assets/board.css">'
    return f'{style}{html}<script type="module" src="{top}assets/play.js"></script>'
