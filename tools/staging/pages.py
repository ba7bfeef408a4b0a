"""A notebook's address on the site, and its title as Quarto's front matter."""

import posixpath
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from fastcore.nbio import mk_cell
from nbdev.config import nbpath2html

Cell = Any  # nbdev's NbCell, which has no types
OPENING = re.compile(r"# (.+)\n\n> (.+?)(?: \((§[^)]*)\))?(\.?)$", re.MULTILINE)


@dataclass(frozen=True)
class Page:
    notebook: Path  # from nbs/

    @property
    def address(self) -> str:
        """From the top of the site."""
        return str(nbpath2html(self.notebook).as_posix())

    @property
    def top(self) -> str:
        """The way from this page to the top of the site."""
        return "../" * len(self.notebook.parent.parts)

    @property
    def is_front(self) -> bool:
        return self.address == "index.html"

    @property
    def chapter(self) -> int | None:
        """The page's place in the book, where the tour is 0."""
        return int(self.notebook.name[:2]) if self.notebook.parent.name == "paper" else None

    def link(self, address: str) -> str:
        """An address from the top of the site, as seen from this page."""
        return posixpath.relpath(address, self.notebook.parent.as_posix())

    def target(self, link: str) -> str:
        """A link on this page, as an address from the top of the site."""
        if link.startswith("#"):
            return self.address + link
        return posixpath.normpath(posixpath.join(self.notebook.parent.as_posix(), link))


def take_title(first: Cell, page: Page) -> Cell:
    """Move the title from the first cell to the front matter, which is returned.

    A chapter gets its number, and the paper's sections that end the summary become the subtitle.
    """
    match = OPENING.match(first.source)
    if not match:
        raise ValueError(f"nbs/{page.notebook} must begin with '# title' and '> summary'")
    title, summary, sections, stop = match.groups()
    first.source = f"::: gppm-summary\n{summary}{stop}\n:::{first.source[match.end() :]}"
    matter: dict[str, object] = {"title": title, "output-file": posixpath.basename(page.address)}
    if page.chapter:
        matter["title"] = f"[{page.chapter}]{{.gppm-number}} {title}"
    if sections:
        matter["subtitle"] = f"In the paper: {sections}"
    if page.is_front:
        matter |= {"toc": False, "sidebar": False, "anchor-sections": False}
        matter |= {"page-layout": "full", "body-classes": "gppm-front"}
    return mk_cell(f"---\n{yaml.dump(matter, allow_unicode=True)}---", "raw")
