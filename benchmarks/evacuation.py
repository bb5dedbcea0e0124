"""Simulating and planning, beside jupedsim-network if the extra `benchmarks` is installed."""

import random
import resource
import warnings
from dataclasses import replace
from importlib.util import find_spec

from msgspec.structs import replace as with_fields

from benchmarks.buildings import tower
from benchmarks.measure import median_seconds, ms, print_head, print_row, seconds
from evacplan.analysis.evacuation.plans import Plans
from evacplan.analysis.graph import Graph
from evacplan.model import measures
from evacplan.model.building import Building
from evacplan.model.parts import NORMAL


def with_delays(building: Building) -> Building:
    """Rooms that start up to five minutes apart, which takes the planner several rounds."""
    rng = random.Random(2)
    rooms = {room.id: with_fields(room, delay_s=rng.randint(0, 300)) for room in building.rooms}
    return replace(building, nodes={**building.nodes, **rooms})


def peer(building: Building) -> tuple[float, float]:
    """The seconds that it takes, and the evacuation time that it gives."""
    from jupedsim_network import Network, NetworkSimulation, Population

    network, results = Network(), []
    for node in building.nodes.values():
        network.add_safe(node.id) if node.kind == "exit" else network.add_room(node.id, area=30)
    for link in building.links.values():
        pace = measures.pace(building, link)
        figures = {"specific_flow": pace.specific_flow, "boundary_layer": pace.boundary_m}
        length_m = measures.length_m(building, link)[0]
        network.connect(link.start, link.end, width=link.width_m, length=length_m, **figures)
    crowds = [Population(r.id, r.occupants, pre_movement=r.delay_s or 0) for r in building.rooms]
    with warnings.catch_warnings(action="ignore"):
        time_s = seconds(
            lambda: results.append(
                NetworkSimulation(network, crowds, t_max=1e5).run(1, record=False)
            )
        )
    return time_s, results[0].evacuation_time


def main() -> None:
    def plans(building: Building) -> Plans:
        return Plans(Graph(building, NORMAL))

    _warmed_up = plans(with_delays(tower(2))).balanced, plans(tower(2)).limits
    titles = (
        "Nearest",
        "Balanced",
        "Peak memory",
        "jupedsim-network",
        "Out in: nearest, balanced, bound",
    )
    print_head("Tower", "People", *titles)
    for floors, delayed in ((20, False), (20, True), (200, False)):
        building = with_delays(tower(floors, bays=25)) if delayed else tower(floors, bays=25)
        nearest_s = median_seconds(lambda b=building: plans(b))
        balanced_s = median_seconds(lambda b=building: plans(b).balanced)
        found, theirs = plans(building), ""
        times = (found.nearest.time_s, found.balanced.time_s, found.lower_bound_s)
        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
        if floors == 20 and find_spec("jupedsim_network"):
            took_s, out_s = peer(building)
            theirs = f"{ms(took_s)}; out in {out_s:,.0f} s"
        print_row(
            f"{len(building.rooms):,} rooms" + ", with delays" * delayed,
            f"{found.people:,}",
            ms(nearest_s),
            ms(balanced_s),
            f"{megabytes:.0f} MB",
            theirs,
            ", ".join(f"{time_s:,.0f} s" for time_s in times),
        )


if __name__ == "__main__":
    main()
