"""From a model's elements to floors, nodes, links and notes."""

from pathlib import Path

import shapely
from msgspec import structs

from evacplan.errors import InputError
from evacplan.formats.ifc.doors import FRAME_M, Doorway, faces_outside, find_doorways, pierced_walls
from evacplan.formats.ifc.elements import read_elements
from evacplan.formats.ifc.levels import NEAR_GROUND_M, Ids, Level, find_levels
from evacplan.formats.ifc.lifts import find_lifts
from evacplan.formats.ifc.messages import Result
from evacplan.formats.ifc.network import Network
from evacplan.formats.ifc.reach import rooms_cut_off
from evacplan.formats.ifc.regions import find_regions, open_borders
from evacplan.formats.ifc.remarks import Remarks
from evacplan.formats.ifc.stairs import find_runs
from evacplan.formats.plans.linework import vector_plan
from evacplan.model.building import Building
from evacplan.model.names import counted
from evacplan.model.parts import Floor
from evacplan.progress import Progress

_WIDTHS = (
    f"Clear widths are estimates: a door's is its overall width less {FRAME_M * 1000:.0f} mm for "
    "frame and leaf, and a stair's that of its steps, with no handrails taken off."
)


def convert(path: Path, progress: Progress) -> Result:
    remarks, ids = Remarks(), Ids()
    elements = read_elements(path, remarks, progress)
    levels = find_levels(elements, ids, remarks, progress)
    if not levels:
        raise InputError(" ".join(["none of the model's spaces can be used.", *remarks.notes]))
    progress("Joining rooms", None)
    shafts = find_lifts(elements, levels, ids, remarks)
    runs = find_runs(elements.climbs, levels, ids, remarks)
    doorways = find_doorways(elements.gaps, levels, remarks)
    borders, regions = [], []
    for number, level in enumerate(levels):
        progress("Joining rooms", number / len(levels))
        borders += (found := open_borders(level, doorways))
        regions += find_regions(level, found, runs)
        if level.walls.is_empty:
            remarks.add("Floors with no walls, where only doors join rooms", level.label)

    network, exits = Network(regions, ids, remarks), _proposed_exits(doorways, levels)
    for doorway in doorways:
        network.add_doorway(doorway, doorway in exits)
    for run in runs:
        if not network.add_run(run):
            remarks.add("Stairs left out, with no room to stand at one end", run.foot.place.label)
    for border in borders:
        network.add_border(border)
    for place in (place for level in levels for place in level.places):
        network.add_place(place)
    for shaft in shafts:
        network.add_lift(shaft)
    network.add_walks(progress)

    nodes = sorted(network.nodes.values(), key=lambda node: node.kind != "room")
    floors = _floors(levels, doorways)
    building = Building.of(nodes, network.links, floors=floors)
    notes = [*_summary(building, len(shafts), network.exit_remarks), *remarks.notes]
    return Result(f"Imported from an IFC model. {_WIDTHS}", floors, nodes, network.links, notes)


def _proposed_exits(doorways: list[Doorway], levels: list[Level]) -> set[Doorway]:
    """The ground floor is the one at elevation 0, or else the lowest with a door to outside."""
    outward = [
        doorway
        for doorway in doorways
        for inner, outer in (doorway.sides, doorway.sides[::-1])
        if inner.place and inner.place.role == "room" and not outer.place
        if faces_outside(doorway, outer)
    ]
    at_zero = [level for level in levels if abs(level.storey.datum_m) <= NEAR_GROUND_M]
    ground = at_zero or [level for level in levels if any(d.level is level for d in outward)][:1]
    return {doorway for doorway in outward if doorway.level in ground}


def _floors(levels: list[Level], doorways: list[Doorway]) -> tuple[Floor, ...]:
    floors = []
    for level, above in zip(levels, [*levels[1:], None], strict=True):
        walls = [
            [shapely.get_coordinates(ring) for ring in shapely.get_rings(wall.simplify(0.003))]
            for wall in pierced_walls(level, doorways)
        ]
        plan = vector_plan("Walls of the model", areas=walls) if walls else None
        height_m = round(above.storey.level_m - level.storey.level_m, 3) if above else None
        locked = structs.replace(plan, locked=True, opacity=1.0) if plan else None
        floors.append(Floor(level.id, level.storey.name, height_m, locked))
    return tuple(floors)


def _summary(building: Building, lifts: int, exits: Remarks) -> list[str]:
    kinds = [link.kind for link in building.links.values()]
    notes = [
        f"Read {counted(len(building.floors), 'floor')}, {counted(len(building.rooms), 'room')}, "
        f"{counted(kinds.count('door'), 'door')}, {counted(kinds.count('stair'), 'stair')} and "
        f"{counted(lifts, 'lift')}. No numbers of occupants were imported."
    ]
    remarks = Remarks()
    if not building.exits:
        notes.append("No exit is proposed, as no door faces outside near ground level.")
    cut_off = rooms_cut_off(building) if building.exits else []
    for floor in building.floors:
        rooms = [room for room in cut_off if room.floor == floor.id]
        if len(rooms) == sum(room.floor == floor.id for room in building.rooms) > 0:
            remarks.add("Floors cut off from every exit", floor.label)
        else:
            for room in rooms:
                remarks.add("Rooms with no way to an exit", room.label)
    return [*notes, *exits.notes, *remarks.notes, _WIDTHS]
