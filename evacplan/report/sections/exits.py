"""Each room's distance to every exit, and the rooms that each exit serves."""

from collections.abc import Iterator

from evacplan.analysis.exits import NAME, ExitChoices
from evacplan.render.map_picture import MapPicture
from evacplan.render.theme import PRINT
from evacplan.render.tints import catchment_tints
from evacplan.report.content import Paragraph, Section
from evacplan.report.sections.floors import map_page
from evacplan.report.study import Study

_ABOUT = (
    "The length of the shortest route to each exit that carries the room's crowd. An empty cell "
    "means that none does."
)


def sections(study: Study) -> Iterator[Section]:
    table = ExitChoices.of(study.routes, study.rows, study.progress).table(study.units)
    yield Section(NAME, [Paragraph(_ABOUT, "quiet"), table], landscape=len(table.columns) > 9)
    for floor in study.building.floors:
        if rows := study.rows_on[floor.id]:
            scene = study.scene(floor.id, tints=catchment_tints(study.building, rows, PRINT))
            about = Paragraph("Each room has the colour of the exit that it uses.", "quiet")
            yield map_page(f"Exit catchments: {floor.label}", about, MapPicture(scene))
