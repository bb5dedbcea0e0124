"""A page for each chosen room: its route, directions and staircase."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from evacplan.analysis.answer import Answer
from evacplan.analysis.directions import directions
from evacplan.analysis.room_table import steps_table
from evacplan.analysis.sentences import caveat, sentences
from evacplan.analysis.wording import people
from evacplan.model.names import some_of
from evacplan.render.chart import StaircaseChart
from evacplan.render.chart_picture import ChartPicture
from evacplan.render.map_picture import MapPicture
from evacplan.render.route import answer_trails
from evacplan.render.theme import PRINT
from evacplan.report.content import Block, Heading, Items, Paragraph, Pictures, Section
from evacplan.report.study import Study

_AROUND_LINKS = 1.5
_CHART_PX = 165
_LEAST_MAP_PX, _MOST_MAP_PX = 240, 560
_MOST_UNEVEN = 1.7


def sections(study: Study) -> Iterator[Section]:
    for node in study.chosen:
        yield Section(f"From {node.label}", list(_blocks(study, study.answer(node))))


def _blocks(study: Study, answer: Answer) -> Iterator[Block]:
    node, units, words = answer.node, study.units, sentences(answer, study.units)
    floor = study.building.floor(node.floor).label
    asked = f" {study.asked.in_words}." if study.asked.in_words else ""
    yield Paragraph(f"{study.title}, {floor}. A crowd of {people(answer.crowd)}.{asked}", "quiet")
    yield Paragraph(words.headline, "lead" if words.ok else "bad")
    if words.details:
        yield Paragraph(" ".join(words.details))
    if warnings := [*words.cautions, *words.assumptions]:
        yield Paragraph(" ".join(warnings), "caution")
    yield from _maps(study, answer)
    if not answer.has_steps:
        return
    if answer.route:
        yield Heading("Directions")
        yield Items([step.text for step in directions(study.graph, answer.route, units)], True)
    yield Heading("The route for every crowd")
    draw = partial(StaircaseChart, answer=answer, units=units, theme=PRINT)
    yield Pictures([("", ChartPicture(draw, _CHART_PX))])
    yield steps_table(answer, units)
    limits = [caveat(study.asked)]
    if study.asked.timing:
        limits += [f"Movement figures: {study.building.movement.title}.", *study.asked.timing.notes]
    yield Paragraph(
        f"{' '.join(limits)} evacplan is a planning aid, and certifies nothing.", "quiet"
    )


def _maps(study: Study, answer: Answer) -> Iterator[Block]:
    building, route = study.building, answer.nearest_route
    nodes = [building.nodes[node_id] for node_id in route.nodes] if route else [answer.node]
    points: dict[str, list[QPointF]] = {}
    for node in nodes:
        points.setdefault(node.floor, []).append(QPointF(*node.point))
    ends = (nodes[0].floor, nodes[-1].floor)
    passed = [i for i, spots in points.items() if len(spots) == 1 and i not in ends]
    for link in (building.links[link_id] for link_id in route.links) if route else ():
        points[building.nodes[link.start].floor] += [QPointF(*bend) for bend in link.bends]
    points[answer.node.floor] += [QPointF(*corner) for corner in answer.node.outline]
    pictures, widths_m = [], []
    for floor_id in (i for i in points if i not in passed):
        scene = study.scene(floor_id, crowd=answer.least_capacity, origin=answer.node.id)
        reach = _AROUND_LINKS * scene.layers[0].shapes.spacing_m
        near: QRectF = (
            QPolygonF(points[floor_id]).boundingRect().adjusted(-reach, -reach, reach, reach)
        )
        picture = MapPicture(scene, answer_trails(answer, PRINT), area=near & scene.bounds)
        pictures.append((building.floor(floor_id).label if len(points) > 1 else "", picture))
        widths_m.append((near & scene.bounds).width() or 1.0)
    for first in range(0, len(pictures), 2):
        pair = widths_m[first : first + 2]
        shares = [min(width_m / min(pair), _MOST_UNEVEN) for width_m in pair]
        level = [
            (caption, replace(picture, legend_share=1 / share))
            for (caption, picture), share in zip(pictures[first : first + 2], shares, strict=True)
        ]
        yield Pictures(level, _MOST_MAP_PX, _LEAST_MAP_PX, shares)
    if passed:
        names = some_of([building.floor(floor_id).label for floor_id in passed], 30)
        yield Paragraph(f"The route passes {names} without leaving its landing.", "quiet")
