"""Each chapter runs the code that it exports, its answers hold, and a broken step shows itself."""

import ast
import json
import re

import pytest

from tests import ROOT

CHAPTERS = sorted((ROOT / "nbs/paper").glob("*.ipynb"))
WITHOUT_EXERCISES = ("tour", "notation", "references")


def read(path):
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    return [(cell["cell_type"], "".join(cell["source"])) for cell in cells]


def functions(tree, prefix=""):
    """The functions and methods that a cell defines, but for a protocol's empty ones."""
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            yield from functions(node, f"{node.name}.")
        elif isinstance(node, ast.FunctionDef) and ast.unparse(node.body[-1]) != "...":
            yield prefix + node.name, node


def run(cells, broken=None):
    """Run a chapter, then its answers. Return the exported functions that its cells never ran.

    The function named `broken` is made to do nothing.
    """
    idle = set()
    space = {"__name__": "__main__", "_ran": idle.discard}
    for kind, source in cells:
        if kind == "code" and not source.startswith("widgets."):
            tree = ast.parse(source)
            for name, node in functions(tree) if source.startswith("#| export") else ():
                idle.add(name)
                node.body = ast.parse(f"_ran({name!r})").body + node.body * (name != broken)
            exec(compile(tree, "<cell>", "exec"), space)
    never_run = sorted(idle)
    for kind, source in cells:
        if kind == "markdown" and "<summary>Answer" in source:
            for code in re.findall(r"```python\n(.*?)```", source, re.DOTALL):
                exec(code, space)
    return never_run


@pytest.fixture
def shown(monkeypatch):
    """What the chapter has displayed, with the book's folder as the working directory."""
    pytest.importorskip("IPython")
    figures = []
    monkeypatch.chdir(ROOT / "nbs/paper")
    monkeypatch.setattr("IPython.display.display", lambda *things: figures.extend(things))
    return figures


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapter_runs_its_own_code_and_its_answers(path, shown):
    assert run(read(path)) == []


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapter_has_two_exercises_whose_answers_have_code(path):
    text = "\n".join(source for kind, source in read(path) if kind == "markdown")
    answers = re.findall(r"<summary>Answer(.*?)</details>", text, re.DOTALL)
    assert len(answers) >= 2 or path.stem.endswith(WITHOUT_EXERCISES)
    assert sum("assert" in answer for answer in answers) >= min(len(answers), 2)


def test_an_idle_function_and_a_wrong_answer_are_noticed():
    cells = [("code", "#| exports\ndef used(): return 1\ndef idle(): return 2"), ("code", "used()")]
    assert run(cells) == ["idle"]
    with pytest.raises(AssertionError):
        run([*cells, ("markdown", "<summary>Answer</summary>\n```python\nassert used() == 2\n```")])


@pytest.mark.parametrize(
    ("chapter", "function", "complaint"),
    [
        ("04_paths", "flip", "the flip lemma"),
        ("05_search", "turn_away", "(O2)"),
        ("06_propagation", "link", "the link has not paired"),
        ("06_propagation", "slide", "the slide has not traded"),
        ("07_outer_paths", "front_propagate", "(O2)"),
        ("09_initial_stage", "rearrange_end", "the finishing lemma"),
        ("09_initial_stage", "trim_end", "(A4)"),
        ("09_initial_stage", "simplify", "does not end at x_1"),
        ("10_base_case", "suit_bare_node", "a strand still had to move"),
        ("11_violations", "start_from_twin", "the restart lemma"),
        ("11_violations", "open_loop", "the loop"),
        ("12_inner_step", "take_other_way", "the strand still reaches r"),
        ("12_inner_step", "restore_start", "(A2)"),
    ],
)
def test_a_broken_step_is_drawn_and_then_named(chapter, function, complaint, shown):
    cells = read(ROOT / f"nbs/paper/{chapter}.ipynb")
    defined = next(i for i, (_, source) in enumerate(cells) if f"def {function}(" in source)
    cells.insert(defined + 1, ("code", "display('from here on it is broken')"))
    with pytest.raises(AssertionError, match=re.escape(complaint)):
        run(cells, broken=function)
    assert not isinstance(shown[-1], str)


def test_every_link_into_the_book_finds_its_heading():
    def text(path):
        return "\n".join(source for kind, source in read(path) if kind == "markdown")

    anchors = {
        (path.name, heading.replace(" ", "-"))
        for path in CHAPTERS
        for heading in re.findall(r"^#+ (.+)$", text(path), re.MULTILINE)
    }
    links = {
        (name or path.name, anchor)
        for path in (ROOT / "nbs").rglob("[!.]*.ipynb")
        for name, anchor in re.findall(
            r"[(/](\w+\.ipynb|)#((?:[^\s()]|\([^\s()]*\))+)\)", text(path)
        )
    }
    links = {link for link in links if link[0] in {chapter.name for chapter in CHAPTERS}}
    assert len(links) > 50 and links - anchors == set()
    assert all(anchor.isascii() for _, anchor in links)  # JupyterLab follows no other


def test_the_notation_lists_every_term_condition_and_named_result():
    texts = {
        path.stem: "\n".join(s for kind, s in read(path) if kind == "markdown") for path in CHAPTERS
    }
    listed = texts.pop("17_notation").lower()
    book = "\n".join(texts.values())
    bold = re.findall(r"\*\*([^*]+)\*\*", book)
    results = re.findall(r"^### (.+)\n\n>", book, re.MULTILINE)
    assert len(bold) > 80 and len(results) > 50
    assert [name for name in bold + results if name.lower() not in listed] == []
