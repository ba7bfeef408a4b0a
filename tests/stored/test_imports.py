"""Every released module still gives its names, however they are asked for."""

import importlib
import pickle
from collections import defaultdict
from pathlib import Path

import cloudpickle
import pytest

import gppm
from tests import python


def listed(pattern):
    """Each module's names, over all the releases' files of this name."""
    names = defaultdict(set)
    for path in Path(__file__).parent.glob(f"*/{pattern}"):
        for module, *given in map(str.split, path.read_text("utf-8").splitlines()):
            names[module].update(given)
    return names


WITHDRAWN = listed("withdrawn.txt")  # internal names that nothing needs
RELEASED = {
    module: sorted(names - WITHDRAWN[module])
    for module, names in sorted(listed("imports.txt").items())
}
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


def test_no_public_name_is_withdrawn():
    public = "gppm", "gppm.draw", "gppm.widgets", "gppm.examples"
    names = set().union(*(listed("imports.txt")[package] for package in public))
    assert {"solve", "matrix", "Sandbox"} <= names
    assert not names & set().union(*WITHDRAWN.values())


def test_a_bare_import_reaches_every_module():
    pytest.importorskip("ipywidgets")
    paths = [".".join([path, *names[:1]]) for path, names in RELEASED.items()]
    run = python("import gppm;" + ";".join(paths))
    assert run.returncode == 0, run.stderr


def test_a_function_that_names_an_old_path_can_be_sent_to_a_worker(A):
    def task(A):
        return gppm.solver.solve(A).rank, gppm.reference.matching_bound(A)

    assert task(A) == cloudpickle.loads(cloudpickle.dumps(task))(A)
