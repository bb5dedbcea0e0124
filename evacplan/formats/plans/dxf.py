"""The model space of a DXF file, seen from above, as lines and captions."""

import codecs
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from io import BytesIO
from typing import Any

import numpy as np
from ezdxf import path as paths
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Vec3
from msgspec.structs import replace as with_fields

from evacplan.errors import InputError
from evacplan.formats.plans.linework import MOST_POINTS, TOO_DETAILED, Caption, Points, vector_plan
from evacplan.formats.plans.source import LoadedPlan, Source, reading
from evacplan.model.units import FOOT_M, INCH_M
from evacplan.progress import Progress, unwatched

_UNITS = {
    1: ("inches", INCH_M),
    2: ("feet", FOOT_M),
    4: ("millimetres", 0.001),
    5: ("centimetres", 0.01),
    6: ("metres", 1.0),
    7: ("kilometres", 1000.0),
    10: ("yards", 3 * FOOT_M),
    14: ("decimetres", 0.1),
    21: ("US survey feet", 1200 / 3937),
}
_LIKELY_SIDE_M = (2.0, 5000.0)
_CURVES = {
    "LWPOLYLINE",
    "POLYLINE",
    "ARC",
    "CIRCLE",
    "ELLIPSE",
    "SPLINE",
    "SOLID",
    "TRACE",
    "3DFACE",
}
_COMPOUNDS = {"DIMENSION", "ARC_DIMENSION", "MLINE"}
_UNSEEN = {"POINT", "ATTDEF", "VIEWPORT", "WIPEOUT", "XLINE", "RAY"}
_DEEPEST_BLOCK = 40
_CURVE_TOLERANCE = 1e-3
_LINE_PITCH = 5 / 3


def read_dxf(source: Source, progress: Progress = unwatched) -> LoadedPlan:
    progress("Reading the drawing", None)
    with reading(source.name, "DXF"):
        document, unit_code, notes = _parse(source.content)
        tracer = _Tracer(document, progress)
        shapes = tracer.trace(document.modelspace())
        unit, unit_m = _UNITS.get(unit_code, ("", 1.0))
        plan = vector_plan(source.name, shapes.lines, captions=shapes.captions, unit_m=unit_m)
    side_m = max(plan.size_m)
    if not unit:
        notes.append("the drawing does not say what its units are, so it has no scale yet.")
    elif not _LIKELY_SIDE_M[0] <= side_m <= _LIKELY_SIDE_M[1]:
        notes.append(
            f"the drawing says that it is in {unit}, which would make it {side_m:,.2f} m long. "
            "That is unlikely, so it has no scale yet."
        )
        unit = ""
    if tracer.left_out:
        kinds = ", ".join(f"{kind} ({count})" for kind, count in tracer.left_out.most_common())
        notes.append(f"left out: {kinds}.")
    return LoadedPlan(
        with_fields(plan, scaled=bool(unit)), tuple(f"{source.name}: {note}" for note in notes)
    )


def _parse(content: bytes) -> tuple[Drawing, int, list[str]]:
    """The drawing, the code of its units, and notes."""
    notes = []
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        content = content.decode("utf-16").encode()
    if content.startswith(b"AutoCAD Binary DXF"):
        document = Drawing.load(binary_tags_loader(content, errors="replace"))
    elif b"SECTION" not in content[:100_000]:
        raise InputError("this is not a DXF drawing.")
    elif b"EOF" not in content[-1000:]:
        raise InputError("the file stops in the middle; it is truncated.")
    else:
        tidy = BytesIO()
        for line in content.splitlines():
            tidy.write(line.rstrip() + b"\n")
        tidy.seek(0)
        document, auditor = recover.read(tidy, errors="replace")
        if auditor.has_errors:
            notes.append("parts of the drawing are damaged, and may be missing.")
    # Given a file without a header, the library makes one up that says metres.
    return document, document.units if b"$INSUNITS" in content else 0, notes


@dataclass
class _Shapes:
    lines: list[Points] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    points: int = 0

    def count(self, points: int) -> None:
        self.points += points
        if self.points > MOST_POINTS:
            raise InputError(TOO_DETAILED)


