"""The compiler's cache may be damaged or unwritable, and a compile is announced."""

import errno
import importlib.util
import sys

import numba
import numpy as np
import pytest
from numba.core.caching import IndexDataCacheFile

import gppm
from gppm.fast import compiling
from gppm.fast.forest import make_forest
from tests import proved, python


@pytest.fixture
def double(tmp_path, monkeypatch):
    """A function with a cache of its own."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "doubling.py").write_text("def double(x):\n    return 2 * x\n")
    spec = importlib.util.spec_from_file_location("doubling", tmp_path / "doubling.py")
    module = importlib.util.module_from_spec(spec)
    monkeypatch.setitem(sys.modules, "doubling", module)
    spec.loader.exec_module(module)
    return module.double


def compiles(function, capsys, progress=True):
    """Whether getting working machine code for it was announced as a compile."""
    with compiling._announcer(progress):
        assert compiling.compile_with_cache(function, (numba.int64,))(21) == 42
    out, err = capsys.readouterr()
    assert not out and err in ("", f"gppm: {compiling.NOTICE}\n")
    return bool(err)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("kept", [0, 0.5])
def test_a_truncated_cache_is_mended(double, suffix, kept, tmp_path, capsys):
    assert compiles(double, capsys) and not compiles(double, capsys)
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(path.read_bytes()[: int(kept * path.stat().st_size)])
    assert compiles(double, capsys) and not compiles(double, capsys)


@pytest.mark.parametrize("damaged", [False, True])
def test_a_full_disk_only_costs_the_cache(double, damaged, tmp_path, monkeypatch, capsys):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    if damaged:
        compiles(double, capsys)
        next(tmp_path.rglob("*.nbi")).write_bytes(b"")
    monkeypatch.setattr(IndexDataCacheFile, "_open_for_write", full)
    assert compiles(double, capsys) and compiles(double, capsys)


@pytest.mark.parametrize(
    ("terminal", "progress", "shown"), [(1, None, 1), (0, None, 0), (1, False, 0)]
)
def test_the_notice_follows_the_progress_bar(
    double, terminal, progress, shown, monkeypatch, capsys
):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    assert compiles(double, capsys, progress) == shown


def test_one_machine_code_serves_every_way_of_storing_a_matrix():
    blocks = np.arange(36).reshape(3, 3, 2, 2) ** 2
    compiling.compiled_advance(make_forest(gppm.examples.running_example(), 0))
    loaded = len(compiling.LOADED)
    for entries, field in (blocks, "QQ"), (blocks / 8, "QQ"), (blocks, "GF(5)"), (blocks, "QQ(i)"):
        proved(gppm.PartitionedMatrix(entries, np.eye(3, dtype=np.int32), field), "fast")
    assert gppm.assignment([[1, 2], [4, 3]], method="fast").values == (0, 1, 4)
    assert len(compiling.LOADED) == loaded


def test_a_numba_that_does_not_import_costs_only_time(tmp_path):
    (tmp_path / "numba.py").write_text("raise ImportError('Numba needs NumPy 2.0 or less')")
    run = python(
        f"import sys; sys.path.insert(0, {str(tmp_path)!r}); import numpy as np, gppm;"
        "costs = np.add.outer(np.arange(60), np.arange(60)) % 60;"
        "print([gppm.assignment(costs + 1).values[-1] for _ in range(2)])"
    )
    assert run.stdout == "[60, 60]\n", run.stderr
    assert run.stderr.count("RuntimeWarning") == 1 and "needs NumPy 2.0" in run.stderr
