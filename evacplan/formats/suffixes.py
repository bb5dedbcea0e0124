"""The endings of the files that are imported."""

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
TABLE_SUFFIXES = (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES)
GRAPH_SUFFIXES = (".graphml", ".json")
IFC_SUFFIXES = (".ifc", ".ifczip")
