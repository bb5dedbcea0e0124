"""What a sheet says about its routes, and about itself."""

from itertools import pairwise

from evacplan.analysis.routes import Route
from evacplan.analysis.scenario_words import changes
from evacplan.analysis.sentences import route_length
from evacplan.analysis.wording import people
from evacplan.report.posted.framing import SMALLEST_RATIO, Frame
from evacplan.report.posted.options import PostedOptions
from evacplan.report.posted.ways import Ways
from evacplan.report.study import Study


def route_words(study: Study, route: Route) -> str:
    building, length = study.building, route_length(route, study.units)
    goal = building.nodes[route.exit]
    levels = [building.levels[building.nodes[node_id].floor] for node_id in route.nodes]
    climbs = [
        (building.links[link_id], "down" if after < before else "up")
        for link_id, (before, after) in zip(route.links, pairwise(levels), strict=True)
        if before != after
    ]
    lifts = {link_id for link_id in route.links if building.links[link_id].kind == "lift"}
    if not climbs:
        return f"{length} to {goal.label}." + " It uses a lift." * bool(lifts)
    link, way = climbs[0]
    named = link.name if link.kind in link.name.lower() else f"the {link.kind}"
    return (
        f"Leave this floor by {named}, going {way}. The route ends at {goal.label} "
        f"({building.floor(goal.floor).label}), {length} from here."
    ) + " It uses a lift." * (bool(lifts) and link.kind != "lift")


def main_words(study: Study, ways: Ways) -> list[str]:
    """A paragraph for each way. A link of its own tells it from another to the same exit."""
    if len(ways.main) == 1:
        return [route_words(study, ways.main[0])]
    told = [f"The people here divide among {len(ways.main)} ways."]
    for route, persons in zip(ways.main, ways.persons or [0] * len(ways.main), strict=True):
        own = [study.building.links[i] for i in ways.own_links(route)]
        signs = [link for link in own if link.name] or own
        twin = sum(other.exit == route.exit for other in ways.main) > 1
        by = f" Go by {signs[0].label}." if twin and signs else ""
        told.append(f"{people(persons)}: " * bool(persons) + route_words(study, route) + by)
    return told


def alternative_words(study: Study, ways: Ways) -> str:
    if ways.alternative is None and ways.several_exits:
        return "If your way is blocked, take another of the escape routes."
    if ways.alternative is None:
        for_whom = f" that carries {people(ways.crowd)}" if ways.crowd > 1 else ""
        return f"There is no route to another exit{for_whom}."
    floor = study.scene(ways.spot.floor).layers[0].shapes
    text = route_words(study, ways.alternative)
    if not ways.parts_on(floor.link_by_id):
        return f"On this floor it is the same as the escape route. {text}"
    return text


def scale_words(frame: Frame, paper: str) -> str:
    if frame.ratio is None:
        return "Not to scale"
    smaller = f", smaller than the usual 1:{SMALLEST_RATIO}" if frame.too_small else ""
    return f"Scale 1:{frame.ratio} on {paper}{smaller}"


def small_print(study: Study, ways: Ways, options: PostedOptions) -> str:
    parts = []
    if ways.persons:
        parts.append(
            f"The escape route is the balanced plan's for {people(ways.crowd)} starting here, "
            "when the whole building leaves at once."
        )
    elif ways.main:
        parts.append(
            f"Routes are for {people(ways.crowd)} starting here; people from elsewhere are not "
            "counted."
        )
    if any(route.assumed_capacities for route in ways.routes):
        parts.append("What these routes carry rests on assumed figures.")
    parts += [f"{change}." for change in changes(study.building, study.options.scenario)]
    if turn_deg := options.turn_deg % 360:
        parts.append(f"The plan is turned {turn_deg:g}° clockwise.")
    if ways.main:
        parts.append("The layout follows the conventions of ISO 23601.")
    return " ".join([*parts, study.stamp])
