"""How a notebook's Markdown is rewritten for the site."""

import pytest

from tools.staging import portable_markdown


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[a](05_search.ipynb#The-forest)", "[a](search.html#the-forest)"),
        ("([a](#Lanes-(§7.2,-G3)))", "([a](#lanes-7.2-g3))"),
        ("[$[0, 1]$](../index.ipynb)", "[$[0, 1]$](../index.html)"),
        ("[a](../guide/api.ipynb#gppm.Result)", "[a](../guide/api.html#gppm.Result)"),
        ("[`solve`](01_problem.ipynb)", "[`solve`](problem.html)"),
        ("`solve(A)`", "[`solve(A)`](../guide/api.html#gppm.solve)"),
        ("`result.rank`", "[`result.rank`](../guide/api.html#gppm.Result.rank)"),
        ("`gppm.Assignment`", "[`gppm.Assignment`](../guide/api.html#gppm.Assignment)"),
        ("`Stepper`", "[`Stepper`](../guide/api.html#gppm.widgets.Stepper)"),
        ("`PaperSearch`", "[`PaperSearch`](search.html#papersearch)"),
    ],
)
def test_links(text, expected):
    assert portable_markdown(text, "paper") == expected


@pytest.mark.parametrize(
    "text",
    [
        "`step` and `rank`",
        "`<details><summary>`",
        "## `solve`",
        "```python\nx[0](y)  # `solve` </details>\n```",
        "[a](https://example.com/01_a.ipynb#Top)",
    ],
)
def test_what_is_left_alone(text):
    assert portable_markdown(text, "paper") == text
