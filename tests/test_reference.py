"""The API reference lists all that is public, and the docstrings are whole and true."""

import ast
import doctest
import inspect
import re
from pkgutil import resolve_name

import pytest

import gppm
from tests import ROOT
from tools.reference import public

PUBLIC = public()


def lookup(name):
    owner, _, member = name.rpartition(".")
    return getattr(resolve_name(owner), member, None)


def is_function(thing):
    return inspect.isfunction(thing) or inspect.ismethod(thing)


MEMBERS = [f"{name}.{member}" for name, members in PUBLIC.items() for member in members]
CALLABLE = [name for name in PUBLIC if callable(lookup(name))]
CALLABLE += [name for name in MEMBERS if is_function(lookup(name))]


def sections(thing):
    _, *parts = re.split(r"^(\w[\w ]+)\n-{3,}\n", inspect.getdoc(thing) or "", flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2]))


def described(section):
    """The names in a section that have a description beneath them."""
    heads = re.findall(r"^(\S.*)\n +\S", section, re.MULTILINE)
    return {name for head in heads for name in re.findall(r"\w+", head.split(":")[0])}


def function_of(thing):
    """What a call runs, or None for a record or an exception, which users do not construct."""
    if not inspect.isclass(thing):
        return thing
    made_for_us = hasattr(thing, "__dataclass_fields__") or issubclass(thing, Exception | tuple)
    return None if made_for_us or not inspect.isfunction(thing.__init__) else thing.__init__


def test_the_page_lists_every_public_name():
    assert [name for name in gppm.__all__ if f"gppm.{name}" not in PUBLIC] == []


@pytest.mark.parametrize("name", CALLABLE)
def test_a_docstring_gives_the_arguments_the_result_and_an_example(name):
    thing = lookup(name)
    found, missing = sections(thing), []
    if function := function_of(thing):
        signature = inspect.signature(function)
        known = described(found.get("Parameters", "")) | {"self"}
        missing += [argument for argument in signature.parameters if argument not in known]
        if signature.return_annotation not in (None, "None") and "Returns" not in found:
            missing.append("Returns")
    if ">>>" not in found.get("Examples", ""):
        missing.append("Examples")
    assert not missing, f"{name} lacks {', '.join(missing)}"


@pytest.mark.parametrize("name", [name for name in PUBLIC if PUBLIC[name]])
def test_every_attribute_is_described(name):
    owner = lookup(name)
    known = described(sections(owner).get("Attributes", ""))
    for member in PUBLIC[name]:
        thing = getattr(owner, member, None)
        if (
            is_function(thing) or hasattr(thing, "fget") or hasattr(thing, "func")
        ) and thing.__doc__:
            known.add(member)
    missing = [member for member in PUBLIC[name] if member not in known]
    assert not missing, f"{name} lacks Attributes {', '.join(missing)}"


@pytest.mark.parametrize("name", [name for name in CALLABLE if function_of(lookup(name))])
def test_no_argument_or_result_is_of_any_type(name):
    if name.startswith("gppm.Field."):
        return  # each field chooses the type of its elements
    types = function_of(lookup(name)).__annotations__
    untyped = [key for key, x in types.items() if re.search(r"(^|\| )(typing\.)?Any\b", str(x))]
    assert not untyped, f"{name} has Any for {', '.join(untyped)}"


def examples():
    """Every docstring in the package that has an example."""
    for path in sorted((ROOT / "gppm").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            documented = isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef)
            if documented and ">>>" in (text := ast.get_docstring(node) or ""):
                yield pytest.param(text, id=f"{path.stem}.{getattr(node, 'name', '')}")


@pytest.mark.parametrize("docstring", list(examples()))
def test_an_example_runs(docstring, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(docstring, {"gppm": gppm}, "example", None, 0)
    runner = doctest.DocTestRunner(
        verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    )
    report = []
    outcome = runner.run(test, out=report.append)
    assert outcome.attempted and not outcome.failed, "".join(report)
