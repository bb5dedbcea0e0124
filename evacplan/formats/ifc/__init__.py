"""An architect's IFC model as a building.

`source` checks the file and `process` hands it to another process, which alone imports the
geometry libraries: `worker` is its entry, and `assembly` gives the order of the work.
"""

import tempfile
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from evacplan.errors import InputError
from evacplan.formats.ifc import process, source
from evacplan.formats.loaded import Loaded
from evacplan.model.building import Building
from evacplan.model.validation import building_faults
from evacplan.progress import Progress, unwatched

_LIBRARIES = ("ifcopenshell", "shapely")


def read(path: Path, progress: Progress = unwatched) -> Loaded:
    """The building in an `.ifc` or `.ifczip` file. Its exits are proposals."""
    if not all(find_spec(name) for name in _LIBRARIES):
        raise InputError(
            f"{path}: reading IFC needs evacplan's extra 'ifc', which is not installed. Install "
            "evacplan again with [ifc] after the name of its file or folder, "
            'as in: python -m pip install ".[ifc]"'
        )
    progress(f"Reading {path.name}", None)
    content, notes = source.model_text(path)
    with tempfile.TemporaryDirectory(prefix="evacplan-", ignore_cleanup_errors=True) as folder:
        copy = Path(folder) / "model.ifc"
        try:
            copy.write_bytes(content)
            del content
            result = process.convert(copy, progress)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        except OSError as error:
            raise InputError(f"{path}: it cannot be read: {error.strerror or error}.") from error
    building = Building.of(
        result.nodes, result.links, floors=result.floors, description=result.description
    )
    if faults := building_faults(building):
        raise InputError.of([f"{path}: {fault}" for fault in faults])
    name = path.stem.encode(errors="replace").decode()
    return Loaded(replace(building, name=name), (*result.notes, *notes), exits_proposed=True)
