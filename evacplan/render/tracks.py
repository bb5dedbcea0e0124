"""Where a graph's nodes and links lie in a scene, for placing thousands of people at once."""

import math
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from evacplan.analysis.graph import Graph
from evacplan.model.values import Point
from evacplan.render.scene import Layer, Scene
from evacplan.render.viewport import Viewport

Places = NDArray[np.complex128]
"""Points as x + iy."""


class Tracks:
    """Places are on the scene's plane, and NaN for what is on no floor that it shows.

    `paths` are by link number, from the link's start.
    """

    def __init__(self, graph: Graph, scene: Scene) -> None:
        self._shapes, self._stacked = [layer.shapes for layer in scene.layers], scene.stacked
        self.nodes = np.full(len(graph.nodes), np.nan, complex)
        self.paths: dict[int, list[complex]] = {}
        self._seen = np.full((len(graph.links), 2), np.nan)
        for layer in scene.layers:
            for node in layer.shapes.nodes:
                if (number := graph.node_number.get(node.node.id)) is not None:
                    self.nodes[number] = _placed(layer, node.point)
            for shape in layer.shapes.links:
                number = graph.link_number.get(shape.link.id)
                if number is None or number in self.paths:
                    continue
                first, last = (scene.layer_of.get(n.floor, layer) for n in (shape.start, shape.end))
                path = [*(_placed(first, p) for p in shape.path[:-1]), _placed(last, shape.b)]
                self._seen[number] = (0, 1)
                if shape.changes_floor and not (shape.has_band or scene.stacked):
                    # A flight that is only a sign shows the people on the half nearer this floor.
                    from_here = shape.start.floor == layer.shapes.floor.id
                    self._seen[number] = (0, 0.5) if from_here else (0.5, 1)
                    path = [path[0 if from_here else -1]] * 2
                self.paths[number] = path
        # All paths as one, along which link n runs from 2n to 2n + 1.
        numbers = sorted(self.paths)
        self._marks = np.array([-1, *(2 * n + s for n in numbers for s in _shares(self.paths[n]))])
        self._corners = np.array([0j, *(place for n in numbers for place in self.paths[n])])

    def fit(self, scene: Scene) -> bool:
        shapes = [layer.shapes for layer in scene.layers]
        return (shapes, scene.stacked) == (self._shapes, self._stacked)

    def along(self, links: NDArray[np.int64], shares: NDArray[np.float64]) -> Places:
        seen = (self._seen[links, 0] <= shares) & (shares <= self._seen[links, 1])
        return np.where(seen, np.interp(2 * links + shares, self._marks, self._corners), np.nan)


def pixels(places: Places, viewport: Viewport) -> Places:
    t = viewport.transform
    across, up = complex(t.m11(), t.m12()), complex(t.m21(), t.m22())
    return np.asarray(places.real * across + places.imag * up + complex(t.dx(), t.dy()))


def _placed(layer: Layer, point: Point) -> complex:
    t, (x, y) = layer.placement, point
    return complex(t.m11() * x + t.m21() * y + t.dx(), t.m12() * x + t.m22() * y + t.dy())


def _shares(path: list[complex]) -> list[float]:
    lengths = [math.ulp(1) + abs(b - a) for a, b in pairwise(path)]
    reached = [0.0, *accumulate(lengths)]
    return [length / reached[-1] for length in reached]
