import pytest

from evacplan.cli import main


@pytest.fixture
def run(capsys):
    """Run a command; give its status, its output and its errors."""

    def run_command(*arguments):
        status = main([str(argument) for argument in arguments])
        return (status, *capsys.readouterr())

    return run_command
