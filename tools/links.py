"""Where a name in backticks leads on the site: to its API entry, or else to its definition."""

import json
import posixpath
import re
from collections import Counter
from functools import cache
from importlib import import_module

from tools import ROOT

API = "guide/api"
ENTRY = re.compile(r"^(#+ (gppm\.[\w.]+)) *$", re.MULTILINE)
CUSTOMARY = {"A": "PartitionedMatrix", "result": "Result", "best": "Assignment", "model": "Model"}


def api_entries() -> list[str]:
    """The names that head an entry of the API reference, in its text or its saved outputs."""
    cells = json.loads((ROOT / f"nbs/{API}.ipynb").read_text(encoding="utf-8"))["cells"]
    texts = [cell["source"] for cell in cells if cell["cell_type"] == "markdown"]
    outputs = (output for cell in cells for output in cell.get("outputs", []))
    texts += [output.get("data", {}).get("text/markdown", "") for output in outputs]
    return [name for text in texts for _, name in ENTRY.findall("".join(text))]


def definitions() -> dict[str, str]:
    """Where nbdev's index puts each name that is defined once and is no ordinary word."""
    modules = import_module("gppm._modidx").d["syms"]
    found = [
        (symbol.removeprefix(f"{module}."), address)
        for module, symbols in modules.items()
        for symbol, (address, _) in symbols.items()
    ]
    uses = Counter(name for name, _ in found)
    is_code = re.compile(r"[a-z]_[a-z]|[a-z]\.[a-z]|[a-z][A-Z]").search
    return {name: address for name, address in found if uses[name] == 1 and is_code(name)}


@cache
def targets() -> dict[str, str]:
    """Each spelling of a name, and its address from the top of the site."""
    public: dict[str, str] = {}
    for name in api_entries():
        short = name.removeprefix("gppm.")
        owner, _, member = short.rpartition(".")
        spellings = [name, short, *(f"{x}.{member}" for x in CUSTOMARY if CUSTOMARY[x] == owner)]
        if member[0].isupper() or "_" in member:  # `Stepper` and `running_example`, but not `step`
            spellings += [member] * (not owner[:1].isupper())
        public |= dict.fromkeys(spellings, f"{API}.html#{name}")
    return definitions() | public


def name_link(code: str, folder: str) -> str:
    """A code span such as `solve(A)` as a link, from a page in `folder`, if it names something."""
    match = re.fullmatch(r"`([\w.]+)(\(.*\))?`", code)
    if not match or match[1] not in targets():
        return code
    return f"[{code}]({posixpath.relpath(targets()[match[1]], folder)})"
