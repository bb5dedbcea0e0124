"""The results that a report's sections share, all from one snapshot of the building."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from evacplan.analysis.answer import Answer
from evacplan.analysis.checks import Checks, check
from evacplan.analysis.graph import Graph
from evacplan.analysis.layout import laid_out
from evacplan.analysis.overview import Overview, RoomRoute
from evacplan.analysis.routes import Routes
from evacplan.formats import evac
from evacplan.formats.files import fingerprint
from evacplan.model.building import Building
from evacplan.model.parts import NORMAL, Node
from evacplan.progress import Progress, unwatched
from evacplan.render.scene import Layer, Scene
from evacplan.render.shapes import FloorShapes
from evacplan.render.theme import PRINT
from evacplan.report.options import MOST_CHOSEN_BY_DEFAULT, ReportOptions
from evacplan.version import __version__

if TYPE_CHECKING:
    from evacplan.analysis.evacuation.plans import Plans

_FINGERPRINT_DIGITS = 16
_WORST_FIRST = ("no way out", "too many", "carried")


class Study:
    """It solves for itself, so that it cannot mix a building with older results."""

    def __init__(
        self, building: Building, options: ReportOptions, progress: Progress = unwatched
    ) -> None:
        self.options, self.units, self.progress = options, options.units, progress
        digest = options.source_sha256 or fingerprint(evac.encode(building))
        self.fingerprint = digest[:_FINGERPRINT_DIGITS]
        self.building = laid_out(building, progress)
        self.graph = Graph(self.building, options.scenario, progress)
        self.routes = Routes(self.graph, progress=progress)
        # What the rooms' own pages answer.
        self.asked = self.routes
        if options.measure != "length" or options.to is not None:
            self.asked = Routes(
                self.graph, "auto", progress, measure=options.measure, to=options.to
            )
        self._named = {building.node(node_id).id for node_id in options.rooms or ()}
        self._shapes: dict[str, FloorShapes] = {}

    @property
    def title(self) -> str:
        return self.building.name or "Untitled building"

    @property
    def fingerprint_of(self) -> str:
        source = self.options.source
        if self.options.source_sha256:
            return f"of the file {source}"
        origin = f" (read from {source})" if source else ""
        return f"of no file, but of the building as evacplan would save it{origin}"

    @property
    def overloaded(self) -> int:
        """How many links are, when every room takes its own route."""
        shared = self.routes.shared
        return int((shared.governing > shared.capacity).sum())

    @property
    def stamp(self) -> str:
        options = self.options
        kept = options.scenario in (NORMAL, *self.building.scenarios)
        changed = "" if kept else ", with changes"
        return (
            f"{options.date.isoformat()} · scenario {options.scenario.name}{changed} · "
            f"evacplan {__version__} · fingerprint {self.fingerprint}"
        )

    @cached_property
    def overview(self) -> Overview:
        return Overview(self.routes)

    @cached_property
    def checks(self) -> Checks:
        return check(self.routes, self.units, self.progress)

    @cached_property
    def plans(self) -> "Plans":
        from evacplan.analysis.evacuation.plans import Plans

        return Plans(self.graph, self.progress)

    def crowd(self, node: Node) -> int:
        asked = self.options.rooms is None or node.id in self._named
        return (self.options.crowd if asked else None) or self.graph.own_crowd(node)

    @cached_property
    def rows(self) -> list[RoomRoute]:
        """Every room, from the lowest floor up."""
        rooms = sorted(self.building.rooms, key=lambda room: self.building.levels[room.floor])
        return self.overview.rooms([self.crowd(room) for room in rooms], rooms)

    @cached_property
    def rows_on(self) -> dict[str, list[RoomRoute]]:
        found: dict[str, list[RoomRoute]] = {floor.id: [] for floor in self.building.floors}
        for row in self.rows:
            found[row.room.floor].append(row)
        return found

    @cached_property
    def chosen(self) -> list[Node]:
        """The places that get a page: by default failures, then detours, then the longest."""
        if self.options.rooms is not None:
            return [self.building.nodes[node_id] for node_id in dict.fromkeys(self.options.rooms)]
        return [row.room for row in most_in_need(self.rows)]

    def answer(self, node: Node) -> Answer:
        return Answer.of(self.asked, node.id, self.crowd(node))

    @property
    def all_carried(self) -> bool:
        rows = [
            *self.rows,
            *Overview(self.asked).rooms(list(map(self.crowd, self.chosen)), self.chosen),
        ]
        return all(row.status == "carried" for row in rows)

    def scene(self, floor_id: str, **rest: Any) -> Scene:
        if floor_id not in self._shapes:
            self._shapes[floor_id] = FloorShapes(self.building, floor_id)
        layers, scenario = [Layer(self._shapes[floor_id])], self.options.scenario
        return Scene(self.building, layers, PRINT, self.units, scenario=scenario, **rest)


def most_in_need(rows: list[RoomRoute]) -> list[RoomRoute]:
    def need(row: RoomRoute) -> tuple[int, float, float]:
        return (_WORST_FIRST.index(row.status), -row.detour_m, -row.length_m)

    return sorted(rows, key=need)[:MOST_CHOSEN_BY_DEFAULT]
