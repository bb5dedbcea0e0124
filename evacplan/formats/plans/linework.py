"""The stored form of a plan that is made of lines: compressed MessagePack."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import msgspec
import numpy as np
from numpy.typing import NDArray

from evacplan.errors import InputError
from evacplan.formats.plans.source import reading
from evacplan.model.floor_plan import FloorPlan
from evacplan.model.values import Point

MOST_POINTS = 1_000_000
TOO_DETAILED = (
    f"the drawing is too detailed: it has over {MOST_POINTS:,} points. "
    "Save it with fewer layers, or as a PDF."
)
_LARGEST_UNPACKED_BYTES = 64_000_000
_LARGEST_COORDINATE = 1e12
_LETTER_WIDTH = 0.9

Points = NDArray[np.float64]
Polyline = Sequence[Point] | Points


class Caption(NamedTuple):
    """A line of text on its baseline, with the share `anchor` of its length before x, y.

    `height` is that of a capital letter.
    """

    text: str
    x: float
    y: float
    height: float
    turn_deg: float = 0.0
    anchor: float = 0.0

    @property
    def span(self) -> Points:
        """The corners of roughly the box that it fills."""
        length = _LETTER_WIDTH * self.height * len(self.text)
        ends = np.array([-self.anchor, 1 - self.anchor]) * length
        box = np.concatenate((ends, ends + 1j * self.height)) * np.exp(
            1j * np.radians(self.turn_deg)
        )
        return np.column_stack((box.real + self.x, box.imag + self.y))


@dataclass(frozen=True)
class Linework:
    """In the plan's units from its middle, with y up. An area is its rings, holes included."""

    lines: list[Points]
    areas: list[list[Points]]
    captions: list[Caption]


class _Stored(msgspec.Struct):
    lines: list[bytes]
    areas: list[list[bytes]]
    captions: list[Caption]


def vector_plan(
    name: str,
    lines: Iterable[Polyline] = (),
    areas: Iterable[Iterable[Polyline]] = (),
    captions: Iterable[Caption] = (),
    *,
    unit_m: float = 1.0,
) -> FloorPlan:
    """A scaled plan that lies where its coordinates say, which are metres unless `unit_m` differs.

    Each area is filled, and is given as its outer ring followed by its holes.
    """
    strokes = [_points(line) for line in lines if len(line) > 1]
    fills = [[_points(ring) for ring in area if len(ring) > 2] for area in areas]
    texts = [caption for caption in captions if caption.text.strip() and caption.height > 0]
    parts = [*strokes, *(ring for area in fills for ring in area)]
    if not parts:
        raise InputError("the drawing has no lines to show.")
    points = _checked([*parts, *(caption.span for caption in texts)])
    low, high = points.min(axis=0), points.max(axis=0)
    if (low == high).all():
        raise InputError("the drawing has no lines to show.")
    middle, size = (low + high) / 2, np.maximum(high - low, (high - low).max() / 1000)
    (x, y), (width, height) = middle.tolist(), size.tolist()

    def packed(part: Points) -> bytes:
        return np.asarray(part - middle, "<f8").tobytes()

    stored = _Stored(
        [packed(line) for line in strokes],
        [[packed(ring) for ring in area] for area in fills if area],
        [Caption(c.text, *map(float, (c.x - x, c.y - y, *c[3:]))) for c in texts],
    )
    drawing = zlib.compress(msgspec.msgpack.encode(stored))
    return FloorPlan(
        name, "lines", width, height, unit_m, True, x * unit_m, y * unit_m, drawing=drawing
    )


def stored_linework(drawing: bytes) -> Linework:
    with reading("The stored plan", "drawing"):
        content = zlib.decompressobj().decompress(drawing, _LARGEST_UNPACKED_BYTES)
        stored = msgspec.msgpack.decode(content, type=_Stored)
        if len(stored.lines) + sum(map(len, stored.areas)) + len(stored.captions) > MOST_POINTS:
            raise InputError(TOO_DETAILED)
        lines = [_unpacked(line) for line in stored.lines]
        areas = [[_unpacked(ring) for ring in area] for area in stored.areas if area]
        spans = (caption.span for caption in stored.captions)
        _checked([*lines, *(ring for area in areas for ring in area), *spans])
        return Linework(lines, areas, stored.captions)


def _points(line: Polyline) -> Points:
    return np.asarray(line, dtype=np.float64)[:, :2]


def _unpacked(part: bytes) -> Points:
    if not part:
        raise InputError("a line has no points.")
    return np.frombuffer(part, "<f8").reshape(-1, 2)


def _checked(parts: list[Points]) -> Points:
    points = np.concatenate(parts)
    if len(points) > MOST_POINTS:
        raise InputError(TOO_DETAILED)
    if not (np.abs(points) < _LARGEST_COORDINATE).all():
        raise InputError("the drawing has a coordinate that is not a usable number.")
    return points
