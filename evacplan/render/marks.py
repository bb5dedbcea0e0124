"""The load and the findings of checks, as marks on the map."""

import re
from collections.abc import Iterable

import numpy as np

from evacplan.analysis.checks.findings import Finding
from evacplan.analysis.routes import Routes
from evacplan.analysis.wording import marked
from evacplan.model.building import Building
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
    return Marks(links, notes=notes, key=key, about=whose_load(routes.building))


def whose_load(building: Building) -> str:
    if building.rules.capacity.storeys_together:
        return "Each link shows all storeys together"
    return "Each link shows the most from any one storey"


def failure_marks(building: Building, findings: Iterable[Finding]) -> Marks:
    """Many findings at once. The links and junctions that they name are tagged."""
    links: dict[str, str] = {}
    nodes: dict[str, str] = {}
    notes, node_notes = {}, {}
    for finding in findings:
        widened = [link.id for link in finding.widening]
        links |= dict.fromkeys([*finding.links, *widened], "danger")
        nodes |= dict.fromkeys(finding.nodes, "warning")
        near = list(finding.nodes)
        for link in (building.links[i] for i in (*finding.links, *widened)):
            near += [link.start, link.end]
            if link.id in widened or _names(finding, link.label):
                notes[link.id] = link.label
        for node in (building.nodes[i] for i in near):
            if node.kind == "junction" and not node.name and _names(finding, node.id):
                nodes[node.id], node_notes[node.id] = "warning", node.id
    key = [("danger", "What was measured")] * bool(links)
    key += [("warning", "Place concerned")] * bool(nodes)
    return Marks(links, nodes, notes, key, node_notes=node_notes)


def _names(finding: Finding, label: str) -> bool:
    message = finding.message
    return label in message and bool(re.search(rf"(?<!\w){re.escape(label)}(?!\w)", message))


def finding_marks(finding: Finding) -> Marks:
    lead_in = (finding.floor, finding.lead_in) if finding.floor and finding.lead_in else None
    return Marks(
        dict.fromkeys(finding.links, "danger"),
        dict.fromkeys(finding.nodes, "warning"),
        key=[("danger", "What was measured")] if finding.links else [],
        lead_in=lead_in,
    )
