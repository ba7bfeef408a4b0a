"""What only the site needs, added to each notebook on its way to Quarto.

| module | its job |
| --- | --- |
| `pages` | a notebook's address, and its title as front matter |
| `cells` | which code is open, folded or hidden, and its anchors |
| `displays` | saved outputs: figures, tables and widgets |
| `markdown` | text that JupyterLab shows well, as text that Quarto shows well |
| `names` | where a name in backticks leads |
| `statements` | the book's terms, conditions and results, read from where they are stated |
| `references` | the links to those, and their tooltips |
| `forwarding` | anchors that have moved |
| `assets` | the files that the site takes from the library |
"""

from pathlib import Path
from typing import Any

from fastcore.nbio import mk_cell

from tools import ROOT
from tools.staging.assets import publish_assets
from tools.staging.cells import anchor_definitions, fold, merge_imports
from tools.staging.displays import show_outputs
from tools.staging.forwarding import forwards
from tools.staging.markdown import site_markdown
from tools.staging.pages import Page, take_title
from tools.staging.references import References
from tools.staging.statements import book


class Stage:
    """The processor that `doc_procs` in pyproject.toml gives to nbdev."""

    def __init__(self, nb: Any) -> None:
        self.nb = nb

    def begin(self) -> None:
        page = Page(Path(self.nb.path_).resolve().relative_to(ROOT / "nbs"))
        if page.is_front:
            publish_assets(ROOT / "_proc")
        front_matter = take_title(self.nb.cells[0], page)
        cells, references = merge_imports(self.nb.cells), References(page, book())
        for cell in cells:
            if cell.cell_type == "markdown":
                cell.source = site_markdown(references.mark(cell.source), page)
            elif cell.cell_type == "code":
                fold(cell)
                show_outputs(cell, page)
        unseen = mk_cell(references.tooltips() + forwards(page), "markdown")
        self.nb.cells = [front_matter, *anchor_definitions(cells), unseen]
