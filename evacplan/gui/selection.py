"""The nodes and links that edits apply to."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from evacplan.gui.document import Document
from evacplan.model.parts import Link, Node


class Selection(QObject):
    """Ids, in the order in which they were chosen. What leaves the building leaves it too."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.node_ids: tuple[str, ...] = ()
        self.link_ids: tuple[str, ...] = ()
        document.opened.connect(self.clear)
        document.changed.connect(lambda: self.set(self.node_ids, self.link_ids))

    @property
    def nodes(self) -> list[Node]:
        nodes = self._document.building.nodes
        return [nodes[i] for i in self.node_ids if i in nodes]

    @property
    def links(self) -> list[Link]:
        links = self._document.building.links
        return [links[i] for i in self.link_ids if i in links]

    @property
    def parts(self) -> list[Node | Link]:
        return [*self.nodes, *self.links]

    def holds(self, part: Node | Link) -> bool:
        return part.id in (self.node_ids if isinstance(part, Node) else self.link_ids)

    def set(self, node_ids: Iterable[str] = (), link_ids: Iterable[str] = ()) -> None:
        building = self._document.building
        nodes = tuple(i for i in dict.fromkeys(node_ids) if i in building.nodes)
        links = tuple(i for i in dict.fromkeys(link_ids) if i in building.links)
        if (nodes, links) != (self.node_ids, self.link_ids):
            self.node_ids, self.link_ids = nodes, links
            self.changed.emit()

    def choose(self, parts: Iterable[Node | Link]) -> None:
        parts = list(parts)
        self.set(
            (part.id for part in parts if isinstance(part, Node)),
            (part.id for part in parts if isinstance(part, Link)),
        )

    def clear(self) -> None:
        self.set()
