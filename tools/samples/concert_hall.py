"""A fan-shaped concert hall. Its axis is y = 0, with the stage to the west and foyers to the east.

Shapes that occur on both sides are drawn once, for the north, and mirrored.
"""

from typing import NamedTuple

from evacplan.model.building import Building
from tools.samples.drafting import Corridor, Drawing, Sheet, bow, box, flipped

_CORRIDOR_M = 2.4
_SIDES = (("north", 1), ("south", -1))

_REAR_WALL = bow((46, -17), (46, 17), 4)
# The foyers share the rear wall's corners, so that no sliver opens between them and it.
_FOYER_Y = _REAR_WALL[7][1]
_FOYER = [*_REAR_WALL[2:8], (62, _FOYER_Y), (62, -_FOYER_Y)]
_SIDE_FOYER = [*_REAR_WALL[7:], (46, 26.4), (62, 26.4), (62, _FOYER_Y)]
_BAY = [(62, _FOYER_Y), (62, -_FOYER_Y), *bow((68, -_FOYER_Y), (68, _FOYER_Y), 3)]
_WEDGE = [(22, 7), (34, 12), (34, 17), (22, 17)]
_WEDGE_TIP = [(34, 12), (46, 17), (34, 17)]

# id: name, width, well
_STAIRS = {
    "north-stair": ("North stair", 1.1, box(35.5, 19.4, 40.5, 26.4)),
    "south-stair": ("South stair", 1.5, box(21, -26.4, 26, -19.4)),
    "grand-stair": ("Grand stair", 2.4, box(62, 14.2, 70, 22.2)),
}


class _Ways(NamedTuple):
    corridors: dict[str, Corridor]
    foyer: str


def build() -> Building:
    drawing = Drawing()
    _stalls_level(drawing.floor("G", "Stalls level", 4.8))
    _circle_level(drawing.floor("1", "Circle level", 4.2))
    for stair, (name, width_m, _) in _STAIRS.items():
        drawing.stair(name, width_m, [f"{stair}-G", f"{stair}-1"])
    return drawing.finish(
        "Linden Concert Hall",
        "A fan-shaped auditorium whose audience needs a farther, wider exit as the house fills.",
        opens_at="stalls",
        group="A",
    )


def _circulation(sheet: Sheet, foyer_name: str) -> _Ways:
    level = sheet.floor.id
    foyer = sheet.space(f"foyer-{level}", foyer_name.capitalize(), _FOYER, at=(55, 0))
    corridors = {
        "back": sheet.corridor("Backstage corridor", _CORRIDOR_M, (10.8, -18.2), (10.8, 18.2))
    }
    for side, sign in _SIDES:
        end = sheet.space(
            f"{side}-foyer-{level}",
            f"{side.capitalize()} {foyer_name}",
            flipped(_SIDE_FOYER, y=sign),
            at=(55, 18.2 * sign),
        )
        sheet.corridor(f"{side.capitalize()} foyer arch", 4.5, foyer, end)
        corridors[side] = sheet.corridor(
            f"{side.capitalize()} corridor", _CORRIDOR_M, (10.8, 18.2 * sign), end
        )
    entries: dict[str, Corridor | str] = {
        "north-stair": corridors["north"],
        "south-stair": corridors["south"],
        "grand-stair": f"north-foyer-{level}",
    }
    for stair, (name, width_m, well) in _STAIRS.items():
        landing = sheet.space(f"{stair}-{level}", name, well)
        sheet.door(landing, entries[stair], width_m, f"{name} doors")
    return _Ways(corridors, foyer)


