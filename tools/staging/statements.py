"""The book's terms, conditions and results, read from the one place where each is stated."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from textwrap import dedent
from typing import Literal

from gppm.play.links import page_address
from tools import ROOT
from tools.staging.markdown import FENCE, pattern
from tools.staging.pages import Page

BOLD = r"\*\*(?P<name>(?:\$[^$\n]+\$|[^*$\n])+)\*\*"
NUMBERED = r"(?:Theorem|Lemma|Proposition|Corollary|Remark)[ ]\d+\.\d+"
RESULT = re.compile(rf"### ({NUMBERED}|.+).*")
LABEL = re.compile(r"\([A-Z][^() ]*\)′?")
ITEM = re.compile(r"(?:[-*]|\d+\.) ")


@dataclass(frozen=True)
class Statement:
    kind: Literal["term", "condition", "result"]
    name: str  # as the book writes it, in Markdown
    text: str  # Markdown that can be read alone
    page: Page
    anchor: str

    @property
    def address(self) -> str:
        return f"{self.page.address}#{self.anchor}"


def blocks(text: str) -> list[str]:
    """The headings, paragraphs, quotes and list items of a text, without its code or folds."""
    text = re.sub(r"<summary>.*?</summary>|</?details[^>]*>", "", pattern(FENCE).sub("", text))
    return list(filter(None, map(str.strip, re.split(rf"\n\n(?! )|\n(?={ITEM.pattern})", text))))


def passage(first: str, rest: list[str]) -> str:
    """A block, with the formulas and the list that complete its sentence."""
    if first.startswith(">"):
        return re.sub(r"^> ?", "", first, flags=re.MULTILINE)
    if item := ITEM.match(first):
        return dedent(" " * item.end() + first[item.end() :])
    parts = [first]
    for block in rest:
        is_open = not parts[-1].rstrip("$*) \n").endswith((".", "?"))
        goes_on_listing = ITEM.match(block) and ITEM.match(parts[-1])
        if block.startswith("#") or not (is_open or goes_on_listing):
            break
        parts.append(block)
    return "\n\n".join(parts)


def anchor_of(name: str) -> str:
    """The anchor of a term or a condition."""
    return "def-" + "-".join(re.findall(r"\w+", re.sub("<.*?>", " ", name).replace("′", " prime")))


def statements(text: str, page: Page) -> Iterator[Statement]:
    """What a chapter states: in bold, or as a quote under a heading of the third level."""
    parts = blocks(text)
    for i, block in enumerate(parts):
        rest = parts[i + 1 :]
        if (heading := RESULT.fullmatch(block)) and rest and rest[0].startswith(">"):
            anchor = page_address("#" + block.lstrip("# ").replace(" ", "-"))[1:]
            yield Statement("result", heading[1], passage(rest[0], []), page, anchor)
        for name in re.findall(BOLD, block):
            if LABEL.fullmatch(name):
                yield Statement("condition", name, passage(block, rest), page, anchor_of(name))
            elif not name.endswith((".", ":")):
                yield Statement("term", name, passage(block, rest), page, anchor_of(name.lower()))


@cache
def book() -> list[Statement]:
    """Every statement, in reading order."""
    found: list[Statement] = []
    for path in sorted(ROOT.glob("nbs/paper/*.ipynb")):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        text = "\n\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
        found += statements(text, Page(path.relative_to(ROOT / "nbs")))
    return found
