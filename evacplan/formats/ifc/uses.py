"""What a room is used for, going by its name."""

import re

from evacplan.model.names import searchable

_USES = {
    "office": "office offices buro buero einzelburo gruppenburo grossraumburo kantoor oficina",
    "classroom": "classroom klassenraum klassenzimmer seminarraum unterrichtsraum klaslokaal",
    "kitchen": "kitchen kuche kueche keuken cuisine cocina",
    "storage": "storage store storeroom lager lagerraum abstellraum berging almacen",
    "residential": "bedroom living schlafzimmer wohnzimmer wohnen kinderzimmer slaapkamer "
    "woonkamer dormitorio",
}
_LIFTS = {
    *("lift", "elevator", "elev", "hoistway", "liftshaft", "liftschacht", "ascenseur", "ascensor"),
    *("aufzug", "aufzugschacht", "aufzugsschacht", "fahrstuhl", "ascensore", "hiss", "hissi"),
}
_SHAFTS = {"shaft", "schacht", "riser", "duct", "void", "luftraum", "installationsschacht"}
_PLAIN = {"room", "raum", "area", "space", "open", "plan", "private", "master", "main", "car"}
_PLAIN |= {"passenger", "goods", "service", "freight"}
_PLAIN |= {"north", "south", "east", "west", "nord", "sud", "sued", "ost"}


def exit_name(door_id: str) -> str:
    return f"Exit {door_id}"


def use_of(name: str) -> str:
    """Only if the name says nothing else: an "Office corridor" is no office."""
    words = _words(name)
    return next((use for use, known in _USES.items() if words and words <= {*known.split()}), "")


def names_a_lift(name: str) -> bool:
    words = _words(name) - _SHAFTS
    return bool(words) and words <= _LIFTS


def names_a_shaft(name: str) -> bool:
    words = _words(name)
    return bool(words) and words <= _SHAFTS


def _words(name: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]{3,}", searchable(name))) - _PLAIN
