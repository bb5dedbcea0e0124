"""A page for each floor, with the routes of all rooms."""

from collections.abc import Iterator

import numpy as np

from evacplan.analysis.wording import people
from evacplan.model.names import counted
from evacplan.render.map_picture import MapPicture
from evacplan.render.theme import PRINT
from evacplan.render.tints import distance_tints
from evacplan.report.content import Paragraph, Pictures, Section
from evacplan.report.study import Study

_WIDE = 1.15


def sections(study: Study) -> Iterator[Section]:
    graph, ways = study.graph, {}
    for arc in np.flatnonzero(study.overview.arc_loads(study.rows)).tolist():
        link = graph.arc_link[arc]
        ways[graph.links[link].id] = bool(graph.arc_from[arc] == graph.start[link])
    lengths = [row.length_m for row in study.rows if row.status == "carried"] or [0.0]
    span_m = (min(lengths), max(lengths))
    for floor in study.building.floors:
        rows = study.rows_on[floor.id]
        tints = distance_tints(rows, span_m, "Distance to safety", PRINT, study.units)
        scene = study.scene(floor.id, tints=tints if rows else None)
        occupants = sum(map(study.graph.occupants, study.building.nodes_on[floor.id]))
        text = f"{counted(len(rows), 'room')} and {people(occupants)}."
        if failing := sum(row.status != "carried" for row in rows):
            text += f" {counted(failing, 'room has', 'rooms have')} no route for the crowd."
        about = Paragraph(text, "bad" if failing else "quiet")
        yield map_page(floor.label, about, MapPicture(scene, ways=ways))


def map_page(title: str, about: Paragraph, picture: MapPicture) -> Section:
    bounds = picture.scene.bounds
    blocks = (about, Pictures([("", picture)], most_px=None))
    return Section(title, blocks, landscape=bounds.width() > _WIDE * bounds.height())
