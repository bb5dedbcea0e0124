"""One module for each part of a report: a function from the study to its sections."""

from collections.abc import Callable, Iterable

from evacplan.report.content import Report, Section
from evacplan.report.options import SECTIONS
from evacplan.report.sections import (
    checks,
    evacuation,
    exits,
    floors,
    method,
    rooms,
    routes,
    scenarios,
    summary,
    weak_points,
)
from evacplan.report.study import Study

_WRITERS: dict[str, Callable[[Study], Iterable[Section]]] = {
    "summary": summary.sections,
    "floors": floors.sections,
    "rooms": rooms.sections,
    "exits": exits.sections,
    "routes": routes.sections,
    "load": checks.load_sections,
    "checks": checks.sections,
    "scenarios": scenarios.sections,
    "weak-points": weak_points.sections,
    "evacuation": evacuation.sections,
    "method": method.sections,
}


def compose(study: Study) -> Report:
    sections = []
    for key in (key for key in SECTIONS if key in study.options.sections):
        for section in _WRITERS[key](study):
            study.progress("Composing the report", None)
            sections.append(section)
    options = study.options
    return Report(study.title, study.stamp, options.author, options.paper, sections)
