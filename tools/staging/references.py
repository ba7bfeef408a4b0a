"""Link a page's mentions of terms, conditions and results, and give each its tooltip.

A condition or a result is linked wherever it is named. A term is linked in the book only, once in
each section after the one that defines it. A number or a label that the book does not have becomes
a link that leads nowhere, on which `tools.addresses` stops the build.
"""

import re

from gppm.play.links import page_address
from tools.staging.markdown import CODE, FENCE, HEADING, LINK, MATH, TAG, pattern, raw, subscripts
from tools.staging.pages import Page
from tools.staging.statements import BOLD, NUMBERED, Statement

SUMMARY = r"(?P<summary> <summary>.*?</summary> )"  # a link there would take the fold's click
UNKNOWN = rf"(?P<unknown> (?<!paper's\ ){NUMBERED} | \([A-Z]\d\) )"
# Outside its own chapter such a term mostly has its everyday sense, so only an author links it.
EVERYDAY = {"carry", "end", "falls", "full", "head", "moves", "sees"}


def spellings(statement: Statement) -> list[str]:
    """How prose may write a statement's name."""
    name = statement.name
    if statement.kind == "term":
        name = name[0].lower() + name[1:] if name[1:2].islower() else name
        stem = re.sub(r"(?<![su])s$", "", name)
        forms = [name, stem, stem + ("es" if stem.endswith("s") else "s")]
        return forms + [form[0].upper() + form[1:] for form in forms]
    if statement.kind == "result" and not re.fullmatch(NUMBERED, name):
        name = name.removeprefix("The ")
        return [name[0].lower() + name[1:], name[0].upper() + name[1:]]
    return [name]


class References:
    """Marks the cells of one page, which must come in order."""

    def __init__(self, page: Page, book: list[Statement]) -> None:
        self.page = page
        # The tour's definitions hold only in the tour. Elsewhere the first one holds.
        order = [x for x in book if x.page.chapter] if page.chapter != 0 else book
        self.by_name = {name: x for x in reversed(order) for name in spellings(x)}
        self.by_address = {x.address: x for x in reversed(order)}
        self.defined: set[Statement] = set()  # on this page, so far
        self.met: set[Statement] = set()  # in this section, so far
        self.cited: dict[Statement, str] = {}  # with the ids of their tooltips
        names = "|".join(map(re.escape, sorted(self.by_name, key=len, reverse=True))) or "(?!)"
        self.mention = pattern(rf"(?P<mention> (?<![\w-]) (?:{names}) (?![\w′-]|\.\d) )")
        self.pieces = pattern(
            *(FENCE, HEADING, LINK, CODE, SUMMARY, TAG, f"(?P<bold>{BOLD})"),
            *(self.mention.pattern, MATH, UNKNOWN),
        )

    def mark(self, text: str) -> str:
        return self.pieces.sub(self.rewrite, text)

    def rewrite(self, match: re.Match[str]) -> str:
        text = match[0]
        match match.lastgroup:
            case "heading":
                self.met.clear()
            case "bold" if (found := self.by_name.get(match["name"])) and found.page == self.page:
                self.met.add(found)
                if found not in self.defined:
                    self.defined.add(found)
                    return f"[{text}]{{#{found.anchor} .gppm-definition}}"
            case "link" if found := self.meant_by(match["text"], match["to"]):
                return text + self.cite(found)
            case "mention" if self.is_due(found := self.by_name[text]):
                return f"[{text}]({self.page.link(found.address)}){self.cite(found)}"
            case "unknown" if any(name[:2] == text[:2] for name in self.by_name):
                return f"[{text}](#unstated-{text.replace(' ', '-')})"
        return text

    def meant_by(self, text: str, link: str) -> Statement | None:
        """The result to which an author's link leads, or what its text names on that page."""
        address = self.page.target(page_address(link))
        named = (self.by_name[mention[0]] for mention in self.mention.finditer(text))
        there = [x for x in named if x.page.address == address.partition("#")[0]]
        if there and there[0].kind != "result" and "#" in link:
            return there[0]
        return self.by_address.get(address)

    def is_due(self, statement: Statement) -> bool:
        if statement.kind != "term":
            return True
        is_earlier = (statement.page.chapter or 0) < (self.page.chapter or 0)
        is_known = statement in self.defined or (is_earlier and statement.name not in EVERYDAY)
        return is_known and statement not in self.met

    def cite(self, statement: Statement) -> str:
        """The attributes of a link that shows this statement."""
        self.met.add(statement)
        tooltip = self.cited.setdefault(statement, f"statement-{len(self.cited)}")
        return f'{{.gppm-{statement.kind} data-statement="{tooltip}"}}'

    def tooltips(self) -> str:
        """What the page has cited, as templates for nbs/assets/tooltips.js."""
        return "".join(
            raw(f'<template id="{tooltip}">') + self.tooltip(statement) + raw("</template>")
            for statement, tooltip in self.cited.items()
        )

    def tooltip(self, statement: Statement) -> str:
        text = pattern(MATH, LINK).sub(
            lambda m: m["text"][1:-1] if m["link"] else m[0], statement.text
        )
        if statement.kind == "result":
            text = f"**{statement.name}**\n\n{text}"
        place = f"chapter {statement.page.chapter}" if statement.page.chapter else "the tour"
        return f"{subscripts(text)}\n\n[Read it in {place}]({self.page.link(statement.address)})"
