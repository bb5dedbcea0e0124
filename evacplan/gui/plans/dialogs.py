"""The questions that a floor plan raises: which page, and how far."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFrame, QLineEdit, QListWidget, QWidget

from evacplan.errors import InputError
from evacplan.formats.plans.pdf import page_preview
from evacplan.formats.plans.source import Source
from evacplan.gui.widgets import column, label, row, set_ink
from evacplan.gui.workspace import Workspace
from evacplan.model.units import Units, parse_length
from evacplan.render.underlay_image import as_qimage

PREVIEW_LANE = "plan preview"
_PREVIEW_PX = 460
_Button = QDialogButtonBox.StandardButton


def _buttons(dialog: QDialog, accept_text: str) -> QDialogButtonBox:
    buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
    buttons.button(_Button.Ok).setText(accept_text)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


class PageDialog(QDialog):
    """Whoever shows it drops `PREVIEW_LANE` afterwards."""

    def __init__(
        self, parent: QWidget, workspace: Workspace, source: Source, count: int, floor_label: str
    ) -> None:
        super().__init__(parent)
        self._jobs, self._source = workspace.jobs, source
        self.setWindowTitle("Choose the page")
        self.pages = QListWidget()
        self.pages.setAccessibleName("Pages")
        self.pages.setFixedWidth(120)
        self.pages.setUniformItemSizes(True)
        self.pages.addItems([f"Page {number}" for number in range(1, count + 1)])
        self.preview = label()
        self.preview.setAccessibleName("Preview of the page")
        self.preview.setFrameShape(QFrame.Shape.StyledPanel)
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.preview.setFixedSize(_PREVIEW_PX + 12, _PREVIEW_PX + 12)
        question = label(f"Which page of {source.name} shows {floor_label}?")
        buttons = _buttons(self, "Use this page")
        self.setLayout(
            column(question, row(self.pages, self.preview), buttons, margin=12, spacing=10)
        )
        self.pages.currentRowChanged.connect(self._ask_for_preview)
        self.pages.itemDoubleClicked.connect(self.accept)

    def _ask_for_preview(self, index: int) -> None:
        source, side_px = self._source, round(_PREVIEW_PX * self.devicePixelRatioF())
        self.preview.setText("Drawing the page…")
        self._jobs.start(
            PREVIEW_LANE,
            "Drawing the page",
            lambda _: as_qimage(page_preview(source, index, side_px)),
            self._show_preview,
            self.preview.setText,
            quiet=True,
        )

    def _show_preview(self, image: QImage) -> None:
        image.setDevicePixelRatio(self.devicePixelRatioF())
        self.preview.setPixmap(QPixmap.fromImage(image))


class DistanceDialog(QDialog):
    """`metres` is None until the field holds a usable length.

    `span` is how many times as long as that distance the whole plan is.
    """

    def __init__(
        self, parent: QWidget, workspace: Workspace, span: float, now_m: float | None
    ) -> None:
        super().__init__(parent)
        self._units, self._theme, self._span = workspace.view.units, workspace.view.theme, span
        self.metres: float | None = None
        self.setWindowTitle("Set the scale")
        self.setMinimumWidth(380)
        question = "How far apart are these two points in the real building?"
        if now_m is not None:
            question += f" At the present scale it is {self._units.length(now_m)}."
        self.field = QLineEdit()
        self.field.setAccessibleName("Distance")
        self.field.setPlaceholderText(
            "Such as 12.5 or 900 mm" if self._units is Units.METRIC else "Such as 40 or 12'-6\""
        )
        self.reading = label()
        buttons = _buttons(self, "Set the scale")
        self._ok = buttons.button(_Button.Ok)
        entry = row(self.field, label(self._units.length_unit, wrap=False), grow=self.field)
        self.setLayout(
            column(label(question), entry, self.reading, None, buttons, margin=12, spacing=8)
        )
        self.field.textChanged.connect(self._read)
        self._read("")

    def _read(self, text: str) -> None:
        self.metres, words = None, " "
        try:
            if text.strip():
                metres = parse_length(text, self._units.length_unit)
                if metres <= 0:
                    raise InputError("The distance must be more than zero")
                self.metres = metres
                words = f"That makes the whole plan {self._units.length(metres * self._span)} long."
        except InputError as error:
            words = f"{error}."
        self.reading.setText(words)
        set_ink(self.reading, self._theme.danger if self.metres is None else self._theme.muted)
        self._ok.setEnabled(self.metres is not None)
