import pytest

from evacplan import formats
from evacplan.cli import main


@pytest.fixture
def report(qapp, tmp_path):
    """Write a report of a file or a building. Gives its path, and checks the exit status."""

    def write(source, suffix, *flags, status=0):
        if not hasattr(source, "suffix"):
            formats.write(source, source := tmp_path / "building.evac")
        path = tmp_path / f"report{suffix}"
        assert main(["report", str(source), "-o", str(path), *flags]) == status
        return path

    return write
