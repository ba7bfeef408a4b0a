"""Every module that 67d1886 released still gives its names, however they are asked for."""

import importlib
import pickle
from pathlib import Path

import cloudpickle
import pytest

import gppm
from tests import python

LINES = (Path(__file__).parent / "67d1886/imports.txt").read_text().splitlines()
RELEASED = {module: names for module, *names in map(str.split, LINES)}
REMEDY = "list the module that holds them in MOVED, in nbs/library/07_moved.ipynb"


@pytest.mark.parametrize("path", RELEASED)
def test_a_module_gives_its_names(path):
    module, starred = importlib.import_module(path), {}
    assert [name for name in RELEASED[path] if not hasattr(module, name)] == [], REMEDY
    exec(f"from {path} import *", starred)
    for name in RELEASED[path]:
        assert starred[name] is getattr(module, name) and name in dir(module)
        assert not isinstance(starred[name], type(gppm)), f"a submodule hides {name}"
        assert pickle.loads(f"c{path}\n{name}\n.".encode()) is starred[name]
    assert not hasattr(module, "no_such_name")


def test_a_bare_import_reaches_every_module():
    pytest.importorskip("ipywidgets")
    paths = [f"{path}.{names[0]}" for path, names in RELEASED.items()]
    run = python("import gppm;" + ";".join(paths))
    assert run.returncode == 0, run.stderr


def test_a_function_that_names_an_old_path_can_be_sent_to_a_worker(A):
    def task(A):
        return gppm.solver.solve(A).rank, gppm.reference.matching_bound(A)

    assert task(A) == cloudpickle.loads(cloudpickle.dumps(task))(A)
