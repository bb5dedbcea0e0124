"""Small IFC models with known measures. Every argument is in metres, whatever the file's unit."""

import math

import ifcopenshell
from ifcopenshell import guid

UNITS_M = {"m": 1.0, "mm": 0.001, "ft": 0.3048}
WALL_M = 0.2


def box(left, low, right, high):
    return [(left, low), (right, low), (right, high), (left, high)]


class Model:
    """Elements go on the storey that was added last. The whole is turned and then moved."""

    def __init__(self, schema="IFC4", unit="m", turn_deg=0.0, origin=(0.0, 0.0)):
        self.file = ifcopenshell.file(schema=schema)
        self._walls = []
        self._unit_m, self._turn, self._origin = UNITS_M[unit], math.radians(turn_deg), origin
        make = self.file.create_entity
        prefix = "MILLI" if unit == "mm" else None
        length = make("IfcSIUnit", None, "LENGTHUNIT", prefix, "METRE")
        if unit == "ft":
            factor = make("IfcMeasureWithUnit", make("IfcLengthMeasure", 0.3048), length)
            powers = make("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = make("IfcConversionBasedUnit", powers, "LENGTHUNIT", "FOOT", factor)
        self._context = make(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes(0)
        )
        self._project = self._rooted(
            "IfcProject",
            UnitsInContext=make("IfcUnitAssignment", [length]),
            RepresentationContexts=[self._context],
        )

    def storey(self, name, level_m):
        self._level_m = level_m
        self._storey = self._rooted(
            "IfcBuildingStorey",
            Name=name,
            ObjectPlacement=self._placed(),
            Elevation=level_m / self._unit_m,
        )
        self._join(self._project, self._storey)

    def space(self, number, outline, name=None, height_m=2.7, **more):
        space = self.solid("IfcSpace", outline, 0, height_m, Name=number, LongName=name, **more)
        self._join(self._storey, space)
        return space

    def wall(self, left, low, right, high):
        return self.solid("IfcWall", box(left, low, right, high), 0, 2.7)

    def room(self, number, outline, name=None, height_m=2.7):
        """A space with a wall outside each side. The outline is square and runs anticlockwise."""
        for (ax, ay), (bx, by) in zip(outline, [*outline[1:], outline[0]], strict=True):
            dx, dy = (WALL_M * ((d > 0) - (d < 0)) for d in (by - ay, ax - bx))
            xs, ys = (ax, bx, ax + dx), (ay, by, ay + dy)
            self.wall(min(xs), min(ys), max(xs), max(ys))
        return self.space(number, outline, name, height_m)

    def hole(self, x, y, along, width_m=1.0, sill_m=0.0, top_m=2.1, depth_m=WALL_M):
        dx, dy = (width_m / 2, depth_m / 2)[:: 1 if along == "x" else -1]
        hole = self.solid("IfcOpeningElement", box(x - dx, y - dy, x + dx, y + dy), sill_m, top_m)
        for host in self._walls_at(x, y):
            self._rooted(
                "IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=hole
            )
        return hole

    def door(self, x, y, along, width_m=1.0, *, stated=True, in_hole=True, depth_m=WALL_M):
        dx, dy = (width_m / 2, 0.02)[:: 1 if along == "x" else -1]
        overall = width_m / self._unit_m if stated else None
        leaf = box(x - dx, y - dy, x + dx, y + dy)
        door = self.solid("IfcDoor", leaf, 0, 2.1, OverallWidth=overall)
        if in_hole:
            hole = self.hole(x, y, along, width_m, depth_m=depth_m)
            self._rooted(
                "IfcRelFillsElement", RelatingOpeningElement=hole, RelatedBuildingElement=door
            )
        return door

    def flight(self, x, y, steps, width_m=1.2, *, east=True, from_m=0.0):
        """Steps 0.25 deep and 0.2 high, which start at x and have their middle at y."""
        going = 0.25 if east else -0.25
        items = [
            self._extruded(
                box(x + going * n, y - width_m / 2, x + going * (n + 1), y + width_m / 2),
                from_m + 0.2 * n,
                from_m + 0.2 * (n + 1),
            )
            for n in range(steps)
        ]
        return self._product("IfcStair", items)

    def solid(self, kind, outline, bottom_m, top_m, **attributes):
        product = self._product(kind, [self._extruded(outline, bottom_m, top_m)], **attributes)
        if kind == "IfcWall":
            self._walls.append((self._level_m, outline, product))
        return product

    def save(self, path):
        path.write_text(self.file.to_string(), encoding="utf-8")
        return path

    def _walls_at(self, x, y):
        return [
            wall
            for level_m, ((left, low), _, (right, high), _), wall in self._walls
            if level_m == self._level_m and left <= x <= right and low <= y <= high
        ]

    def _product(self, kind, items, **attributes):
        make = self.file.create_entity
        body = make("IfcShapeRepresentation", self._context, "Body", "SweptSolid", items)
        shape = make("IfcProductDefinitionShape", None, None, [body])
        return self._rooted(
            kind, ObjectPlacement=self._placed(), Representation=shape, **attributes
        )

    def _extruded(self, outline, bottom_m, top_m):
        make = self.file.create_entity
        corners = [self._point(*corner) for corner in outline]
        edge = make("IfcPolyline", [*corners, corners[0]])
        profile = make("IfcArbitraryClosedProfileDef", "AREA", None, edge)
        up, depth = make("IfcDirection", (0.0, 0.0, 1.0)), (top_m - bottom_m) / self._unit_m
        return make("IfcExtrudedAreaSolid", profile, self._axes(bottom_m), up, depth)

    def _point(self, *metres):
        return self.file.create_entity("IfcCartesianPoint", [m / self._unit_m for m in metres])

    def _axes(self, height_m):
        return self.file.create_entity("IfcAxis2Placement3D", self._point(0, 0, height_m))

    def _placed(self):
        make = self.file.create_entity
        up = make("IfcDirection", (0.0, 0.0, 1.0))
        east = make("IfcDirection", (math.cos(self._turn), math.sin(self._turn), 0.0))
        axes = make("IfcAxis2Placement3D", self._point(*self._origin, self._level_m), up, east)
        return make("IfcLocalPlacement", None, axes)

    def _rooted(self, kind, **attributes):
        return self.file.create_entity(kind, GlobalId=guid.new(), **attributes)

    def _join(self, whole, part):
        self._rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=[part])


