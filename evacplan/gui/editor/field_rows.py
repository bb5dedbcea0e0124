"""One row of the inspector for each kind of field."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QCheckBox, QWidget

from evacplan.editing.field_kinds import Choice, Field, Figure, Flag, Part
from evacplan.editing.fields import parsed
from evacplan.gui.inputs import ChoiceBox, Entry
from evacplan.gui.widgets import action, label, set_ink, tool_button
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import Link

SEVERAL = "(several)"
_Value = TypeVar("_Value")


def _common(values: Iterable[_Value], several: _Value) -> _Value:
    """What all have in common. It stops at the first difference, as there may be thousands."""
    each = iter(values)
    first = next(each)
    return first if all(value == first for value in each) else several


class FieldRow(QObject):
    """`enter` is called with a function that gives the new value, or raises if there is none."""

    editor: QWidget

    def __init__(
        self, workspace: Workspace, field: Field, enter: Callable[[Field, Callable[[], Any]], None]
    ) -> None:
        super().__init__(workspace)
        self.workspace, self.field, self._enter = workspace, field, enter
        self.caption = label(field.title, wrap=False)
        self.origin = label(scale=0.9, wrap=False)
        self.reset = tool_button(
            action(self, "Reset", "undo", "", "Forget the typed figure", lambda: self.choose(None))
        )
        self.reset.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def choose(self, value: Any) -> None:
        self._enter(self.field, lambda: value)

    def show(self, parts: Sequence[Part]) -> None:
        ws, field = self.workspace, self.field
        self.editor.setEnabled(len(parts) == 1 or not field.single)
        measurable = isinstance(field, Figure) and field.measure is not None

        def origin(part: Part) -> str:
            supplied = field.supplied(ws.building, part, ws.view.units)
            return (
                supplied[1]
                if supplied
                else "typed" * (measurable and field.value(part) is not None)
            )

        word = _common(map(origin, parts), "mixed")
        if word == "mixed" and any(origin(part) == "assumed" for part in parts):
            word = "some assumed"
        if word == "derived":
            no_width = isinstance(parts[0], Link) and parts[0].width_m is None
            word = "from capacity" if no_width else "from width"
            word = word if isinstance(parts[0], Link) else "from area"
        self.origin.setText(word)
        set_ink(self.origin, ws.view.theme.warning if "assumed" in word else ws.view.theme.muted)
        self.reset.setVisible(measurable and any(field.value(p) is not None for p in parts))


class TextRow(FieldRow):
    editor: Entry

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.editor = Entry(self.field.title, self.field.tip)
        self.editor.entered.connect(self._entered)

    def _entered(self) -> None:
        ws, text = self.workspace, self.editor.text()
        self._enter(self.field, lambda: parsed(self.field, text, ws.building, ws.view.units))

    def show(self, parts: Sequence[Part]) -> None:
        super().show(parts)
        building, units, field = self.workspace.building, self.workspace.view.units, self.field
        unit = f" {field.unit(units)}".rstrip() if isinstance(field, Figure) else ""

        def texts(part: Part) -> tuple[str, str]:
            typed, supplied = (
                field.text(building, part, units),
                field.supplied(building, part, units),
            )
            stand_in = part.label if field.attribute == "name" else ""
            return typed and typed + unit, supplied[0] + unit if supplied else stand_in * (
                not typed
            )

        if field.attribute == "use":
            rule = building.rules.occupancy
            self.editor.suggest(sorted([*rule.area_per_person_m2, *rule.same_as]) if rule else [])
        self.editor.show_text(*_common(map(texts, parts), ("", SEVERAL)))


class ChoiceRow(FieldRow):
    editor: ChoiceBox

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.editor = ChoiceBox(self.field.title, self.field.tip)
        self.editor.setPlaceholderText(SEVERAL)
        self.editor.activated.connect(lambda: self.choose(self.editor.currentData()))

    def show(self, parts: Sequence[Part]) -> None:
        super().show(parts)
        choices = self.field.choices(self.workspace.building)
        self.editor.show_choices(list(choices.items()), _common(map(self.field.value, parts), None))


class FlagRow(FieldRow):
    editor: QCheckBox

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.editor = QCheckBox()
        self.editor.setAccessibleName(self.field.title)
        self.editor.setToolTip(self.field.tip)
        self.editor.clicked.connect(self.choose)

    def show(self, parts: Sequence[Part]) -> None:
        super().show(parts)
        value = _common(map(self.field.value, parts), None)
        states: dict[object, Qt.CheckState] = {
            True: Qt.CheckState.Checked,
            False: Qt.CheckState.Unchecked,
        }
        self.editor.setCheckState(states.get(value, Qt.CheckState.PartiallyChecked))
        self.editor.setTristate(value is None)


def row_type(field: Field) -> type[FieldRow]:
    return (
        FlagRow if isinstance(field, Flag) else ChoiceRow if isinstance(field, Choice) else TextRow
    )
