"""Each chapter runs the code that it exports, and the answers to its exercises hold."""

import ast
import json
import re

import pytest

from tests import ROOT

CHAPTERS = sorted((ROOT / "nbs/paper").glob("*.ipynb"))


def functions(tree, prefix=""):
    """The functions and methods that a cell defines, but for a protocol's empty ones."""
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            yield from functions(node, f"{node.name}.")
        elif isinstance(node, ast.FunctionDef) and ast.unparse(node.body[-1]) != "...":
            yield prefix + node.name, node


def run(cells):
    """Run a chapter and its answers. Return the exported functions that its cells never ran."""
    idle, answers = set(), []
    space = {"__name__": "__main__", "_ran": idle.discard}
    for cell in cells:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown" and "<summary>Answer" in source:
            answers += re.findall(r"```python\n(.*?)```", source, re.DOTALL)
        elif cell["cell_type"] == "code" and not re.match(r"#\| (recorded|widget)", source):
            tree = ast.parse(source)
            for name, node in functions(tree) if source.startswith("#| export") else ():
                idle.add(name)
                node.body.insert(0, ast.parse(f"_ran({name!r})").body[0])
            exec(compile(tree, "<cell>", "exec"), space)
    never_run = sorted(idle)
    for answer in answers:
        exec(answer, space)
    return never_run, len(answers)


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapter_runs_its_own_code_and_its_answers(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    never_run, answers = run(json.loads(path.read_text(encoding="utf-8"))["cells"])
    assert never_run == []
    assert answers > 0 or path.stem.endswith(("errata", "notation"))


def test_a_function_that_its_chapter_never_runs_is_noticed():
    sources = "#| exports\ndef used(): return 1\ndef idle(): return 2", "used()"
    assert run([{"cell_type": "code", "source": text} for text in sources]) == (["idle"], 0)


def test_every_link_into_the_book_finds_its_heading():
    def text(path):
        cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
        return "\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")

    anchors = {
        (path.name, heading.replace(" ", "-"))
        for path in CHAPTERS
        for heading in re.findall(r"^#+ (.+)$", text(path), re.MULTILINE)
    }
    links = {
        link
        for path in (ROOT / "nbs").rglob("[!.]*.ipynb")
        for link in re.findall(r"[(/](\w+\.ipynb)#((?:[^\s()]|\([^\s()]*\))+)\)", text(path))
        if link[0] in {chapter.name for chapter in CHAPTERS}
    }
    assert len(links) > 50 and links - anchors == set()
    assert all(anchor.isascii() for _, anchor in links)  # JupyterLab follows no other