def corner_house(**how):
    """An L-shaped corridor 2 m wide, with two rooms at its west end and a way out at its north."""
    model = Model(**how)
    model.storey("Ground", 0.0)
    model.room("C", [(0, 0), (30, 0), (30, 12), (28, 12), (28, 2), (0, 2)], "Corridor")
    model.room("A", box(0, 2.2, 4, 6.2), "Office")
    model.room("B", box(4.2, 2.2, 8.2, 6.2), "Office corridor")
    model.door(2, 2.1, "x", 0.9)
    model.door(6.2, 2.1, "x", 1.1)
    model.door(29, 12.1, "x", 1.6)
    return model


def office_block(floors, bays):
    """On each floor a corridor, `bays` offices on each side of it, and a stair hall at its end."""
    model, length_m = Model(unit="mm"), bays * 4.2 - WALL_M
    for floor in range(floors):
        model.storey(f"Level {floor}", 3.0 * floor)
        model.room(f"{floor}-C", box(0, 0, length_m, 2), "Corridor")
        model.room(f"{floor}-S", box(-8.2, -1, -0.2, 4), "Stair hall")
        model.door(-0.1, 1, "y", 1.4)
        for bay in range(bays):
            left = bay * 4.2
            for side, low, y in (("N", 2.2, 2.1), ("S", -5.2, -0.1)):
                model.room(f"{floor}-{side}{bay}", box(left, low, left + 4, low + 5), "Office")
                model.door(left + 1, y, "x")
        if floor < floors - 1:
            model.flight(-6, 3.3, 15)
        if floor == 0:
            model.door(-8.3, 1, "y", 1.8)
    return model
