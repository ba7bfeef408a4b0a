"""Stopping early, progress, interrupts, imports, pickling and executors."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import gppm
from gppm.examples import random_matrix
from gppm.fast import compiling, driver
from tests import ROOT, python


def test_max_k_claims_no_rank(A, method):
    for k in range(4):
        result = gppm.solve(A, method, max_k=k)
        assert result.deltas == (0, 5, 9, 12)[: k + 1]
        assert result.rank is None and result.rank_certificate is None
        gppm.verify(A, result.to_dict())
        with pytest.raises(gppm.InputError, match="stopped"):
            result.certificate(k + 1)
    assert gppm.solve(A, method, max_k=99).rank == 4


@pytest.mark.parametrize("options", [{"method": "quick"}, {"max_k": -1}, {"max_k": 1.5}])
def test_bad_options(A, options):
    with pytest.raises(gppm.InputError):
        gppm.solve(A, **options)


def test_certificates_come_in_any_order(method):
    result = gppm.solve(random_matrix((5, 5)), method)
    forward = [result.certificate(k) for k in range(result.rank + 1)]
    assert [result.certificate(k) for k in reversed(range(result.rank + 1))] == forward[::-1]


def test_small_solves_load_nothing_heavy():
    heavy = "numba", "sympy", "scipy", "networkx", "IPython", "ipywidgets", "nbdev", "tqdm"
    run = python(
        "import sys, gppm; A = gppm.examples.random_matrix((12, 12)); r = gppm.solve(A);"
        f"gppm.verify(A, r); print(r.method, [m for m in {heavy} if m in sys.modules])"
    )
    assert run.stdout == "fast []\n"


def test_switching_to_compiled_kernels_midway_changes_nothing(monkeypatch):
    A = random_matrix((12, 12))
    compiled = list(gppm.solve(A, "fast").certificates)
    monkeypatch.setattr(driver, "choose_advance", lambda f, **_: compiling.Patience(f))
    monkeypatch.setattr(driver, "WORK_PER_CALL", 1)  # so that it pauses too
    for patience in 1e-9, 1e9:
        monkeypatch.setattr(compiling.Patience, "spent", 0.0)
        monkeypatch.setattr(compiling, "COMPILE_AFTER", patience)
        assert list(gppm.solve(A).certificates) == compiled


def test_it_compiles_with_nowhere_to_write():
    run = python(
        "import numba.core.caching as caching, gppm;"
        "caching.CacheImpl._locator_classes = [];"  # what numba finds on a read-only system
        "print(gppm.solve(gppm.examples.running_example(), 'fast').deltas)"
    )
    assert run.stdout == "(0, 5, 9, 12, 14)\n", run.stderr


@pytest.mark.parametrize(
    ("terminal", "progress", "shown"), [(1, None, 1), (0, None, 0), (0, True, 1), (1, False, 0)]
)
def test_progress(A, terminal, progress, shown, monkeypatch, capsys):
    monkeypatch.setattr("gppm.progress.PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    gppm.verify(A, gppm.solve(A, progress=progress), progress=progress)
    out, err = capsys.readouterr()
    assert not out and ("solving" in err) == ("verifying" in err) == shown


def test_ctrl_c_stops_a_long_solve():
    code = (  # a shell's background jobs inherit an ignored SIGINT
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "import gppm, gppm.progress; from benchmarks.instances import product_degrees;"
        "gppm.progress.PATIENCE = 0; gppm.solve(product_degrees(900).matrix(), progress=True)"
    )
    with subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, stderr=subprocess.PIPE) as run:
        assert b"solving" in run.stderr.read(20)
        run.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in run.stderr.read()


def test_pickling(A, method):
    A = A.with_names(["a", "b"], [1, (2, 3)])
    result = gppm.solve(A, method)
    B, copy = pickle.loads(pickle.dumps((A, result)))
    assert B == A and B.col_names == (1, (2, 3)) and copy.matching(4) == result.matching(4)
    gppm.verify(B, copy)


def check_batch(executor):
    matrices = [random_matrix((n, 4), seed=n) for n in range(5)]
    outcomes = gppm.solve_many([*matrices[:2], "bad", *matrices[2:]], executor=executor)
    assert isinstance(outcomes.pop(2), gppm.InputError)
    for A, result in zip(matrices, outcomes, strict=True):
        assert result.deltas == gppm.solve(A).deltas
        gppm.verify(A, result)


def test_solve_many_here():
    check_batch(None)


def test_solve_many_on_processes():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        check_batch(executor)


UNGUARDED = """
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
import gppm
with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
    print(gppm.solve_many([gppm.examples.running_example()], executor))
"""


def test_a_script_with_no_main_guard_fails_and_is_told_why(tmp_path):
    (tmp_path / "script.py").write_text(UNGUARDED)
    run = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, text=True)
    assert run.returncode == 1 and not run.stdout and "__main__" in run.stderr.splitlines()[-1]


def test_an_executor_that_is_shut_down_raises(A):
    with ThreadPoolExecutor() as executor:
        pass
    with pytest.raises(RuntimeError, match="shutdown"):
        gppm.solve_many([A], executor)


def test_a_pool_that_breaks_later_keeps_the_results_so_far(A):
    class Frail(ThreadPoolExecutor):
        lives = 1

        def submit(self, *task):
            self.lives -= 1
            if self.lives < 0:
                raise BrokenExecutor
            return super().submit(*task)

    with Frail() as executor:
        result, error = gppm.solve_many([A, A], executor)
    assert result.rank == 4 and isinstance(error, BrokenExecutor)


def test_solve_many_on_dask():
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None)
    with cluster, distributed.Client(cluster) as client:
        check_batch(client.get_executor())
