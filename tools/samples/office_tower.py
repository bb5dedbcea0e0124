"""A ten-storey office tower. The origin is the middle of its core."""

from evacplan.model.building import Building
from evacplan.model.parts import Scenario
from evacplan.model.values import Point
from tools.samples.drafting import Corridor, Drawing, Outline, Sheet, bow, box, flipped

_STOREYS = 10
_CONFERENCE_LEVEL = 8
_RESTAURANT_LEVEL = 9
_CORRIDOR_M = 2.0

_EAST_END = [(14, -16), (21, -16), (24, -13), (24, 13), (21, 16), (14, 16)]
_WEST_END = flipped(_EAST_END, x=-1)
_SOUTH_FRONT = [(14, -5), (-14, -5), *bow((-14, -16), (14, -16), 2)]

# id: name, width, well
_STAIRS = {
    "west-stair": ("West stair", 1.1, box(-12, -3, -7, 3)),
    "north-stair": ("North stair", 1.4, box(-2.5, 9, 2.5, 16)),
    "east-stair": ("East stair", 1.8, box(7, -3, 12, 3)),
}


def build() -> Building:
    drawing = Drawing()
    _ground_floor(drawing.floor("G", "Ground floor", 4.5))
    for level in range(1, _STOREYS):
        sheet = drawing.floor(str(level), f"Level {level}", 3.6)
        ring = _upper_core(sheet)
        if level == _CONFERENCE_LEVEL:
            _conference_floor(sheet, ring)
        elif level == _RESTAURANT_LEVEL:
            _restaurant_floor(sheet, ring)
        else:
            _office_floor(sheet, ring, level)
    floors = ["G", *map(str, range(1, _STOREYS))]
    for stair, (name, width_m, _) in _STAIRS.items():
        drawing.stair(name, width_m, [f"{stair}-{floor}" for floor in floors])
    drawing.lift("Lift", 1.1, [f"lift-{floor}" for floor in floors])
    return drawing.finish(
        "Meridian Tower",
        "Ten floors and three stairs, of which the nearest is too narrow for a full conference.",
        opens_at="conference",
        scenarios=[Scenario("Smoke in the north stair", drawing.links_named("North stair"))],
    )


def _core(sheet: Sheet, north: Corridor, lift_lobby: Corridor) -> None:
    """What is the same on every floor."""
    floor = sheet.floor.id
    for stair, (name, _, well) in _STAIRS.items():
        sheet.space(f"{stair}-{floor}", name, well)
    lobby = sheet.space(f"stair-lobby-{floor}", "Stair lobby", box(-2.5, 5, 2.5, 9))
    sheet.door(lobby, north, 1.4, "North stair lobby door")
    sheet.door(f"north-stair-{floor}", lobby, 1.4, "North stair door")
    sheet.door(sheet.space(f"lift-{floor}", "Lift", box(1, -3, 4, 3)), lift_lobby, 1.1)
    sheet.room(f"toilets-{floor}", f"Toilets {floor}", box(-7, -3, -1, 3), 2, "", lift_lobby)
    sheet.room(f"store-{floor}", f"Store {floor}", box(4, -3, 7, 3), 0, "storage", north)


def _upper_core(sheet: Sheet) -> Corridor:
    """The core and the corridor round it, which is returned."""
    corners = [(-13, 4), (13, 4), (13, -4), (-13, -4), (-13, 4)]
    ring = sheet.corridor("Core corridor", _CORRIDOR_M, *corners)
    _core(sheet, ring, sheet.corridor("Lift lobby", _CORRIDOR_M, (0, 4), (0, -4)))
    for stair in ("west-stair", "east-stair"):
        name, width_m, _ = _STAIRS[stair]
        sheet.door(f"{stair}-{sheet.floor.id}", ring, width_m, f"{name} door")
    return ring


