import pytest

import gppm
from gppm.cli import main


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
