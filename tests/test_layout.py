"""Where code lives, and what it may reach. import-linter checks the order of the layers."""

import ast
import importlib
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

import gppm
from tests import ROOT, python
from tools import notebooks

SOURCES = sorted(p for p in (ROOT / "gppm").rglob("*.py") if p.name != "_modidx.py")
INITS = [path for path in SOURCES if path.name == "__init__.py"]


def dotted(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def test_a_notebooks_path_tells_its_modules():
    exported = []
    for path in notebooks():
        place = path.relative_to(ROOT / "nbs").with_suffix("").as_posix()
        for module in re.findall(r'"#\| default_exp ([\w.]+)', path.read_text("utf-8")):
            expected = re.sub(r"^library/|\d\d_", "", place).replace("/", ".")
            assert module == expected and re.match(r"\d\d_", path.name), place
            exported.append(f"gppm.{module}")
    assert sorted(exported) == sorted(dotted(path) for path in SOURCES if path not in INITS)


def test_no_two_notebooks_of_a_folder_share_a_number():
    numbers = [(path.parent, path.name[:2]) for path in notebooks() if path.name[:2].isdigit()]
    assert [number for number in numbers if numbers.count(number) > 1] == []


def foreign_private_names(source):
    """The names with one underscore that a module imports, or reads and does not define."""
    nodes = list(ast.walk(ast.parse(source)))
    defined = {
        "_replace",
        "_asdict",
        "_fields",
        "_getframe",
        "_prec",
        "_code",
    }  # of other libraries
    defined |= {n.name for n in nodes if isinstance(n, ast.FunctionDef | ast.ClassDef)}
    defined |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    used = {n.name for n in nodes if isinstance(n, ast.alias)}
    for node in nodes:
        if isinstance(node, ast.Attribute):
            own = isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self"
            (defined if own else used).add(node.attr)
    return sorted(name for name in used - defined if re.fullmatch(r"_[^_]\w*[^_]", name))


def test_no_module_reads_anothers_private_attributes():
    sample = "from m import _hidden\nself._mine = A._table\nB._mine, B.__dict__"
    assert foreign_private_names(sample) == ["_hidden", "_table"]
    found = {dotted(path): foreign_private_names(path.read_text("utf-8")) for path in SOURCES}
    assert {module: names for module, names in found.items() if names} == {}


def test_the_picture_of_the_layers_is_the_contract():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    layers = settings["tool"]["importlinter"]["contracts"][0]["layers"]
    drawn = re.findall(r'"bold">([^<]+)', (ROOT / "nbs/assets/layers.svg").read_text("utf-8"))
    assert [re.findall(r"\w+", x) for x in drawn] == [re.findall(r"\w+", x) for x in layers]


@pytest.mark.parametrize("package", [dotted(path) for path in INITS])
def test_a_package_gives_what_it_lists(package):
    module = importlib.import_module(package)
    for name in getattr(module, "__all__", []):
        assert name in dir(module) and not isinstance(getattr(module, name), type(gppm))
    with pytest.raises(AttributeError, match=f"{package}.* attribute .?sovle"):
        _ = module.sovle


@pytest.mark.parametrize("path", INITS, ids=dotted)
def test_a_package_offers_what_type_checkers_see(path):
    package = importlib.import_module(dotted(path))
    guarded = [node for node in ast.parse(path.read_text("utf-8")).body if isinstance(node, ast.If)]
    seen = {
        node.module.removeprefix(f"{package.__name__}."): {alias.name for alias in node.names}
        for block in guarded
        for node in block.body
        if isinstance(node, ast.ImportFrom) and node.module != package.__name__
    }
    offered = vars(package).get("_OFFERED", {})
    assert seen == {module: set(names) for module, names in offered.items()}


def test_it_runs_from_bytecode_alone(tmp_path):
    with zipfile.PyZipFile(tmp_path / "gppm.zip", "w") as archive:
        archive.writepy(ROOT / "gppm")
    run = python(
        "import sys; sys.path.insert(0, 'gppm.zip'); import gppm;"
        "print(gppm.__file__, gppm.solve(gppm.examples.running_example()).deltas)",
        cwd=tmp_path,
    )
    assert run.stdout.endswith("__init__.pyc (0, 5, 9, 12, 14)\n"), run.stderr


def test_a_star_import_needs_no_optional_package():
    absent = "flint", "ipywidgets", "IPython", "pandas", "scipy"
    run = python(f"import sys; sys.modules.update(dict.fromkeys({absent})); from gppm import *")
    assert run.returncode == 0, run.stderr


def test_the_books_code_imports_without_numpy():
    modules = [dotted(path) for path in SOURCES if path.parent.name == "paper"]
    modules += ["gppm.solver.tracing", "gppm.draw"]
    run = python(f"import sys; sys.modules['numpy'] = None; import {', '.join(modules)}")
    assert run.returncode == 0, run.stderr


def test_nbdev_leaves_the_package_as_it_is(tmp_path):
    """Sending the modules back to their notebooks and exporting again changes no code."""
    for folder in "nbs", "gppm":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    for command in "nbdev-export", "nbdev-update", "nbdev-export":
        subprocess.run([Path(sys.executable).with_name(command)], cwd=tmp_path, check=True)
    for path in SOURCES:
        copy = tmp_path / path.relative_to(ROOT)
        assert copy.read_text("utf-8") == path.read_text("utf-8"), path
