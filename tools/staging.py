"""The processors that nbdev runs on each notebook before it is rendered.

`doc_procs` in pyproject.toml lists them in order.
"""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fastcore.nbio import mk_cell

from gppm.playground import page_address, page_links
from tools import ROOT
from tools.bundle import bundle
from tools.interactive import playground_form, recorded_run, widget_note
from tools.links import ENTRY, name_link

Cell = Any  # nbdev's NbCell, which has no types
DEFINITIONS = ast.FunctionDef, ast.ClassDef


def raw(html: str) -> str:
    """Markdown that passes HTML through untouched."""
    return f"\n\n````{{=html}}\n{html}\n````\n\n"


def folder(cell: Cell) -> str:
    """The folder of a cell's page, from the top of the site."""
    notebook = Path(cell.get("path_", ROOT / "nbs/index.ipynb"))  # the cells made here have no path
    return notebook.resolve().parent.relative_to(ROOT / "nbs").as_posix()


def publish_assets(assets: Path) -> None:
    """Write the files that the site takes from the library."""
    assets.mkdir(parents=True, exist_ok=True)
    bundle(assets / "gppm.zip")


class SplitTitle:
    """Give the title a cell of its own, since nbdev drops the rest of the cell that holds it.

    The paper's sections move from the end of the summary to the title, and so to the sidebar.
    """

    def __init__(self, nb: Any) -> None:
        self.nb = nb

    def begin(self) -> None:
        first = self.nb.cells[0]
        if Path(self.nb.path_).name == "index.ipynb":
            publish_assets(ROOT / "_proc/assets")
        match = re.match(r"(# .+)\n\n> (.+?)( \(§[^)]*\))?(\.?)$", first.source, re.MULTILINE)
        if not match:
            raise ValueError(f"{self.nb.path_} must begin with '# title' and '> summary'")
        first.source = match[2] + match[4] + first.source[match.end() :]
        self.nb.cells.insert(0, mk_cell(match[1] + (match[3] or ""), "markdown"))


def only_imports(node: ast.stmt) -> bool:
    if isinstance(node, ast.If):  # such as `if TYPE_CHECKING`
        return all(map(only_imports, node.body + node.orelse))
    return isinstance(node, ast.Import | ast.ImportFrom)


class MergeImports:
    """Gather the cells that only import into one fold, where the first of them stood."""

    def __init__(self, nb: Any) -> None:
        self.first: Cell = None

    def __call__(self, cell: Cell) -> None:
        if cell.cell_type != "code" or not (body := cell.parsed_()):
            return
        if all(map(only_imports, body)):
            code = re.sub(r"^# ?\|.*\n", "", cell.source, flags=re.MULTILINE)
            if self.first is None:
                self.first = cell
                cell.source = f"#| code-fold: true\n#| code-summary: imports\n{code}"
            else:
                self.first.source += f"\n\n{code}"
                cell.source = None


class AnchorDefinitions:
    """Put before each exported cell the anchors that gppm/_modidx.py gives its definitions."""

    def __init__(self, nb: Any) -> None:
        self.nb = nb

    def begin(self) -> None:
        prose = "\n".join(cell.source for cell in self.nb.cells if cell.cell_type == "markdown")
        taken = {title.lower() for title in re.findall(r"^#+ (\w+)$", prose, re.MULTILINE)}
        cells = []
        for cell in self.nb.cells:
            if "exports" in cell.get("directives_", {}):
                names = sorted({name.lower() for name in self.names(cell)} - taken)
                taken.update(names)
                anchors = "".join(f'<span id="{name}"></span>' for name in names)
                cells += [mk_cell(raw(anchors), "markdown")] if names else []
            cells.append(cell)
        self.nb.cells = cells

    @staticmethod
    def names(cell: Cell) -> Iterator[str]:
        for node in cell.parsed_():
            if isinstance(node, DEFINITIONS):
                yield node.name
            if isinstance(node, ast.ClassDef):
                yield from (
                    f"{node.name}.{x.name}" for x in node.body if isinstance(x, DEFINITIONS)
                )


def replace_widgets(cell: Cell) -> None:
    """A widget needs a kernel, so the site shows a recorded run, a note or a form in its place."""
    directives, top = cell.get("directives_", {}), "../" * len(Path(folder(cell)).parts)
    if "recorded" in directives:
        cell.source = raw(recorded_run(directives["recorded"], top))
    elif "widget" in directives:
        cell.source = widget_note(directives["widget"], directives.get("instance"), top)
    elif "playground" in directives:
        cell.source = raw(playground_form(top))
    else:
        return
    cell.cell_type = "markdown"
    del cell["outputs"], cell["execution_count"]


def portable_cell(cell: Cell) -> None:
    """Rewrite a cell's text and its saved outputs for the site."""
    if cell.cell_type == "markdown":
        cell.source = portable_markdown(cell.source, folder(cell))
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        # Quarto would load jQuery for an HTML output, and drop the description of an SVG one.
        if html := data.get("image/svg+xml") or data.get("text/html"):
            output["data"] = {"text/markdown": raw(page_links("".join(html)))}
        elif text := data.get("text/markdown"):
            output["data"] = {"text/markdown": portable_markdown("".join(text), folder(cell))}
            if ENTRY.search("".join(text)):  # or Quarto leaves the entries out of the contents
                cell.source = f"#| output: asis\n{cell.source}"


PIECES = re.compile(
    r"""(?P<fence> ^\ *(?P<ticks>`{3,}) (?s:.*?) ^\ *(?P=ticks)$ )
      | (?P<link> (?P<text> (?:\[ (?:`[^`\n]*`|[^\[\]`\n])* )? \] )
                 \( (?P<to> (?:\(\S*?\)|[^()\s])* ) \) )
      | (?P<heading> ^\#+\ .* )
      | (?P<code> `[^`\n]+` )
      | (?P<fold> <details[^>]*>\s*<summary> | </summary> | </details> )
      | (?P<html> href="[^"]*" )""",
    re.MULTILINE | re.VERBOSE,
)


def portable_markdown(text: str, folder: str) -> str:
    """Link pages and names, and leave what stands in a fold, its summary too, as Markdown."""

    def rewrite(match: re.Match[str]) -> str:
        match match.lastgroup:
            case "link":
                return f"{match['text']}({page_address(match['to'])})"
            case "html":
                return page_links(match[0])
            case "heading":
                return ENTRY.sub(r"\1 {#\2}", match[0])
            case "code":
                return name_link(match[0], folder)
            case "fold":
                return raw(match[0])
        return match[0]

    return PIECES.sub(rewrite, text)
