"""The building against its rule set: one module for each family of rules."""

from evacplan.analysis.checks.findings import Checks
from evacplan.analysis.routes import Routes
from evacplan.model.units import Units
from evacplan.progress import Progress, unwatched

__all__ = ["Checks", "check"]


def check(routes: Routes, units: Units = Units.METRIC, progress: Progress = unwatched) -> Checks:
    """`routes` are the shortest to any exit."""
    # These load Numba and networkx.
    from evacplan.analysis.checks import capacity, distances, ways_out, widths
    from evacplan.analysis.checks.audit import Audit

    audit = Audit(routes, units, progress)
    rules = (
        ways_out.reachable,
        capacity.capacity,
        capacity.exit_loss,
        ways_out.exit_count,
        distances.travel_distance,
        distances.common_path,
        distances.dead_end,
        widths.min_width,
    )
    verdicts = []
    for done, rule in enumerate(rules):
        audit.share = done / len(rules)
        audit.watch()
        verdicts.append(rule(audit))
    return Checks(routes.building, verdicts)