class _Tracer:
    """Traces each block once, however often it is inserted.

    The library's own drawing add-on is not used, as it opens files that a drawing names.
    """

    def __init__(self, document: Drawing, progress: Progress) -> None:
        self._progress = progress
        layers = list(document.layers)
        self._frozen = {layer.dxf.name.lower() for layer in layers if layer.is_frozen()}
        self._hidden = self._frozen | {layer.dxf.name.lower() for layer in layers if layer.is_off()}
        self._blocks: dict[tuple[str, bool], _Shapes] = {}
        self._depth = 0
        self.left_out = Counter[str]()

    def trace(self, entities: Iterable[Any], parent_shown: bool | None = None) -> _Shapes:
        """Inside a block, layer 0 stands for the layer of the insert."""
        self._depth += 1
        if self._depth > _DEEPEST_BLOCK:
            raise InputError("a block of the drawing contains itself, or blocks nest too deeply.")
        shapes = _Shapes()
        for entity in entities:
            self._progress("Tracing the drawing", None)
            if not entity.dxf.is_supported("layer"):
                self.left_out[entity.dxftype()] += 1
            elif not entity.dxf.get("invisible"):
                layer = entity.dxf.layer.lower()
                inherits = layer == "0" and parent_shown is not None
                shown = bool(parent_shown) if inherits else layer not in self._hidden
                if entity.dxftype() == "INSERT" and (inherits or layer not in self._frozen):
                    self._insert(entity, shown, shapes)
                elif shown:
                    self._entity(entity, shapes)
        self._depth -= 1
        return shapes

    def _entity(self, entity: Any, shapes: _Shapes) -> None:
        kind = entity.dxftype()
        lines: list[Points] = []
        captions: list[Caption] = []
        if kind == "LINE":
            lines = [np.array([entity.dxf.start.xyz[:2], entity.dxf.end.xyz[:2]])]
        elif kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
            self.left_out["MESH"] += 1
        elif kind in _CURVES:
            lines = list(_flattened([paths.make_path(entity)]))
        elif kind in ("HATCH", "MPOLYGON"):
            lines = list(_flattened(paths.from_hatch(entity)))
        elif kind in _COMPOUNDS:
            parts = self.trace(entity.virtual_entities(), True)
            lines, captions = parts.lines, parts.captions
        elif kind == "MTEXT":
            captions = list(_paragraph(entity))
        elif kind == "TEXT" or (kind == "ATTRIB" and not entity.is_invisible):
            captions = [_caption(entity)]
        elif kind not in (*_UNSEEN, "ATTRIB"):
            self.left_out[kind] += 1
        shapes.count(sum(map(len, lines)) + 4 * len(captions))
        shapes.lines += lines
        shapes.captions += captions

    def _insert(self, insert: Any, shown: bool, shapes: _Shapes) -> None:
        block = insert.block()
        if block is None or block.block_record.is_xref:
            self.left_out["references to other files"] += 1
            return
        key = (block.name, shown)
        if key not in self._blocks:
            self._blocks[key] = self.trace(block, shown)
        inner = self._blocks[key]
        shapes.count(max(inner.points, 1) * insert.mcount)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self._progress("Tracing the drawing", None)
            matrix = np.array(list(copy.matrix44().rows()))
            turn, shift = matrix[:2, :2], matrix[3, :2]
            shapes.lines += [line @ turn + shift for line in inner.lines]
            shapes.captions += [_moved(caption, turn, shift) for caption in inner.captions]
        attributes = self.trace(insert.attribs, shown)
        shapes.count(attributes.points)
        shapes.captions += attributes.captions


def _flattened(outlines: Iterable[paths.Path]) -> Iterator[Points]:
    for outline in outlines:
        for part in outline.sub_paths():
            points = np.array([vertex.xyz[:2] for vertex in part.control_vertices()])
            if part.has_curves and (size := np.ptp(points, axis=0).max()) > 0:
                # Far from the origin, a finer tolerance than rounding allows is never met.
                tolerance = max(size * _CURVE_TOLERANCE, np.abs(points).max() * 1e-12)
                points = np.array([vertex.xyz[:2] for vertex in part.flattening(tolerance)])
            if len(points) > 1:
                yield points


def _caption(text: Any) -> Caption:
    align, start, end = text.get_placement()
    anchor = 1.0 if "RIGHT" in align.name else 0.0 if "LEFT" in align.name else 0.5
    drop = 1.0 if "TOP" in align.name else 0.5 if "MIDDLE" in align.name else 0.0
    along, height = Vec3.from_deg_angle(text.dxf.rotation), text.dxf.height
    start = start.lerp(end) if align.name in ("ALIGNED", "FIT") and end is not None else start
    at = text.ocs().to_wcs(start - along.orthogonal() * height * drop)
    return Caption(
        text.plain_text(), at.x, at.y, height, text.ocs().to_wcs(along).angle_deg, anchor
    )


def _paragraph(text: Any) -> Iterator[Caption]:
    rows, height = text.plain_text(split=True), text.dxf.char_height
    down, across = divmod(text.dxf.attachment_point - 1, 3)
    along = text.get_text_direction().normalize()
    above = height * (1 + _LINE_PITCH * (len(rows) - 1)) * down / 2
    for number, row in enumerate(rows):
        at = text.dxf.insert + along.orthogonal() * (above - height * (1 + _LINE_PITCH * number))
        yield Caption(row, at.x, at.y, height, along.angle_deg, across / 2)


def _moved(caption: Caption, turn: Points, shift: Points) -> Caption:
    angle = math.radians(caption.turn_deg)
    x, y = np.array([caption.x, caption.y]) @ turn + shift
    dx, dy = np.array([math.cos(angle), math.sin(angle)]) @ turn
    height, turn_deg = caption.height * math.hypot(dx, dy), math.degrees(math.atan2(dy, dx))
    return caption._replace(x=x, y=y, height=height, turn_deg=turn_deg)
