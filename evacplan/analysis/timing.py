"""How long each arc takes to walk, and how many people a second it lets in."""

import numpy as np

from evacplan.analysis.graph import Graph
from evacplan.errors import InputError
from evacplan.model import measures
from evacplan.model.names import some_of

TICKS_A_SECOND = 10_000_000
"""Times are whole ticks, so that the two halves of a link add up to exactly the whole."""

LEAST_FLOW_PER_S = 1e-4
_LONGEST_WALK_S = 1_000_000


class Timing:
    """Arrays are by arc. One with less than the least flow is not `usable`: it passes nobody."""

    def __init__(self, graph: Graph) -> None:
        self.graph, building = graph, graph.building
        climbs = (graph.level[graph.arc_to] > graph.level[graph.arc_from]).tolist()
        ways = list(zip((graph.links[i] for i in graph.arc_link.tolist()), climbs, strict=True))
        self.paces = [measures.pace(building, link, climbing=up) for link, up in ways]
        flows = [measures.flow_per_s(building, link, climbing=up) for link, up in ways]
        self.flow_per_s = np.array([flow for flow, _ in flows], float)
        self.flow_assumed = np.array([origin == "assumed" for _, origin in flows], bool)
        self.usable = self.flow_per_s >= LEAST_FLOW_PER_S
        speeds = np.array([pace.speed_m_per_s for pace in self.paces], float)
        ticks = graph.length_cm[graph.arc_link] * np.round(TICKS_A_SECOND / 100 / speeds)
        if (ticks > _LONGEST_WALK_S * TICKS_A_SECOND).any():
            link = graph.links[graph.arc_link[ticks.argmax()]]
            raise InputError(
                f"{link.label} takes over {_LONGEST_WALK_S:,} s to walk. Check its length."
            )
        self.walk = ticks.astype(np.int64)

    @property
    def notes(self) -> list[str]:
        """A sentence on the open links that pass nobody, if there are any."""
        links = self.graph.building.links
        names = [links[i].label for i in self.graph.link_ids(np.flatnonzero(~self.usable))]
        cause = "the flow is zero, or the width is all boundary layer"
        return [f"Nobody passes {some_of(names, 5)}: {cause}."] if names else []
