"""A building as a table of nodes and a table of links, in text, a workbook or a graph file.

Reading has three stages, each of which can be replaced without the others: `source` turns files
into `Table`s of text, `columns` finds each one's `Layout`, and `assembly` builds the building.
"""

from evacplan.formats.tables.graphml_writer import write_graphml
from evacplan.formats.tables.reader import read
from evacplan.formats.tables.workbook_writer import write_workbook, write_workbook_template
from evacplan.formats.tables.writer import write_folder, write_folder_template

__all__ = [
    "read",
    "write_folder",
    "write_folder_template",
    "write_graphml",
    "write_workbook",
    "write_workbook_template",
]