def _stalls_level(sheet: Sheet) -> None:
    corridors, foyer = _circulation(sheet, "foyer")
    north, south, back = corridors["north"], corridors["south"], corridors["back"]
    room = sheet.room

    fan = [(22, 7), (22, -7), *_REAR_WALL]
    stalls = room("stalls", "Stalls", fan, 450, "assembly-chairs", at=(35, 0))
    sheet.door(stalls, foyer, 3.6, "Stalls rear doors")
    for side, sign in _SIDES:
        name = f"{side.capitalize()} lobby"
        lobby = sheet.space(f"{side}-lobby", name, flipped(_WEDGE, y=sign), at=(29, 13.6 * sign))
        sheet.door(stalls, lobby, 2.4, f"Stalls {side} doors")
        sheet.door(lobby, corridors[side], 2.4, f"{name} doors")
    room("chairs", "Chair store", _WEDGE_TIP, 0, "storage", north, at=(38, 15.3))
    room("stands", "Music store", flipped(_WEDGE_TIP, y=-1), 0, "storage", south, at=(38, -15.3))

    stage = room("stage", "Stage", box(12, -7, 22, 7), 80, "stage")
    sheet.door(stage, back, 1.8, "Stage rear doors")
    green = room("green-room", "Green room", box(12, 7, 22, 17), 20, "assembly-tables", north, 1.2)
    sheet.door(stage, green, 1.2, "Artists' door")
    pianos = room("pianos", "Piano store", box(12, -17, 22, -7), 0, "storage", back, 1.8)
    sheet.door(stage, pianos, 1.8)
    room("conductor", "Conductor", box(2, 14, 9.6, 19.4), 2, "business", back)
    room("soloists", "Soloists", box(2, 8, 9.6, 14), 3, "business", back)
    room("dressing-1", "Dressing room 1", box(2, 0, 9.6, 8), 18, "assembly-tables", back)
    room("dressing-2", "Dressing room 2", box(2, -8, 9.6, 0), 18, "assembly-tables", back)
    dock = room("dock", "Loading dock", box(0, -19.4, 9.6, -8), 2, "storage", back, 1.8)

    room("workshop", "Workshop", box(9.6, 19.4, 20, 26.4), 2, "storage", north)
    room("first-aid", "First aid", box(20, 19.4, 27.8, 26.4), 2, "business", north)
    room("men", "Men's toilets", box(30.2, 19.4, 35.5, 26.4), 5, "", north)
    room("women", "Women's toilets", box(40.5, 19.4, 46, 26.4), 6, "", north)
    room("stewards", "Stewards", box(9.6, -26.4, 15, -19.4), 3, "business", south)
    room("plant", "Plant room", box(17.4, -26.4, 21, -19.4), 0, "storage", south)
    room("shop", "Music shop", box(26, -26.4, 36, -19.4), 12, "gallery", south, 1.2)
    room("cloakroom", "Cloakroom", box(36, -26.4, 46, -19.4), 2, "storage", south, 1.2)
    room("bar", "Foyer bar", _BAY, 140, "assembly-standing", foyer, 3.0)
    entrance = sheet.space("entrance", "Entrance hall", box(62, -23, 70, -13.4))
    sheet.door("south-foyer-G", entrance, 3.6, "Entrance hall doors")
    room("tickets", "Box office", box(62, -13.4, 70, -_FOYER_Y), 2, "business", entrance)

    sheet.corridor("North passage", _CORRIDOR_M, (29, 18.2), (29, 25.2))
    sheet.corridor("South passage", _CORRIDOR_M, (16.2, -18.2), (16.2, -25.2))
    sheet.exit("garden-exit", "Garden exit", (29, 28.4), (29, 25.2), 1.2, "Garden door")
    sheet.exit(
        "lane-exit", "Lane exit", (16.2, -28.4), (16.2, -25.2), 2.4, "Lane doors", one_way=True
    )
    sheet.exit("main-exit", "Main entrance", (72, -18.2), entrance, 3.6, "Main doors")
    sheet.exit("stage-exit", "Stage door", (-2, -13.7), dock, 0.9, "Dock wicket")
    for side, at in (("north", (38.0, 28.4)), ("south", (23.5, -28.4)), ("grand", (72.0, 18.2))):
        name, width_m, _ = _STAIRS[f"{side}-stair"]
        sheet.exit(
            f"{side}-stair-exit",
            f"{name} exit",
            at,
            f"{side}-stair-G",
            width_m,
            f"{name} outer doors",
            protected=True,
        )


def _circle_level(sheet: Sheet) -> None:
    corridors, foyer = _circulation(sheet, "promenade")
    north, south, back = corridors["north"], corridors["south"], corridors["back"]
    room = sheet.room

    balcony = [*_REAR_WALL, *bow((34, 12), (34, -12), -4)]
    circle = room("circle", "Circle", balcony, 260, "assembly-chairs", at=(44, 0))
    sheet.door(circle, foyer, 2.4, "Circle rear doors")
    for side, sign in _SIDES:
        title, corridor = side.capitalize(), corridors[side]
        tip, wedge = flipped(_WEDGE_TIP, y=sign), flipped(_WEDGE, y=sign)
        lobby = sheet.space(f"{side}-entry", f"{title} entry", tip, at=(38, 15.3 * sign))
        sheet.door(circle, lobby, 1.2, f"Circle {side} door")
        sheet.door(lobby, corridor, 1.2)
        seat = (28, 13.4 * sign)
        room(f"{side}-box", f"{title} box", wedge, 36, "assembly-chairs", corridor, at=seat)

    room("choir", "Choir gallery", box(12, -7, 16.5, 7), 60, "assembly-chairs", back, 1.2)
    room("organ", "Organ loft", box(12, 7, 22, 17), 1, "storage", back)
    room("recording", "Recording suite", box(12, -17, 22, -7), 4, "business", back)
    room("rehearsal", "Rehearsal room", box(2, 0, 9.6, 19.4), 70, "stage", back, 1.8)
    room("scores", "Score library", box(2, -8, 9.6, 0), 3, "reading-room", back)
    room("offices", "Orchestra office", box(0, -19.4, 9.6, -8), 6, "business", back)
    room("practice-1", "Practice room 1", box(9.6, 19.4, 20, 26.4), 12, "classroom", north)
    room("practice-2", "Practice room 2", box(20, 19.4, 30.2, 26.4), 12, "classroom", north)
    room("men-1", "Upper men's", box(30.2, 19.4, 35.5, 26.4), 3, "", north)
    room("women-1", "Upper women's", box(40.5, 19.4, 46, 26.4), 4, "", north)
    room("education", "Education room", box(9.6, -26.4, 21, -19.4), 28, "classroom", south)
    room("recital", "Recital room", box(26, -26.4, 46, -19.4), 110, "assembly-chairs", south, 1.8)
    room("circle-bar", "Circle bar", _BAY, 90, "assembly-tables", foyer, 2.4)
    lounge = box(62, -23, 70, -_FOYER_Y)
    room("patrons", "Patrons' lounge", lounge, 40, "assembly-tables", at=(66, -18.2))
    sheet.door("patrons", "south-foyer-1", 1.2)
