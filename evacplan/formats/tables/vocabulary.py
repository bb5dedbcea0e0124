"""The words that people use for columns, units, kinds, and yes and no.

Words are listed as `squashed` leaves them: lower case, with no spaces or punctuation.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from evacplan.formats.options import DEGREES, SCHEMATIC
from evacplan.formats.tables.text import folded
from evacplan.model.parts import LinkKind, NodeKind
from evacplan.model.units import METRES_IN

_Meaning = TypeVar("_Meaning")


def squashed(text: str) -> str:
    return re.sub(r"[\s_\-./]", "", folded(text))


def _meanings(words_for: Mapping[_Meaning, str]) -> dict[str, _Meaning]:
    return {word: meaning for meaning, words in words_for.items() for word in words.split()}


@dataclass(frozen=True, eq=False)
class Quantity:
    """What a column of numbers measures: each unit's size in the model's own unit."""

    sizes: Mapping[str, Fraction]
    choices: str


_ONE = Fraction(1)
_PEOPLE = ("persons", "person", "people", "pers", "pax", "p", "occupants")

LENGTH = Quantity(METRES_IN, "m, cm, mm, ft or in")
AREA = Quantity(
    _meanings(
        {
            _ONE: "m2 sqm squaremetres squaremeters",
            METRES_IN["ft"] ** 2: "ft2 sqft sf squarefeet",
        }
    ),
    "m2 or sq ft",
)
PERSONS = Quantity(dict.fromkeys(_PEOPLE, _ONE), "persons")
TIME = Quantity(
    _meanings({_ONE: "s sec secs second seconds", Fraction(60): "min mins minute minutes"}),
    "s or min",
)
FLOW = Quantity(
    {
        f"{people}{per}{time}": 1 / seconds
        for people in (*_PEOPLE, "1", "")
        for per in ("", "per")
        for time, seconds in TIME.sizes.items()
    },
    "persons/s or persons/min",
)
RANK = Quantity({}, "plain numbers")

QUANTITIES = {
    **dict.fromkeys(("length", "width", "x", "y", "outline", "bends", "floor_height"), LENGTH),
    **dict.fromkeys(("occupants", "capacity"), PERSONS),
    "area": AREA,
    "delay": TIME,
    "flow": FLOW,
    "floor_order": RANK,
}


@dataclass(frozen=True, eq=False)
class Schema:
    """The fields of one table.

    `names` gives each field's headers; of two in one table, the one listed first wins. `needs` has
    a group of fields for each thing that is required, and `unused` the reasons to pass over
    headers that a user might expect to count.
    """

    part: str
    names: Mapping[str, str]
    needs: tuple[tuple[str, ...], ...]
    unused: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def fields(self) -> dict[str, tuple[str, int]]:
        """Each header's field, and its place among that field's names."""
        return {
            name: (meant, rank)
            for meant, names in self.names.items()
            for rank, name in enumerate(names.split())
        }


def _end_names(words: str) -> str:
    endings = ("", "id", "node", "nodeid", "stopid", "room", "point")
    return " ".join(
        name
        for word in words.split()
        for name in (*(word + ending for ending in endings), f"node{word}")
    )


NODES = Schema(
    "nodes",
    {
        "id": "id nodeid node stopid roomid spaceid key code ref roomnumber roomno number",
        "name": "name longname nodename roomname stopname spacename label title room shortname",
        "kind": "kind nodekind nodetype type category",
        "exit": "exit isexit",
        "floor": "floor floorid level levelid storey story floornumber floorno",
        "x": "x xcoord xcoordinate coordx xpos posx xposition positionx easting "
        "lon lng long longitude stoplon",
        "y": "y ycoord ycoordinate coordy ypos posy yposition positiony northing "
        "lat latitude stoplat",
        "occupants": "occupants occupantload occupancy people persons population headcount "
        "numberofoccupants numberofpeople noofoccupants noofpeople occupantcount pax",
        "area": "area floorarea roomarea netarea",
        "use": "use usage roomuse function",
        "delay": "delay startdelay premovement premovementtime pretravel pretraveltime",
        "outline": "outline polygon",
        "floor_name": "floorname levelname storeyname",
        "floor_height": "floorheight storeyheight",
        "floor_order": "floororder",
    },
    needs=(("id", "name"),),
    unused=dict.fromkeys(
        ("capacity", "maxcapacity", "roomcapacity", "maxpersons", "maxoccupancy", "seats"),
        "what a room could hold limits no route, and is not the number of people in it. "
        "If it is that number, head the column 'occupants'",
    ),
)

LINKS = Schema(
    "links",
    {
        "id": "id linkid edgeid pathwayid arcid link edge ref",
        "from": _end_names("from start source src origin") + " node1 nodea u",
        "to": _end_names("to end target dst dest destination") + " node2 nodeb v",
        "name": "name linkname edgename label",
        "kind": "kind linkkind linktype edgekind edgetype type category",
        "length": "length distance dist len traveldistance walkingdistance linklength edgelength "
        "weight",
        "width": "width clearwidth widthclear minwidth minimumwidth doorwidth corridorwidth",
        "capacity": "capacity cap maxpersons maxpeople maxcapacity maxoccupants",
        "flow": "flow flowrate",
        "one_way": "oneway isoneway directed unidirectional",
        "two_way": "twoway istwoway bidirectional isbidirectional",
        "protected": "protected isprotected fireprotected",
        "bends": "bends",
        "kind_assumed": "kindassumed",
        "width_assumed": "widthassumed",
    },
    needs=(("from",), ("to",)),
)

SCHEMAS = {schema.part: schema for schema in (NODES, LINKS)}
SHEET_NAMES = {
    NODES.part: ("nodes", "node", "vertices", "rooms", "spaces", "places"),
    LINKS.part: ("links", "link", "edges", "arcs", "connections"),
}
GUIDE_SHEET = "How to fill in"
NOT_METRES = _meanings(
    {
        SCHEMATIC: "px pixel pixels",
        DEGREES: "deg degree lon lng long longitude lat latitude degrees",
    }
)

_NODE_KIND_WORDS: dict[NodeKind, str] = {
    "room": "room rooms space office classroom",
    "junction": "junction junctions intersection waypoint corridor hallway landing door stair "
    "stairs staircase stairwell lift elevator",
    "exit": "exit exits finalexit fireexit emergencyexit outside placeofsafety assemblypoint",
}
_LINK_KIND_WORDS: dict[LinkKind, str] = {
    "corridor": "corridor corridors hallway passage passageway walkway aisle",
    "door": "door doors doorway gate opening",
    "stair": "stair stairs staircase stairway stairwell steps",
    "ramp": "ramp ramps",
    "lift": "lift lifts elevator elevators",
}
NODE_KINDS = _meanings(_NODE_KIND_WORDS)
LINK_KINDS = _meanings(_LINK_KIND_WORDS)

YES_NO = _meanings(
    {
        True: "yes y true t 1 1.0 1,0 x on ✓ ✔ ja wahr oui vrai si sí verdadero",
        False: "no n false f 0 0.0 0,0 off nein falsch non faux falso",
    }
)
TOTALS = frozenset(("total", "totals", "total:", "sum", "grand total", "summe", "gesamt"))
NO_VALUE = frozenset(("-", "–", "—", "n/a", "na", "null"))
SPREADSHEET_ERRORS = frozenset(
    ("#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#UNCALCULATED")
)
