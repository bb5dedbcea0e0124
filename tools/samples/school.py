"""A two-storey school round a courtyard, with its halls to the west and a wing to the east."""

from typing import NamedTuple

from evacplan.model.building import Building
from evacplan.model.parts import Scenario
from tools.samples.drafting import Corridor, Drawing, Sheet, bow, box

_CORRIDOR_M = 2.4

# id: name, width, well
_STAIRS = {
    "west-stair": ("West stair", 1.1, box(18, 0, 23, 8)),
    "north-stair": ("North stair", 1.4, box(58, 34.3, 66, 39.3)),
    "east-stair": ("East stair", 1.8, box(70, 0, 76, 8)),
}
_GARDEN_BAY = [(29, 10.4), (47, 10.4), *bow((47, 17), (29, 17), 2.5)]


class _Corridors(NamedTuple):
    south: Corridor
    north: Corridor
    west: Corridor
    east: Corridor


def build() -> Building:
    drawing = Drawing()
    _ground_floor(drawing.floor("G", "Ground floor", 3.6))
    _first_floor(drawing.floor("1", "First floor", 3.6))
    for stair, (name, width_m, _) in _STAIRS.items():
        drawing.stair(name, width_m, [f"{stair}-G", f"{stair}-1"])
    return drawing.finish(
        "Alder Court School",
        "Two storeys round a courtyard, where a full assembly is too big for the hall's fire door.",
        opens_at="hall",
        group="E",
        scenarios=[Scenario("West stair under repair", drawing.links_named("West stair"))],
    )


def _circulation(sheet: Sheet, west_reaches_y: float) -> _Corridors:
    ways = _Corridors(
        south=sheet.corridor("South corridor", _CORRIDOR_M, (19.2, 9.2), (74.8, 9.2)),
        north=sheet.corridor("North corridor", _CORRIDOR_M, (19.2, 36.8), (56.8, 36.8)),
        west=sheet.corridor("West corridor", _CORRIDOR_M, (19.2, 9.2), (19.2, west_reaches_y)),
        east=sheet.corridor("East corridor", _CORRIDOR_M, (56.8, 9.2), (56.8, 36.8)),
    )
    for stair, (name, width_m, well) in _STAIRS.items():
        landing = sheet.space(f"{stair}-{sheet.floor.id}", name, well)
        onto = ways.north if stair == "north-stair" else ways.south
        sheet.door(landing, onto, width_m, f"{name} door")
    return ways


def _ground_floor(sheet: Sheet) -> None:
    south, north, west, east = _circulation(sheet, west_reaches_y=44.8)
    room = sheet.room
    _halls(sheet, west)

    lobby = sheet.space("lobby", "Entrance hall", box(33, -2, 43, 8))
    sheet.door(lobby, south, 2.4, "Entrance hall doors")
    room("staff", "Staff room", box(23, 0, 33, 8), 14, "assembly-tables", south)
    room("office", "School office", box(43, 0, 49, 8), 3, "business", south)
    room("head", "Head teacher", box(49, 0, 54, 8), 2, "business", south)
    room("G1", "Classroom G1", box(54, 0, 62, 8), 28, "classroom", south)
    room("G2", "Classroom G2", box(62, 0, 70, 8), 27, "classroom", south)
    room("G3", "Classroom G3", box(67, 10.4, 76, 18.4), 30, "classroom", south)
    room("G4", "Classroom G4", box(58, 10.4, 67, 18.4), 30, "classroom", south)
    room("G5", "Classroom G5", box(58, 18.4, 66, 26.3), 26, "classroom", east)
    room("G6", "Classroom G6", box(58, 26.3, 66, 34.3), 29, "classroom", east)
    room("drama", "Drama studio", _GARDEN_BAY, 30, "exercise", south, 1.8)
    room("toilets-G", "Toilets", box(47, 10.4, 55.6, 15), 2, "", south)
    room("changing", "Changing rooms", box(20.4, 38, 30, 46), 12, "exercise", north)
    room("workshop", "Workshop", box(30, 38, 42, 46), 20, "classroom", north, 1.2)
    room("materials", "Materials store", box(42, 38, 47, 46), 0, "storage", north)
    room("art", "Art room", box(47, 38, 58, 46), 24, "classroom", north)

    sheet.exit("main-exit", "Main entrance", (38, -4), lobby, 2.4, "Main doors")
    sheet.exit("north-exit", "Playing field exit", (19.2, 48), (19.2, 44.8), 1.5, "Field doors")
    sheet.exit("east-exit", "East exit", (78, 9.2), (74.8, 9.2), 1.2, "East wing door")
    for side, at in (("west", (20.5, -2.0)), ("north", (68.0, 36.8)), ("east", (73.0, -2.0))):
        name, width_m, _ = _STAIRS[f"{side}-stair"]
        sheet.exit(
            f"{side}-stair-exit",
            f"{name} exit",
            at,
            f"{side}-stair-G",
            width_m,
            f"{name} outer door",
            protected=True,
        )


