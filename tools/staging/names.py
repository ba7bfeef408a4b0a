"""Where a name in backticks leads on the site: to its API entry, or else to its definition."""

import re
from collections import Counter
from functools import cache
from importlib import import_module

from tools.reference import homes
from tools.staging.pages import Page

CUSTOMARY = {"A": "PartitionedMatrix", "result": "Result", "best": "Assignment", "model": "Model"}


def entries() -> dict[str, str]:
    """The address of each public name's entry."""
    return {name: f"{Page(notebook).address}#{name}" for name, notebook in homes().items()}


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
    for name, address in entries().items():
        short = name.removeprefix("gppm.")
        owner, _, member = short.rpartition(".")
        spellings = [name, short, *(f"{x}.{member}" for x in CUSTOMARY if CUSTOMARY[x] == owner)]
        if member[0].isupper() or "_" in member:  # `Stepper` and `running_example`, but not `step`
            spellings += [member] * (not owner[:1].isupper())
        public |= dict.fromkeys(spellings, address)
    return definitions() | public


def name_link(code: str, page: Page) -> str:
    """A code span such as `solve(A)` as a link, from `page`, if it names something."""
    match = re.fullmatch(r"`([\w.]+)(\(.*\))?`", code)
    if not match or match[1] not in targets():
        return code
    return f"[{code}]({page.link(targets()[match[1]])})"