def _ground_floor(sheet: Sheet) -> None:
    room = sheet.room
    service = sheet.corridor("Service corridor", _CORRIDOR_M, (-11, 4), (11, 4))
    lift_lobby = sheet.corridor("Lift lobby", _CORRIDOR_M, (0, 4), (0, -2))
    _core(sheet, service, lift_lobby)

    hall = [(12, -3), (-12, -3), *bow((-12, -16), (12, -16), 2)]
    lobby = room("lobby", "Lobby", hall, 25, "gallery", at=(0, -9.5))
    sheet.door(lobby, lift_lobby, 1.8, "Security gates")
    corner = [(12, 1), (24, 1), (24, 13), (21, 16), (12, 16)]
    south_west, south_east = flipped(corner, x=-1, y=-1), flipped(corner, y=-1)
    cafe = room("cafe", "Cafe", south_west, 90, "assembly-tables", lobby, 1.8, at=(-18, -9.5))
    room("showroom", "Showroom", south_east, 30, "gallery", lobby, 1.8, at=(18, -9.5))
    changing = room("changing", "Changing rooms", box(-12, 5, -2.5, 16), 8, "exercise", service)
    room("gym", "Gym", flipped(corner, x=-1), 24, "exercise", changing, at=(-18, 9.5))
    post = room("post", "Post room", box(2.5, 5, 12, 16), 4, "business", service)
    cycles = room("cycles", "Cycle store", corner, 2, "storage", post, at=(18, 9.5))

    sheet.exit("main-exit", "Main entrance", (0, -20), lobby, 2.4, "Main doors")
    sheet.exit("cafe-exit", "Cafe exit", (-26, -9.5), cafe, 0.9, "Cafe street door")
    sheet.exit("cycle-exit", "Cycle exit", (26, 9.5), cycles, 0.8, "Turnstile", one_way=True)
    sheet.exit(
        "north-exit", "North exit", (0, 18), "north-stair-G", 1.4, "North doors", protected=True
    )
    for side, sign, door_m in (("west", -1, 1.1), ("east", 1, 1.8)):
        title, end = side.capitalize(), (23 * sign, 0)
        sheet.corridor(f"{title} passage", _CORRIDOR_M, f"{side}-stair-G", end, protected=True)
        at = (26 * sign, 0)
        sheet.exit(
            f"{side}-exit", f"{title} exit", at, end, door_m, f"{title} doors", protected=True
        )


def _office_floor(sheet: Sheet, ring: Corridor, level: int) -> None:
    # Head counts and partitions vary with the level, as they would from tenant to tenant.
    rooms: list[tuple[str, Outline, int, str, float, Point | None]] = [
        ("Open office", _WEST_END, 22 - level % 3, "business", 1.5, None),
        ("Meeting room", box(-14, 5, -8, 16), 10 + 2 * (level % 4), "assembly-tables", 0.9, None),
        ("Quiet room", box(-8, 5, -2.5, 16), 4 + level % 3, "reading-room", 0.9, None),
        ("Kitchen", box(2.5, 5, 9, 16), 3, "kitchen", 0.9, None),
        ("Office", box(9, 5, 14, 16), 3, "business", 0.9, None),
    ]
    if level % 2:
        rooms.append(("Open office", _EAST_END, 18 + level % 4, "business", 1.5, None))
    else:
        half = [(14, 0), (24, 0), *_EAST_END[3:]]
        rooms.append(("Board room", half, 24, "assembly-tables", 1.2, (19, 4)))
        rooms.append(("Studio", flipped(half, y=-1), 11, "business", 1.2, (19, -4)))
    rooms.append(("Open office", _SOUTH_FRONT, 24 - level % 4, "business", 1.5, None))
    for count, (name, outline, occupants, use, door_m, at) in enumerate(rooms, 1):
        number = f"{level}{count:02}"
        sheet.room(number, f"{name} {number}", outline, occupants, use, ring, door_m, at=at)


def _conference_floor(sheet: Sheet, ring: Corridor) -> None:
    room = sheet.room
    hall = room("conference", "Conference hall", _WEST_END, 175, "assembly-chairs")
    sheet.door(hall, ring, 1.8, "Conference hall doors")
    room("exhibition", "Exhibition gallery", _SOUTH_FRONT, 80, "gallery", ring, 1.8)
    room("training", "Training suite", _EAST_END, 60, "classroom", ring, 1.5)
    room("seminar-a", "Seminar room A", box(-14, 5, -2.5, 16), 48, "assembly-tables", ring, 1.2)
    room("seminar-b", "Seminar room B", box(2.5, 5, 14, 16), 48, "assembly-tables", ring, 1.2)


def _restaurant_floor(sheet: Sheet, ring: Corridor) -> None:
    room = sheet.room
    restaurant = room("restaurant", "Restaurant", _SOUTH_FRONT, 190, "assembly-tables")
    sheet.door(restaurant, ring, 1.8, "Restaurant doors")
    room("sky-bar", "Sky bar", _WEST_END, 120, "assembly-tables", ring, 1.8)
    room("winter-garden", "Winter garden", _EAST_END, 50, "gallery", ring, 1.5)
    room("dining", "Private dining", box(-14, 5, -2.5, 16), 30, "assembly-tables", ring, 1.2)
    room("kitchen", "Restaurant kitchen", box(2.5, 5, 14, 16), 7, "kitchen", ring, 1.2)
