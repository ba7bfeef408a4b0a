"""Which code the site shows open, which it folds, and the anchors of its definitions."""

import ast
import json
import re
from collections.abc import Iterator

from fastcore.nbio import mk_cell

from tools.staging.markdown import raw, subscripts
from tools.staging.pages import Cell

DEFINITIONS = ast.FunctionDef, ast.ClassDef
FOLD_LINE = re.compile(r"\A((?:#\|.*\n)*)# ((Check|Draw)\b.*)\n+")


def is_exported(cell: Cell) -> bool:
    return "exports" in cell.get("directives_", {})


def folded(code: str, summary: str, kind: str) -> str:
    options = {"code-fold": True, "code-summary": summary, "classes": f"gppm-{kind}"}
    lines = (f"#| {key}: {json.dumps(x, ensure_ascii=False)}\n" for key, x in options.items())
    return "".join(lines) + code


def only_imports(node: ast.stmt) -> bool:
    if isinstance(node, ast.If):  # such as `if TYPE_CHECKING`
        return all(map(only_imports, node.body + node.orelse))
    return isinstance(node, ast.Import | ast.ImportFrom)


def merge_imports(cells: list[Cell]) -> list[Cell]:
    """Gather the cells that only import into one fold, where the first of them stood."""
    kept, first = [], None
    for cell in cells:
        body = cell.cell_type == "code" and cell.parsed_()
        if not body or not all(map(only_imports, body)):
            kept.append(cell)
            continue
        code = re.sub(r"^# ?\|.*\n", "", cell.source, flags=re.MULTILINE)
        if first is None:
            kept.append(first := mk_cell(folded(code, "Imports", "imports")))
        else:
            first.source += f"\n\n{code}"
    return kept


def fold(cell: Cell) -> None:
    """Mark the library's own code, and fold a cell under its line "# Check …" or "# Draw …"."""
    if is_exported(cell):
        cell.source = f"#| classes: gppm-source\n{cell.source}"
    elif match := FOLD_LINE.match(cell.source):
        code = match[1] + cell.source[match.end() :]
        cell.source = folded(code, subscripts(match[2]), match[3].lower())


def defined_names(cell: Cell) -> Iterator[str]:
    for node in cell.parsed_():
        if isinstance(node, DEFINITIONS):
            yield node.name
        if isinstance(node, ast.ClassDef):
            yield from (f"{node.name}.{x.name}" for x in node.body if isinstance(x, DEFINITIONS))


def anchor_definitions(cells: list[Cell]) -> Iterator[Cell]:
    """Put before each exported cell the anchors that gppm/_modidx.py gives its definitions."""
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    taken = {title.lower() for title in re.findall(r"^#+ (\w+)$", prose, re.MULTILINE)}
    for cell in cells:
        if is_exported(cell) and (names := {x.lower() for x in defined_names(cell)} - taken):
            taken |= names
            anchors = "".join(f'<span id="{name}"></span>' for name in sorted(names))
            yield mk_cell(raw(anchors), "markdown")
        yield cell
