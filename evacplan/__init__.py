"""Plan how a building is evacuated: the shortest way out for every crowd size.

The names in `__all__`, here and in `evacplan.spaf`, are public. Everything else is internal.
"""

from evacplan.analysis.routes import Route, solve
from evacplan.api import load
from evacplan.errors import EvacplanError
from evacplan.version import __version__

__all__ = ["EvacplanError", "Route", "__version__", "load", "solve"]
