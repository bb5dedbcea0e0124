"""The entry point, and the choice of method."""

from collections.abc import Callable, Hashable, Iterable

import numpy as np

from evacplan.errors import InputError
from evacplan.spaf.network import Network
from evacplan.spaf.table import Table

METHODS = ("auto", "buckets", "per-flow")

LARGEST_BUCKET_COST = 2**24 - 1
"""The one-level queue has a bucket for every unit of the largest cost."""


def single_source(
    net: Network,
    sources: Iterable[Hashable],
    method: str = "auto",
    *,
    progress: Callable[[float], None] | None = None,
) -> Table:
    """Every vertex's shortest paths for all flows, from whichever of the sources is nearest.

    `progress` is called now and then with the share done; an exception from it ends the solve.
    """
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'. There are: {', '.join(METHODS)}.")
    numbers = np.array(list(dict.fromkeys(map(net.number, sources))), np.int64)
    too_long = net.largest_cost > LARGEST_BUCKET_COST
    if method == "buckets" and too_long:
        raise InputError(
            f"The method 'buckets' takes costs up to {LARGEST_BUCKET_COST:,}, and this network "
            f"has one of {net.largest_cost:,}. Use 'auto'."
        )
    # Importing a kernel loads Numba, which is slow enough to leave until a solve needs it.
    from evacplan.spaf.per_flow import per_flow
    from evacplan.spaf.search import search

    solver = per_flow if method == "per-flow" or too_long else search
    return Table(net, solver(net, numbers, progress or (lambda done: None)))
