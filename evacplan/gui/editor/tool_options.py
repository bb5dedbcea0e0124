"""What the current tool gives to the links that it draws."""

from PySide6.QtWidgets import QCheckBox, QFormLayout, QFrame

from evacplan.editing.fields import WIDTH_FIELD, parsed
from evacplan.errors import InputError
from evacplan.gui.canvas.map_view import MapView
from evacplan.gui.inputs import ChoiceBox, Entry
from evacplan.gui.tools.shafts import StairTool
from evacplan.gui.tools.sketching import SketchingTool
from evacplan.gui.widgets import label, row
from evacplan.model.parts import LinkKind


class ToolOptions(QFrame):
    def __init__(self, map_view: MapView) -> None:
        super().__init__()
        self._map, self._workspace = map_view, map_view.workspace
        self.heading = label(bold=True)
        self.width_entry = Entry("Width of new links", WIDTH_FIELD.tip)
        self.lowest = ChoiceBox("Lowest floor served", "The lowest floor that it serves")
        self.highest = ChoiceBox("Highest floor served", "The highest floor that it serves")
        self.protected = QCheckBox("Fire-protected")
        self._served = row(self.lowest, label("to", wrap=False), self.highest)
        for box in (self.lowest, self.highest):
            self._served.setStretchFactor(box, 1)
            box.activated.connect(self._set_shaft)
        self._form = form = QFormLayout(self)
        form.setContentsMargins(6, 6, 6, 6)
        form.addRow(self.heading)
        form.addRow("Width", self.width_entry)
        form.addRow("Serves", self._served)
        form.addRow("", self.protected)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.protected.clicked.connect(self._set_shaft)
        self.width_entry.entered.connect(self._set_width)
        self.width_entry.left.connect(map_view.setFocus)

    @property
    def _kind(self) -> LinkKind | None:
        return self._map.tool.draws if isinstance(self._map.tool, SketchingTool) else None

    def refresh(self) -> None:
        ws, tool, kind = self._workspace, self._map.tool, self._kind
        self.setVisible(kind is not None)
        if kind is None:
            return
        units, typed = ws.view.units, ws.widths_m.get(kind)
        assumed = f"{units.width(ws.building.rules.defaults.width_m[kind])} (assumed)"
        self.heading.setText(f"The next {kind}")
        self.width_entry.show_text("" if typed is None else units.width(typed), assumed)
        self._form.setRowVisible(self._served, isinstance(tool, StairTool))
        self._form.setRowVisible(self.protected, isinstance(tool, StairTool))
        if isinstance(tool, StairTool):
            floors = [(floor.id, floor.label) for floor in ws.building.floors]
            self.lowest.show_choices(floors, tool.floors[0].id)
            self.highest.show_choices(floors, tool.floors[-1].id)
            self.protected.setChecked(tool.protected)

    def _set_width(self) -> None:
        ws, text = self._workspace, self.width_entry.text()
        try:
            if kind := self._kind:
                ws.widths_m[kind] = parsed(WIDTH_FIELD, text, ws.building, ws.view.units)
        except InputError as error:
            ws.prompts.error("The width was not changed", str(error))
        self.refresh()

    def _set_shaft(self) -> None:
        tool, floors = self._map.tool, self._workspace.building.floors
        if isinstance(tool, StairTool):
            lowest, highest = self.lowest.currentData(), self.highest.currentData()
            tool.serves = (
                None if lowest == floors[0].id else lowest,
                None if highest == floors[-1].id else highest,
            )
            tool.protected = self.protected.isChecked()
        self.refresh()
