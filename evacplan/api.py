"""Loading a building from a script."""

import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path

from evacplan import formats
from evacplan.model.building import Building


def load(
    path: str | PathLike[str],
    *,
    nodes: str | PathLike[str] | None = None,
    exits: Iterable[str] = (),
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    positions: str | None = None,
    skip_missing: bool = False,
) -> Building:
    """Read a building from a file, or from a folder of `nodes.csv` and `links.csv`.

    With a links table, `nodes` is its nodes table. `exits` lists ids of nodes to treat as exits.
    `columns` gives fields' headers, as in `{"length": "Weg"}`, and `units` their units, as in
    `{"width": "mm"}`. `positions` is the unit of x and y, "degrees" or "schematic". With
    `skip_missing`, links that name a missing node are skipped.

    Whatever the reader merged, rounded or left out is issued as a warning. Bad input raises
    `EvacplanError`.
    """
    options = formats.ImportOptions(
        nodes=None if nodes is None else Path(nodes),
        exits=(exits,) if isinstance(exits, str) else tuple(exits),
        columns=columns or {},
        units=units or {},
        positions=positions,
        skip_missing=skip_missing,
    )
    loaded = formats.read(Path(path), options)
    for note in loaded.notes:
        warnings.warn(note, stacklevel=2)
    return loaded.building
