"""Shortest Paths for All Flows (Shinn and Takaoka, ACSC 2014), on plain arrays.

>>> net = Network(3, tails=[0, 0, 1], heads=[2, 1, 2], costs=[1, 2, 2], capacities=[5, 9, 8])
>>> table = single_source(net, sources=[0])
>>> table.staircase(2)
[(1, 5.0), (4, 8.0)]
>>> table.path(2, flow=6)
[0, 1, 2]
"""

from evacplan.spaf.network import Network
from evacplan.spaf.solvers import all_pairs, single_source

__all__ = ["Network", "all_pairs", "single_source"]
