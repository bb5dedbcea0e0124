"""The last word of an import: what was read, assumed and skipped."""

from collections import Counter

from evacplan.formats.loaded import Loaded
from evacplan.model import measures
from evacplan.model.names import counted


def summary(loaded: Loaded) -> str:
    building = loaded.building
    kinds = Counter(node.kind for node in building.nodes.values())
    places = [counted(kinds[kind], kind) for kind in ("room", "junction", "exit")]
    occupants = sum(measures.head_count(building, node) for node in building.nodes.values())
    reckoned = occupants - sum(node.occupants or 0 for node in building.nodes.values())
    share = "all" if reckoned == occupants else f"{reckoned:,} of them"
    by_area = f" ({share} from area and use)" if reckoned else ""
    untyped = [link for link in building.links.values() if link.length_m is None]
    lengths = Counter(measures.length_m(building, link)[1] for link in untyped)
    capacities = Counter(
        origin for _, origin in measures.capacities(building, building.links.values())
    )
    sentences = [
        f"Read {', '.join(places)} and {counted(len(building.links), 'link')} on "
        f"{counted(len(building.floors), 'floor')}, with {counted(occupants, 'occupant')}{by_area}."
    ]
    if lengths["measured"]:
        unit = ", taken as metres" if loaded.metres_presumed else ""
        sentences.append(f"Measured {counted(lengths['measured'], 'length')} from positions{unit}.")
    assumed = [
        counted(count, one, many)
        for count, one, many in (
            (lengths["assumed"], "length", ""),
            (capacities["assumed"], "capacity", "capacities"),
            (sum(link.kind_assumed for link in building.links.values()), "link kind", ""),
        )
        if count
    ]
    sentences.append(
        f"Assumed: {', '.join(assumed)}." if assumed else "No length or capacity was assumed."
    )
    if loaded.skipped is not None:
        skipped = [counted(count, what) for what, count in loaded.skipped.items() if count]
        sentences.append(f"Skipped: {', '.join(skipped) or 'nothing'}.")
    return " ".join(sentences)
