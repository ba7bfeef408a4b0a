"""How a notebook is rewritten for the site."""

from pathlib import Path

import pytest
from fastcore.nbio import mk_cell

from tools.addresses import dead_links
from tools.staging.cells import fold
from tools.staging.markdown import site_markdown
from tools.staging.pages import Page, take_title
from tools.staging.references import References
from tools.staging.statements import statements

TOUR, FIRST, SECOND = (Page(Path(f"paper/{x}.ipynb")) for x in ("00_tour", "01_one", "02_two"))
API = "../guide/api"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[a](05_search.ipynb#The-forest)", "[a](search.html#the-forest)"),
        ("([a](#Lanes-(§7.2,-G3)))", "([a](#lanes-7.2-g3))"),
        ("[$[0, 1]$](../index.ipynb)", "[$[0, 1]$](../index.html)"),
        ("[a](../guide/api.ipynb#gppm.Result)", "[a](../guide/api.html#gppm.Result)"),
        ("[`solve`](01_problem.ipynb)", "[`solve`](problem.html)"),
        ("`solve(A)`", f"[`solve(A)`]({API}/solving.html#gppm.solve)"),
        ("`result.rank`", f"[`result.rank`]({API}/results.html#gppm.Result.rank)"),
        ("`gppm.Assignment`", f"[`gppm.Assignment`]({API}/assignments.html#gppm.Assignment)"),
        ("`Stepper`", f"[`Stepper`]({API}/figures.html#gppm.widgets.Stepper)"),
        ("`PaperSearch`", "[`PaperSearch`](search.html#papersearch)"),
        ("δ_k, δ_{k+1}, (N_outer)", "δ<sub>k</sub>, δ<sub>k+1</sub>, (N<sub>outer</sub>)"),
    ],
)
def test_what_is_rewritten(text, expected):
    assert site_markdown(text, FIRST) == expected


@pytest.mark.parametrize(
    "text",
    [
        "`step` and `rank`",
        "`<details><summary>`",
        "## `solve`",
        "```python\nx[0](y)  # `solve` </details> δ_k\n```",
        "[a](https://example.com/01_a.ipynb#Top)",
        "$N_k$ and $x[0](1_a.ipynb)$",
    ],
)
def test_what_is_left_alone(text):
    assert site_markdown(text, FIRST) == text


def test_a_chapter_has_its_number_and_the_papers_sections():
    cell = mk_cell("# Two\n\n> What it does (§2.2, §2.3).\n\nText.", "markdown")
    matter = take_title(cell, SECOND).source
    assert "[2]{.gppm-number} Two" in matter and "In the paper: §2.2, §2.3" in matter
    assert cell.source == "::: gppm-summary\nWhat it does.\n:::\n\nText."


@pytest.mark.parametrize(
    ("line", "summary"),
    [
        ('# Check that "a": $\\beta$.', r'"Check that \"a\": $\\beta$."'),
        ("# Draw δ_k.", '"Draw δ<sub>k</sub>."'),
        ("# Drawing is slow.", None),
    ],
)
def test_a_check_or_a_drawing_folds_under_its_line(line, summary):
    fold(cell := mk_cell(f"{line}\nf()"))
    assert (f"#| code-summary: {summary}\n" in cell.source) == bool(summary)
    assert (line in cell.source) != bool(summary)


CHAPTER = r"""
A **slot** is such that

$$a \ne b.$$

This is no part of it. A state is **strictly high** if:

- **(A1)** it is [so](#Here);
- **(A1)′** it is not.

### Lemma 1.2

> Two things hold.
>
> 1. One.

*Proof.* None.

### The flip lemma

> It flips.
"""
BOOK = [*statements("A **slot** is a needle.", TOUR), *statements(CHAPTER, FIRST)]


def test_a_statement_is_read_whole_and_no_further():
    assert {x.name: (x.anchor, x.text) for x in BOOK[1:] if x.name != "strictly high"} == {
        "slot": ("def-slot", "A **slot** is such that\n\n$$a \\ne b.$$"),
        "(A1)": ("def-A1", "**(A1)** it is [so](#Here);"),
        "(A1)′": ("def-A1-prime", "**(A1)′** it is not."),
        "Lemma 1.2": ("lemma-1.2", "Two things hold.\n\n1. One."),
        "The flip lemma": ("the-flip-lemma", "It flips."),
    }
    assert BOOK[2].text.endswith("it is not.")


def cited(text, page=SECOND):
    references = References(page, BOOK)
    return references.mark(text).count("data-statement"), [x.address for x in references.cited]


@pytest.mark.parametrize(
    ("text", "count", "anchors"),
    [
        ("Slots, and a slot.\n\n## Next\n\nA slot.", 2, ["def-slot"]),
        ("(A1)′, (A1) and (A1).", 3, ["def-A1-prime", "def-A1"]),
        ("By Lemma 1.2. By the flip lemma.", 2, ["lemma-1.2", "the-flip-lemma"]),
        ("[This](01_one.ipynb#Lemma-1.2), [a slot](01_one.ipynb#A)", 2, ["lemma-1.2", "def-slot"]),
        ("`slot`, $\\text{slot}$, slotted, <summary>A slot?</summary>\n\n## A slot", 0, []),
    ],
)
def test_what_gets_a_tooltip(text, count, anchors):
    assert cited(text) == (count, [f"paper/one.html#{anchor}" for anchor in anchors])


def test_a_term_waits_for_its_definition_and_the_tour_has_its_own():
    assert cited("A slot.\n\n## B\n\nA **slot**, or a slot.", FIRST) == (0, [])
    assert cited("A **slot**.\n\n## B\n\nA slot.", TOUR) == (1, ["paper/tour.html#def-slot"])
    assert cited("A slot, by Lemma 1.2.", Page(Path("guide/x.ipynb")))[0] == 1


def test_a_reference_that_leads_nowhere_is_a_dead_link(tmp_path):
    marked = References(SECOND, BOOK).mark("Lemma 1.23, (A2), and the paper's Lemma 9.9")
    assert marked == (
        "[Lemma 1.23](#unstated-Lemma-1.23), [(A2)](#unstated-(A2)), and the paper's Lemma 9.9"
    )
    links = "#here", "#unstated-(A2)", "./", "gone.html", "https://example.com/#x"
    html = '<p id="here">' + "".join(f'<a href="{link}">' for link in links)
    (tmp_path / "index.html").write_text(html, "utf-8")
    assert list(dead_links(tmp_path)) == ["index.html: #unstated-(A2)", "index.html: gone.html"]
