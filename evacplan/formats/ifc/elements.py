"""The elements that matter for walking, taken out of the model. Only this module knows IFC."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import shapely
from ifcopenshell.util import element as relations
from ifcopenshell.util import placement, unit

from evacplan.errors import InputError
from evacplan.formats.ifc.remarks import Remarks
from evacplan.formats.ifc.solids import Shape, Solid
from evacplan.formats.ifc.uses import names_a_lift
from evacplan.progress import Progress

_FURTHEST_M = 1e8
_LONGEST_WALL_M = 100.0
_NOT_WALKED_ON = ("IfcRailing", "IfcMember", "IfcBeam", "IfcColumn")


@dataclass(frozen=True)
class Storey:
    """`datum_m` is the elevation that the architect gave it, which is 0 at the ground floor."""

    name: str
    level_m: float
    datum_m: float


@dataclass(frozen=True)
class Space:
    number: str
    name: str
    solid: Solid
    storey_m: float | None
    outdoors: bool


@dataclass(frozen=True)
class Gap:
    """A door, or an opening with none. `solid` is the hole in the wall, if `in_wall`."""

    called: str
    solid: Solid
    is_door: bool
    in_wall: bool
    width_m: float | None
    heading: float


@dataclass(frozen=True)
class Climb:
    """A stair or a ramp, with its flights and landings."""

    called: str
    kind: Literal["stair", "ramp"]
    parts: list[Solid]


@dataclass
class Elements:
    """`walls` have openings. `unpierced` are the other walls, and glazing.

    Of a wall whose shape cannot be read, `lost_walls` has the height and the line it stands on.
    """

    storeys: list[Storey] = field(default_factory=list)
    spaces: list[Space] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    walls: list[Solid] = field(default_factory=list)
    unpierced: list[Solid] = field(default_factory=list)
    lost_walls: list[tuple[float, Shape]] = field(default_factory=list)
    columns: list[Solid] = field(default_factory=list)
    climbs: list[Climb] = field(default_factory=list)
    lifts: list[Solid] = field(default_factory=list)


def read_elements(path: Path, remarks: Remarks, progress: Progress) -> Elements:
    try:
        model = ifcopenshell.open(path)
    except (ifcopenshell.Error, OSError, RuntimeError) as error:
        raise InputError("the model is damaged: its text cannot be parsed.") from error
    return _Reader(model, remarks).read(progress)


def _text(value: object) -> str:
    return " ".join(value.split()).encode(errors="replace").decode() if type(value) is str else ""


def _called(element: Any) -> str:
    return f"{_text(element.Name) or element.is_a()} (#{element.id()})"


class _Reader:
    def __init__(self, model: Any, remarks: Remarks) -> None:
        self._model, self._remarks, self._found = model, remarks, Elements()
        if not model.by_type("IfcSpace"):
            raise InputError(
                "the model has no spaces, so it has no rooms to import. Ask for an export that "
                "includes rooms or zones as IfcSpace."
            )
        if not model.by_type("IfcProject") or not unit.get_project_unit(model, "LENGTHUNIT"):
            raise InputError("the model does not state its unit of length. Export it again.")
        self._unit_m = float(unit.calculate_unit_scale(model))
        self._settings: Any = ifcopenshell.geom.settings()
        self._settings.set("use-world-coords", True)
        # Doorways are cut out of the plan instead, which is many times faster.
        self._settings.set("disable-opening-subtractions", True)
        self._storey_m: dict[int, float] = {}

    def read(self, progress: Progress) -> Elements:
        self._storeys()
        readers = (
            (self._space, "IfcSpace"),
            (self._door, "IfcDoor"),
            (self._opening, "IfcOpeningElement"),
            (self._wall, "IfcWall"),
            (self._wall, "IfcCurtainWall"),
            (self._window, "IfcWindow"),
            (self._column, "IfcColumn"),
            (self._lift, "IfcTransportElement"),
            *((self._climb, f"Ifc{a}{b}") for a in ("Stair", "Ramp") for b in ("", "Flight")),
        )
        work = [(read, one) for read, kind in readers for one in self._model.by_type(kind)]
        for done, (read, element) in enumerate(work):
            progress("Reading shapes", done / len(work))
            with self._remarks.skipping(_called(element)):
                read(element)
        return self._found

    def _solid(self, element: Any) -> Solid:
        shape: Any = ifcopenshell.geom.create_shape(self._settings, element)
        corners = np.array(shape.geometry.verts, float).reshape(-1, 3)
        triangles = corners[np.array(shape.geometry.faces, int).reshape(-1, 3)]
        if not len(triangles) or not (np.abs(triangles) < _FURTHEST_M).all():
            raise ValueError("no usable shape")
        return Solid(triangles)

    def _parts(self, whole: Any, but: tuple[str, ...]) -> list[Solid]:
        """The element's own shape, or else those of what it is made of."""

        def leaves(element: Any) -> Iterator[Any]:
            if element.Representation:
                kinds = {r.RepresentationIdentifier for r in element.Representation.Representations}
                if not element.IsDecomposedBy or "Body" in kinds:
                    yield element
                    return
            for part in relations.get_parts(element):
                if not any(map(part.is_a, but)):
                    yield from leaves(part)

        solids = [self._solid(leaf) for leaf in sorted(leaves(whole), key=lambda e: e.id())]
        if not solids and not whole.IsDecomposedBy:
            raise ValueError("no shape")
        return solids

    def _matrix(self, element: Any) -> Any:
        return placement.get_local_placement(element.ObjectPlacement)

    def _storeys(self) -> None:
        read = []
        for storey in self._model.by_type("IfcBuildingStorey"):
            try:
                placed = float(self._matrix(storey)[2, 3]) * self._unit_m
                stated = placed if storey.Elevation is None else storey.Elevation * self._unit_m
                read.append((storey, placed, stated))
            except Exception:
                self._remarks.add("Storeys skipped, as their level cannot be read", _called(storey))
        # Some programs place every storey at zero, and state its elevation only.
        all_at_one_level = len(read) > 1 and len({placed for _, placed, _ in read}) == 1
        for storey, placed, stated in read:
            level_m = self._storey_m[storey.id()] = placed + stated * all_at_one_level
            name = _text(storey.Name) or _text(storey.LongName)
            self._found.storeys.append(Storey(name, level_m, stated))

    def _space(self, space: Any) -> None:
        kind = getattr(space, "PredefinedType", None) or getattr(
            space, "InteriorOrExteriorSpace", None
        )
        if kind == "GFA":
            self._remarks.add("Gross floor areas, which are not rooms, left out", _called(space))
            return
        solid = self._solid(space)
        if not solid.footprint.area:
            raise ValueError("no footprint")
        parent = relations.get_aggregate(space) or relations.get_container(space)
        storey_m = self._storey_m.get(parent.id()) if parent else None
        number, name = _text(space.Name), _text(space.LongName)
        self._found.spaces.append(Space(number, name, solid, storey_m, kind == "EXTERNAL"))

    def _door(self, door: Any) -> None:
        if getattr(door, "PredefinedType", None) == "TRAPDOOR":
            self._remarks.add("Trapdoors, which are not ways out, left out", _called(door))
            return
        solid = None
        for filling in door.FillsVoids[:1]:
            opening = filling.RelatingOpeningElement
            # A hole that holds several things does not say where in it the door is.
            if len(opening.HasFillings) == 1:
                with suppress(RuntimeError, ValueError):
                    solid = self._solid(opening)
        in_wall = solid is not None
        solid = solid or Solid(np.concatenate([part.triangles for part in self._parts(door, ())]))
        width_m = door.OverallWidth * self._unit_m if (door.OverallWidth or 0) > 0 else None
        self._found.gaps.append(
            Gap(_called(door), solid, True, in_wall, width_m, self._heading(door))
        )

    def _opening(self, opening: Any) -> None:
        hosts = [void.RelatingBuildingElement for void in opening.VoidsElements]
        is_niche = "RECESS" in (
            getattr(opening, "PredefinedType", None),
            _text(opening.ObjectType).upper(),
        )
        if not opening.HasFillings and not is_niche and any(h.is_a("IfcWall") for h in hosts):
            solid, heading = self._solid(opening), self._heading(hosts[0])
            self._found.gaps.append(Gap(_called(opening), solid, False, True, None, heading))

    def _heading(self, element: Any) -> float:
        matrix = self._matrix(element)
        return math.atan2(matrix[1, 0], matrix[0, 0])

    def _wall(self, wall: Any) -> None:
        try:
            parts = self._parts(wall, ("IfcDoor",))
        except Exception:
            matrix = self._matrix(wall)
            origin, along = matrix[:3, 3] * self._unit_m, matrix[:3, 0] * _LONGEST_WALL_M
            line = shapely.LineString([(origin - along)[:2], (origin + along)[:2]])
            self._found.lost_walls.append((origin[2], line))
            raise
        (self._found.walls if wall.HasOpenings else self._found.unpierced).extend(parts)

    def _window(self, window: Any) -> None:
        # One that is not tied to its hole would leave that looking like a way through.
        if not window.FillsVoids:
            self._found.unpierced += self._parts(window, ())

    def _column(self, column: Any) -> None:
        self._found.columns += self._parts(column, ())

    def _lift(self, element: Any) -> None:
        kinds = {relations.get_predefined_type(element), getattr(element, "OperationType", None)}
        if "ELEVATOR" in kinds or names_a_lift(_text(element.Name)):
            self._found.lifts += self._parts(element, ())
        else:
            self._remarks.add("Escalators and other conveyors, left out", _called(element))

    def _climb(self, element: Any) -> None:
        whole = relations.get_aggregate(element)
        if not (whole and (whole.is_a("IfcStair") or whole.is_a("IfcRamp"))):
            parts = self._parts(element, _NOT_WALKED_ON)
            is_ramp = element.is_a().startswith("IfcRamp")
            self._found.climbs.append(
                Climb(_called(element), "ramp" if is_ramp else "stair", parts)
            )
