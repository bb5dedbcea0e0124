"""The table of all rooms."""

from collections.abc import Iterator

from evacplan.analysis.room_table import NAME, rooms_table
from evacplan.analysis.sentences import ALONE
from evacplan.report.content import Paragraph, Section
from evacplan.report.study import Study


def sections(study: Study) -> Iterator[Section]:
    about = (
        "Carries is the largest crowd that the route takes, and margin is that less the crowd. "
        "The detour is how much longer the route is than the shortest way, because of the crowd's "
        f"size. {ALONE}"
    )
    yield Section(
        NAME, [Paragraph(about, "quiet"), rooms_table(study.routes, study.rows, study.units)]
    )
