"""From two points of a plan to its scale, asking whatever is not obvious."""

import math

from evacplan.editing import plans
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.plans.dialogs import DistanceDialog
from evacplan.gui.workspace import Workspace
from evacplan.model.values import Point
from evacplan.render.underlay import plan_bounds

ALL_FLOORS, THIS_FLOOR = "Scale them all", "Only this floor"
EVERYTHING, TRACED, PLAN_ONLY = "Plan and drawing", "Plan and what was traced", "Plan only"
_TITLE = "Set the scale"
_MOST_NAMED = 4


def show_whole_plan(map_view: MapView) -> None:
    ws = map_view.workspace
    if plan := ws.building.floor(ws.view.floor_id).plan:
        map_view.look(
            map_view.viewport.fitted(plan_bounds(plan).united(map_view.shapes.bounds), 24)
        )


def scale_from(map_view: MapView, start: Point, end: Point) -> bool:
    """Ask how far apart the points are, and scale the shown floor to suit. False if not done."""
    ws = map_view.workspace
    floor_id, drawn_m = ws.view.floor_id, math.dist(start, end)
    plan = plans.plan_of(ws.building, floor_id)
    dialog = DistanceDialog(
        map_view, ws, max(plan.size_m) / drawn_m, drawn_m if plan.scaled else None
    )
    metres = dialog.metres if ws.prompts.run(dialog) else None
    dialog.deleteLater()
    if metres is None or (floor_ids := _choose_floors(ws, floor_id)) is None:
        return False
    if (node_ids := _choose_nodes(ws, floor_ids)) is None:
        return False
    before, factor = ws.building, metres / drawn_m
    if not ws.edit(_TITLE, lambda building: plans.set_scale(building, floor_ids, factor, node_ids)):
        return plan.scaled and math.isclose(factor, 1)
    show_whole_plan(map_view)
    ws.said.emit(f"The scale is set: those points are {ws.view.units.length(metres)} apart.")
    if aside := plans.links_pulled_aside(before, ws.building):
        ws.noted.emit(
            [
                f"After scaling, the ends of {link.label} are no longer one above the other, "
                "which adds to its length. Move them into line."
                for link in aside
            ]
        )
    return True


def _choose_floors(ws: Workspace, floor_id: str) -> list[str] | None:
    others = plans.floors_placed_alike(ws.building, floor_id)
    if not others:
        return [floor_id]
    few = len(others) <= _MOST_NAMED
    names = ", ".join(floor.label for floor in others) if few else f"{len(others)} other floors"
    text = f"A sheet of the same size lies in the same place under {names}. Is its scale the same?"
    reply = ws.prompts.choose(_TITLE, text, [ALL_FLOORS, THIS_FLOOR])
    if reply is None:
        return None
    return [floor_id, *(floor.id for floor in others if reply == ALL_FLOORS)]


def _choose_nodes(ws: Workspace, floor_ids: list[str]) -> list[str] | None:
    building = ws.building
    nodes = [node for floor_id in floor_ids for node in building.nodes_on[floor_id]]
    traced = [node for floor_id in floor_ids for node in plans.traced_nodes(building, floor_id)]
    if len(traced) == len(nodes):
        return [node.id for node in nodes]
    if any(node.to_scale for node in nodes):
        text = (
            "Some or all of the drawing is already to scale. Scaling it with the plan keeps it "
            "over the plan, and changes its measured lengths and areas."
        )
    else:
        text = (
            "Some or all of the drawing was there before this plan, and is not to scale. Scale it "
            "with the plan only if it now lies in the right places: its lengths will be measured."
        )
    correcting = plans.plan_of(building, floor_ids[0]).scaled and all(n.to_scale for n in nodes)
    choices = [EVERYTHING, PLAN_ONLY] if correcting else [PLAN_ONLY, EVERYTHING]
    reply = ws.prompts.choose(
        _TITLE, f"{text}\n\nWhat should be scaled?", [TRACED, *choices] if traced else choices
    )
    if reply is None:
        return None
    return [node.id for node in {EVERYTHING: nodes, TRACED: traced, PLAN_ONLY: []}[reply]]
