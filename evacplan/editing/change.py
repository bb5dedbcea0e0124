"""The difference between two buildings: all that an undo step keeps."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, Generic, TypeVar

from evacplan.model.building import Building
from evacplan.model.parts import Link, Node
from evacplan.model.validation import floor_faults, link_faults, node_faults

_Part = TypeVar("_Part", bound=Node | Link)
_OTHER_FIELDS = [field.name for field in fields(Building) if field.name not in ("nodes", "links")]


@dataclass(frozen=True, slots=True)
class _Parts(Generic[_Part]):
    """Order settles ties between routes, so what is added remembers its place in the list."""

    removed: tuple[str, ...]
    replaced: tuple[_Part, ...]
    added: tuple[tuple[int, _Part], ...]

    @classmethod
    def between(cls, old: Mapping[str, _Part], new: Mapping[str, _Part]) -> "_Parts[_Part]":
        if old is new:
            return cls((), (), ())
        if list(old) == list(new):
            pairs = zip(old.values(), new.values(), strict=True)
            return cls(
                (), tuple(part for was, part in pairs if was is not part and was != part), ()
            )
        if [i for i in old if i in new] != [i for i in new if i in old]:
            return cls(tuple(old), (), tuple(enumerate(new.values())))
        differing = [
            (place, part)
            for place, (part_id, part) in enumerate(new.items())
            if (was := old.get(part_id)) is not part and was != part
        ]
        return cls(
            tuple(old.keys() - new.keys()),
            tuple(part for _, part in differing if part.id in old),
            tuple((place, part) for place, part in differing if part.id not in old),
        )

    def __bool__(self) -> bool:
        return bool(self.removed or self.replaced or self.added)

    @property
    def new(self) -> list[_Part]:
        return [*self.replaced, *(part for _, part in self.added)]

    def apply(self, old: Mapping[str, _Part]) -> Mapping[str, _Part]:
        if not self:
            return old
        parts = dict(old)
        for part_id in self.removed:
            del parts[part_id]
        parts.update((part.id, part) for part in self.replaced)
        if not self.added or self.added[0][0] == len(parts):
            return parts | {part.id: part for _, part in self.added}
        kept, added = iter(parts.values()), dict(self.added)
        merged = (added.get(place) or next(kept) for place in range(len(parts) + len(added)))
        return {part.id: part for part in merged}


@dataclass(frozen=True, slots=True)
class Change:
    nodes: _Parts[Node]
    links: _Parts[Link]
    others: Mapping[str, Any]

    @classmethod
    def between(cls, old: Building, new: Building) -> "Change":
        others = {
            name: value
            for name in _OTHER_FIELDS
            if (value := getattr(new, name)) is not getattr(old, name)
            and value != getattr(old, name)
        }
        return cls(
            _Parts.between(old.nodes, new.nodes), _Parts.between(old.links, new.links), others
        )

    def __bool__(self) -> bool:
        return bool(self.nodes or self.links or self.others)

    def apply(self, old: Building) -> Building:
        nodes, links = self.nodes.apply(old.nodes), self.links.apply(old.links)
        return replace(old, nodes=nodes, links=links, **self.others)

    def faults(self) -> list[str]:
        """What is wrong with the figures that the change brings in."""
        found = [(node.label, node_faults(node)) for node in self.nodes.new]
        found += [(link.label, link_faults(link)) for link in self.links.new]
        found += [(floor.label, floor_faults(floor)) for floor in self.others.get("floors", ())]
        return [f"{part}, {name}: {cause}." for part, faults in found for name, cause in faults]
