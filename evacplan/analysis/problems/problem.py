"""A problem, its fix, and what the checks look at."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import TypeVar

from evacplan.analysis.overview import Overview, RoomRoute
from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.units import Units
from evacplan.progress import Progress

_Item = TypeVar("_Item")
_ITEMS_A_REPORT = 500


class Severity(IntEnum):
    """An error stops people getting out; a warning is likely a slip; a note is an assumption."""

    ERROR = 0
    WARNING = 1
    NOTE = 2


@dataclass(frozen=True)
class Fix:
    """One of three: a `change`, a `change_at` a node that the user selects, or a `field` to type.

    The field is an attribute of the links in `link_ids`.
    """

    label: str
    change: Callable[[Building], Building] | None = None
    change_at: Callable[[Building, str], Building] | None = None
    field: str = ""
    link_ids: tuple[str, ...] = ()


@dataclass(frozen=True)
class Problem:
    kind: str
    severity: Severity
    text: str
    floor_id: str | None = None
    node_ids: tuple[str, ...] = ()
    link_ids: tuple[str, ...] = ()
    fix: Fix | None = None


class Survey:
    def __init__(self, overview: Overview, units: Units, progress: Progress) -> None:
        self._overview, self._progress = overview, progress
        self.units, self.graph = units, overview.routes.graph
        self.building = self.graph.building

    def report(self) -> None:
        self._progress("Looking for problems", None)

    def each(self, items: Iterable[_Item]) -> Iterator[_Item]:
        """The items, with chances to cancel among them."""
        for number, item in enumerate(items):
            if number % _ITEMS_A_REPORT == 0:
                self.report()
            yield item

    def floor_of(self, link: Link) -> str:
        return self.building.nodes[link.start].floor

    @cached_property
    def failing(self) -> list[RoomRoute]:
        """The rooms, and other places with people in them, that no route serves."""
        places = [
            node
            for node in self.building.nodes.values()
            if node.kind == "room" or (node.kind == "junction" and node.occupants)
        ]
        rows = self._overview.rooms(rooms=places) if places and self.building.exits else []
        return [row for row in rows if row.status != "carried"]


def called(node: Node) -> str:
    """A name for the node that can stand in a sentence."""
    if node.name or node.kind != "junction":
        return node.label
    return f"{node.shaft.capitalize()} landing {node.id}" if node.shaft else f"Junction {node.id}"
