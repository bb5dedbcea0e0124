"""The load and the findings of checks, as marks on the map."""

import numpy as np

from evacplan.analysis.answer import marked
from evacplan.analysis.checks.findings import Finding
from evacplan.analysis.routes import Routes
from evacplan.render.overlays import Marks

_NEARLY_FULL = 0.8
_NOTED = 0.4


def load_marks(routes: Routes) -> Marks:
    """The fuller links say their load and capacity, the fullest first."""
    graph, loads, capacity = routes.graph, routes.shared.governing, routes.shared.capacity
    used = np.flatnonzero(loads)
    shares = loads[used] / capacity[used]
    links, notes = {}, {}
    for share, number in sorted(zip(shares.tolist(), used.tolist(), strict=True), reverse=True):
        link_id = graph.links[number].id
        links[link_id] = "danger" if share > 1 else "warning" if share > _NEARLY_FULL else "exit"
        if share > _NOTED or len(used) < 30:
            text = f"{loads[number]:,} {'>' if share > 1 else 'of'} {capacity[number]:,}"
            notes[link_id] = marked(text, graph.capacity_assumed[number])
    key = [("exit", "Fits"), ("warning", f"Over {_NEARLY_FULL:.0%} full"), ("danger", "Overloaded")]
    return Marks(links, notes=notes, key=key)


def finding_marks(finding: Finding) -> Marks:
    lead_in = (finding.floor, finding.lead_in) if finding.floor and finding.lead_in else None
    return Marks(
        dict.fromkeys(finding.links, "danger"),
        dict.fromkeys(finding.nodes, "warning"),
        key=[("danger", "What was measured")] if finding.links else [],
        lead_in=lead_in,
    )
