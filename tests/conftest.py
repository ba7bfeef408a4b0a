import multiprocessing
import re

import pytest
from hypothesis import HealthCheck, settings

import gppm
from gppm.cli import main

EXTRAS = r"flint|IPython|ipywidgets|anywidget|dask|gppm\[widgets\]"

# The same examples on every run, and no limit that depends on the machine's speed.
# Examples share a test's fixtures, which is safe for `A` and `method`: neither can change.
settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=50,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("quick")


@pytest.fixture
def A():
    return gppm.examples.running_example()


@pytest.fixture(params=["paper", "fast"])
def method(request):
    return request.param


@pytest.fixture
def cli(capsys):
    """Run the command line in this process, and give its status, output and errors."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def pytest_addoption(parser):
    parser.addoption(
        "--plain",
        action="store_true",
        help="for an install with no extras: spawn processes, and skip what needs an extra",
    )


def pytest_configure(config):
    if config.getoption("plain"):
        multiprocessing.set_start_method("spawn", force=True)


def pytest_make_parametrize_id(val):
    """Every worker must give a test the same name, and compressed bytes hold the time."""
    return "bytes" if isinstance(val, bytes) else None


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    try:
        return (yield)
    except (gppm.InputError, ImportError) as error:
        if item.config.getoption("plain") and re.search(EXTRAS, str(error)):
            pytest.skip(str(error))
        raise
