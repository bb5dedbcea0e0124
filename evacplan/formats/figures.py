"""A rule set or movement figures, by the name of shipped ones or from a user's file."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from evacplan.errors import InputError
from evacplan.formats.files import read_bytes
from evacplan.model.figure_files import from_toml
from evacplan.model.movement import SHIPPED_MOVEMENTS, Movement, default_movement
from evacplan.model.rules import SHIPPED_RULES, RuleSet, default_rules
from evacplan.model.validation import movement_faults, rule_faults

_LARGEST_BYTES = 1_000_000
_Figures = TypeVar("_Figures", RuleSet, Movement)


def read_rules(name_or_path: str) -> RuleSet:
    if name_or_path.lower() in SHIPPED_RULES:
        return default_rules(name_or_path.lower())
    return _read(Path(name_or_path), RuleSet, rule_faults, SHIPPED_RULES)


def read_movement(name_or_path: str) -> Movement:
    if name_or_path.lower() in SHIPPED_MOVEMENTS:
        return default_movement(name_or_path.lower())
    return _read(Path(name_or_path), Movement, movement_faults, SHIPPED_MOVEMENTS)


def _read(
    path: Path,
    schema: type[_Figures],
    faults_of: Callable[[_Figures], Iterator[str]],
    names: tuple[str, ...],
) -> _Figures:
    if not path.suffix and not path.exists():
        raise InputError(f"'{path}' is neither a file nor one of {', '.join(names)}.")
    content = read_bytes(path, _LARGEST_BYTES)
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        # An older Windows editor. Figures and keys are ASCII, so only a title could suffer.
        text = content.decode("cp1252", errors="replace")
    figures = from_toml(
        text.replace("\xa0", " ").replace("\r\n", "\n").replace("\r", "\n"), str(path), schema
    )
    if faults := [f"{path}: {fault}" for fault in faults_of(figures)]:
        raise InputError.of(faults)
    return figures
