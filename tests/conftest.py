import pytest
from hypothesis import HealthCheck, settings

import gppm
from gppm.cli import main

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
