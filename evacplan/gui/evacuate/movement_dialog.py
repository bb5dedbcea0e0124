"""Choosing and editing how fast people walk, and how many a width lets through."""

import numpy as np
from msgspec.structs import astuple, replace
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QWidget,
)

from evacplan.errors import InputError
from evacplan.gui.evacuate.stair_shapes import StairShape, stair_shapes
from evacplan.gui.inputs import ChoiceBox
from evacplan.gui.widgets import column, label, set_ink
from evacplan.model.movement import SHIPPED_MOVEMENTS, Movement, Pace, default_movement
from evacplan.model.parts import LINK_KINDS
from evacplan.model.units import parse_area, parse_length, parse_number
from evacplan.model.validation import movement_faults
from evacplan.render.theme import Theme

_UP, _STAIR = "stair_up", "kinds.stair"
_ROWS = {f"kinds.{kind}": kind.capitalize() for kind in LINK_KINDS} | {_UP: "Stair, going up"}
_COLUMNS = {
    "speed": ("Speed", "m/s"),
    "specific_flow": ("Flow", "people/s a metre"),
    "boundary": ("Boundary layer", "m a side"),
}
_OTHERS = {
    "riser": ("Riser", "m", "With the tread, it gives a stair's length from its height"),
    "tread": ("Tread", "m", "With the riser, it gives a stair's length from its height"),
    "capacity_time": ("Time to pass a capacity", "s", "For a link with a capacity and no width"),
    "standing_area": ("Area for each in a queue", "m²", "Leave it empty to judge no queue's size"),
}
_LENGTHS = ("boundary", "riser", "tread")
_EDITED = ", edited"


class MovementDialog(QDialog):
    """`fields` go by their keys in a movement file. `movement` is None while one is wrong."""

    def __init__(self, parent: QWidget, movement: Movement, theme: Theme) -> None:
        super().__init__(parent)
        self.setWindowTitle("Movement figures")
        self.movement: Movement | None = movement
        self._base = movement
        self._sets = [default_movement(name) for name in SHIPPED_MOVEMENTS]
        self._sets += [movement] * (movement not in self._sets)
        self.fields: dict[str, QLineEdit] = {}
        self.sets = ChoiceBox("Set", "Fill in every figure from a set")
        self.shapes = ChoiceBox("Stair shape", "Fill in the figures for stairs")
        self.shapes.setPlaceholderText("Other")
        self.source, self.fault = label(), label()
        set_ink(self.source, theme.muted)
        set_ink(self.fault, theme.danger)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        self.ok = buttons.button(standard.Ok)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        top = QFormLayout()
        top.addRow("&Start from", self.sets)
        top.addRow("Stair s&hape", self.shapes)
        parts = (top, self._grid(), self.source, None, self.fault, buttons)
        self.setLayout(column(*parts, margin=12, spacing=10))
        self.resize(560, self.sizeHint().height() + 50)
        self.sets.show_choices(
            list(enumerate(s.title for s in self._sets)), self._sets.index(movement)
        )
        self.sets.activated.connect(lambda number: self._start_from(self._sets[number]))
        self.shapes.activated.connect(lambda number: self._take_shape(stair_shapes()[number]))
        self._start_from(movement)

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        for x, (title, unit) in enumerate(_COLUMNS.values(), 1):
            grid.addWidget(label(f"{title}\n({unit})", wrap=False), 0, x)
        for y, (key, kind) in enumerate(_ROWS.items(), 1):
            grid.addWidget(label(kind, wrap=False), y, 0)
            for x, (part, (title, _)) in enumerate(_COLUMNS.items(), 1):
                field = self._field(f"{key}.{part}", f"{kind}, {title.lower()}")
                field.setPlaceholderText("as going down" if key == _UP else "")
                grid.addWidget(field, y, x)
        for y, (key, (title, unit, tip)) in enumerate(_OTHERS.items(), len(_ROWS) + 1):
            grid.addWidget(label(f"{title} ({unit})", wrap=False), y, 0)
            grid.addWidget(self._field(key, title), y, 1)
            self.fields[key].setToolTip(tip)
        return grid

    def _field(self, key: str, name: str) -> QLineEdit:
        field = self.fields[key] = QLineEdit()
        field.setAccessibleName(name)
        field.textEdited.connect(self._judge)
        return field

    def _start_from(self, movement: Movement) -> None:
        self._base = movement
        for kind, pace in movement.kinds.items():
            self._put_pace(f"kinds.{kind}", pace)
        self._put_pace(_UP, movement.stair_up)
        self._put(riser=movement.riser_m, tread=movement.tread_m)
        self._put(capacity_time=movement.capacity_time_s, standing_area=movement.standing_area_m2)
        self._judge()

    def _take_shape(self, shape: StairShape) -> None:
        self._put_pace(_STAIR, shape.pace)
        self._put(riser=shape.riser_m, tread=shape.tread_m)
        self._judge()

    def _put_pace(self, key: str, pace: Pace | None) -> None:
        values = astuple(pace) if pace else [None] * len(_COLUMNS)
        self._put(**{f"{key}.{part}": v for part, v in zip(_COLUMNS, values, strict=True)})

    def _put(self, **values: float | None) -> None:
        for key, value in values.items():
            text = "" if value is None else np.format_float_positional(value, trim="-")
            self.fields[key].setText(text)

    def _blank(self, key: str) -> bool:
        return not self.fields[key].text().strip()

    def _figure(self, key: str) -> float:
        text = self.fields[key].text()
        if self._blank(key):
            raise InputError(f"{key}: it is missing.")
        try:
            if key == "standing_area":
                return parse_area(text)
            return parse_length(text) if key.endswith(_LENGTHS) else float(parse_number(text))
        except InputError as error:
            raise InputError(f"{key}: {error}.") from None

    def _pace(self, key: str) -> Pace:
        return Pace(*(self._figure(f"{key}.{part}") for part in _COLUMNS))

    def _typed(self) -> Movement:
        as_down = all(self._blank(f"{_UP}.{part}") for part in _COLUMNS)
        typed = replace(
            self._base,
            kinds={kind: self._pace(f"kinds.{kind}") for kind in LINK_KINDS},
            stair_up=None if as_down else self._pace(_UP),
            riser_m=self._figure("riser"),
            tread_m=self._figure("tread"),
            capacity_time_s=self._figure("capacity_time"),
            standing_area_m2=None
            if self._blank("standing_area")
            else self._figure("standing_area"),
        )
        if fault := next(movement_faults(typed), None):
            raise InputError(fault)
        for known in self._sets:
            if replace(typed, name=known.name, title=known.title, source=known.source) == known:
                return known
        if typed.title.endswith(_EDITED):
            return typed
        # Reports cite the title and source, which must not pass changed figures off as published.
        source = f"Edited for this building. Before that: {typed.source}"
        return replace(typed, title=typed.title + _EDITED, source=source)

    def _judge(self) -> None:
        try:
            self.movement = movement = self._typed()
        except InputError as error:
            key, _, cause = str(error).partition(": ")
            self.movement = None
            self.fault.setText(f"{self.fields[key].accessibleName()}: {cause}")
        else:
            self.fault.setText("")
            self.source.setText(f"{movement.title}. {movement.source}.")
            own, shapes = (
                (movement.riser_m, movement.tread_m, movement.kinds["stair"]),
                stair_shapes(),
            )
            chosen = next((i for i, shape in enumerate(shapes) if astuple(shape) == own), None)
            self.shapes.show_choices(list(enumerate(shape.title for shape in shapes)), chosen)
        self.ok.setEnabled(self.movement is not None)
