"""The evacuation time, and who goes where."""

from collections.abc import Iterator

from evacplan.report.content import Section
from evacplan.report.study import Study


def sections(study: Study) -> Iterator[Section]:
    yield from ()
