"""What is wrong with a building as it is drawn, worst first."""

from dataclasses import dataclass
from itertools import islice

from evacplan.analysis.overview import Overview
from evacplan.analysis.problems import figures, floors, joins, ways_out
from evacplan.analysis.problems.problem import Fix, Problem, Severity, Survey
from evacplan.model.building import Building
from evacplan.model.units import Units
from evacplan.progress import Progress, unwatched

__all__ = ["MOST_OF_A_KIND", "Findings", "Fix", "Problem", "Severity", "find_problems"]

MOST_OF_A_KIND = 100

# Within a severity, causes come before their effects.
_CHECKS = (
    ways_out.no_exit,
    figures.impassable_links,
    ways_out.stranded_rooms,
    ways_out.crowds_too_large,
    floors.plans_without_scale,
    joins.stacked_nodes,
    joins.missed_joins,
    ways_out.loose_exits,
    floors.loose_landings,
    floors.level_links_between_floors,
    figures.narrow_links,
    figures.uses_unknown,
    ways_out.upstairs_exits,
    figures.assumed_widths,
    figures.assumed_kinds,
    figures.assumed_lengths,
)


@dataclass(frozen=True)
class Findings:
    """The problems of this very `building`. If not `complete`, some kind has more than listed."""

    building: Building
    problems: list[Problem]
    complete: bool


def find_problems(
    overview: Overview, units: Units = Units.METRIC, progress: Progress = unwatched
) -> Findings:
    survey = Survey(overview, units, progress)
    problems, complete = [], True
    for check in _CHECKS:
        survey.report()
        found = list(islice(check(survey), MOST_OF_A_KIND + 1))
        complete &= len(found) <= MOST_OF_A_KIND
        problems += found[:MOST_OF_A_KIND]
    problems.sort(key=lambda problem: problem.severity)
    return Findings(survey.building, problems, complete)
