"""The API reference. Each notebook in nbs/guide/api/ names its entries in a call of `reference`."""

import ast
import inspect
import json
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from IPython.display import Markdown

from tools import ROOT
from tools.docstrings import items, plain, prose, sections

LISTS = "Parameters", "Returns", "Raises", "Warns", "See Also"


@dataclass(frozen=True)
class Topic:
    notebook: Path  # from nbs/
    title: str
    names: dict[str, list[str]]  # each public name, with its public members


@cache
def topics() -> list[Topic]:
    """The reference's pages, as their source has them."""
    found = []
    for path in sorted(ROOT.glob("nbs/guide/api/*.ipynb")):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
        names = {
            name: members
            for node in ast.walk(ast.parse(code))
            if isinstance(node, ast.Call) and ast.unparse(node.func) == "reference"
            for name, *members in (ast.literal_eval(x).split() for x in node.args)
        }
        found.append(Topic(path.relative_to(ROOT / "nbs"), cells[0]["source"][0][2:-1], names))
    return found


def public() -> dict[str, list[str]]:
    """Each public name, with its public members."""
    return {name: members for topic in topics() for name, members in topic.names.items()}


def homes() -> dict[str, Path]:
    """The notebook that has the entry of each name and member."""
    return {
        entry: topic.notebook
        for topic in topics()
        for name, members in topic.names.items()
        for entry in (name, *(f"{name}.{member}" for member in members))
    }


def source(thing: Any) -> str:
    """A link from a page of the reference to the definition."""
    thing = thing if callable(thing) else type(thing)
    *folders, module = thing.__module__.split(".")[1:]
    [path] = ROOT.joinpath("nbs/library", *folders).glob(f"??_{module}.ipynb")
    return f"../../{path.relative_to(ROOT / 'nbs').as_posix()}#{thing.__qualname__.lower()}"


def entry(name: str, thing: Any) -> Iterator[str]:
    """The paragraphs that a docstring gives."""
    is_property = isinstance(thing, property | cached_property)
    if is_property:
        thing = thing.fget if isinstance(thing, property) else thing.func
    lead, parts = sections(thing)
    if "Parameters" in parts or inspect.isroutine(thing) and not is_property:
        given = (p for p in inspect.signature(thing).parameters.values() if p.name != "self")
        bare = inspect.Signature([p.replace(annotation=p.empty) for p in given])
        yield f"```python\n{name.removeprefix('gppm.')}{bare}\n```"
    summary, _, more = prose(lead).partition("\n\n")
    yield f"{summary} ([source]({source(thing)}))\n\n{more}".strip()
    for title, body in parts.items():
        if title in LISTS:
            lines = (f"**{plain(n)}**{k and ', ' + k}{d and ': ' + d}" for n, k, d in items(body))
            yield f"**{title}**"
            yield "\n".join("- " + textwrap.indent(line, "  ")[2:] for line in lines)
        elif title != "Attributes":
            yield f"**{title}**\n\n{prose(body)}"


def entries(name: str, *members: str) -> Iterator[str]:
    owner = resolve_name(name)
    yield f"## {name}"
    yield from entry(name, owner)
    attributes = {
        attribute: f"{kind}: {text}".removeprefix(": ")
        for base in reversed(getattr(owner, "__mro__", ()))
        for names, kind, text in items(sections(base)[1].get("Attributes", ""))
        for attribute in names.split(", ")
    }
    for member in members:
        yield f"### {name}.{member}"
        if member in attributes:
            yield attributes[member]
        else:
            yield from entry(f"{name}.{member}", getattr(owner, member))


def reference(*names: str) -> Any:
    """A page's entries. Each name is "gppm.thing", followed by its public members."""
    return Markdown("\n\n".join(text for name in names for text in entries(*name.split())))


def index() -> Any:
    """For each topic, its names with a line on each, and their members."""
    lines = []
    for topic in topics():
        page = topic.notebook.relative_to("guide").as_posix()
        lines += [f"\n## {topic.title}\n"] * bool(topic.names)
        for name, members in topic.names.items():
            summary = prose(sections(resolve_name(name))[0]).split("\n\n")[0].replace("\n", " ")
            lines.append(f"- [`{name.removeprefix('gppm.')}`]({page}#{name}): {summary}")
            links = ", ".join(f"[`{x}`]({page}#{name}.{x})" for x in sorted(members))
            lines += [f"  - {links}"] * bool(members)
    return Markdown("\n".join(lines).strip())
