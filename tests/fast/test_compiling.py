"""The compiler's cache may be damaged or unwritable, and a compile is announced."""

import errno
import importlib.util
import sys

import numba
import pytest
from numba.core.caching import IndexDataCacheFile

import gppm
from gppm.fast import compiling
from gppm.fast.forest import make_forest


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


def test_machine_code_refuses_a_forest_of_another_width():
    A = gppm.PartitionedMatrix([[[[1, 0], [0, 1]]]], [[10**30]])
    with pytest.raises(TypeError, match="forest"):
        compiling.compiled_advance(1)(make_forest(A, 0), 0, -1, 1)