def _halls(sheet: Sheet, west: Corridor) -> None:
    room = sheet.room
    apse = bow((-1, 34), (-1, 18), 3)
    hall = room("hall", "Main hall", [(18, 18), (18, 34), *apse], 280, "assembly-chairs")
    sheet.door(hall, west, 2.4, "Hall east doors")
    sheet.exit("hall-exit", "Hall fire exit", (-6, 26), hall, 0.9, "Hall fire door", one_way=True)

    gym = room("gym", "Gym", box(0, 34, 18, 50), 56, "exercise")
    sheet.door(gym, west, 1.8, "Gym doors")
    sheet.exit("gym-exit", "Gym fire exit", (-2, 42), gym, 0.9, "Gym fire door")

    canteen = room("canteen", "Canteen", box(2, 3, 18, 18), 150, "assembly-tables", at=(10, 9.2))
    sheet.door(canteen, west, 2.0, "Canteen doors")
    sheet.exit("terrace-exit", "Terrace exit", (0, 9.2), canteen, 0.9, "Terrace door")
    kitchen = room("kitchen", "Kitchen", box(6, -3, 14, 3), 3, "kitchen", canteen)
    room("larder", "Larder", box(2, -3, 6, 3), 0, "storage", kitchen)
    sheet.exit("kitchen-exit", "Kitchen exit", (10, -5), kitchen, 0.85, "Delivery door")


def _first_floor(sheet: Sheet) -> None:
    south, north, _, east = _circulation(sheet, west_reaches_y=36.8)
    room = sheet.room
    library = room("library", "Library", _GARDEN_BAY, 32, "reading-room")
    sheet.door(library, south, 1.8, "Library doors")
    room("music", "Music room", box(23, 0, 33, 8), 25, "classroom", south)
    room("lecture", "Lecture room", box(33, -2, 43, 8), 90, "assembly-chairs", south, 1.5)
    room("computing", "Computer room", box(43, 0, 54, 8), 28, "classroom", south)
    room("F1", "Classroom F1", box(54, 0, 62, 8), 28, "classroom", south)
    room("F2", "Classroom F2", box(62, 0, 70, 8), 26, "classroom", south)
    room("F3", "Classroom F3", box(67, 10.4, 76, 18.4), 30, "classroom", south)
    room("F4", "Classroom F4", box(58, 10.4, 67, 18.4), 29, "classroom", south)
    room("F5", "Classroom F5", box(58, 18.4, 66, 26.3), 27, "classroom", east)
    room("F6", "Classroom F6", box(58, 26.3, 66, 34.3), 28, "classroom", east)
    room("toilets-1", "Upper toilets", box(47, 10.4, 55.6, 15), 2, "", south)
    room("biology", "Biology lab", box(20.4, 38, 30, 46), 22, "classroom", north)
    room("chemistry", "Chemistry lab", box(30, 38, 42, 46), 24, "classroom", north)
    room("prep", "Prep room", box(42, 38, 47, 46), 1, "storage", north)
    room("physics", "Physics lab", box(47, 38, 58, 46), 24, "classroom", north)
