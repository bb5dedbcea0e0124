"""A building as a table of nodes and a table of links.

Reading has three stages, each of which can be replaced without the others: `delimited` turns
bytes into a `Table` of text, `columns` finds its `Layout`, and `assembly` builds the building.
"""

from evacplan.formats.tables.reader import read
from evacplan.formats.tables.writer import write

__all__ = ["read", "write"]
