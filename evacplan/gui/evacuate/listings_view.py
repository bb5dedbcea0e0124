"""One of a plan's tables at a time."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from evacplan.gui.evacuate.results import Listing
from evacplan.gui.inputs import ChoiceBox
from evacplan.gui.panels.result_table import NOTHING, ResultTable
from evacplan.gui.widgets import column, label
from evacplan.gui.workspace import Workspace


class ListingsView(QWidget):
    """`chosen` comes with the subject of the row that the user goes to, or with none."""

    chosen = Signal(object)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._listings: dict[str, Listing] = {}
        self._wanted = ""
        self.chooser = ChoiceBox("Table", "What the table shows. Click a row to see it on the map")
        self.table = ResultTable(workspace, "Details of the evacuation")
        self.table.setMinimumHeight(70)
        self.empty = label()
        self.empty.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setLayout(column(self.chooser, self.table, self.empty, spacing=3))
        self.chooser.currentIndexChanged.connect(self._choose)
        self.table.chosen.connect(self._go)

    def show_listings(self, listings: dict[str, Listing]) -> None:
        self._listings = listings
        name = self._wanted if self._wanted in listings else next(iter(listings), "")
        self.chooser.show_choices([(each, each) for each in listings], name)
        listing = listings.get(name, Listing(NOTHING, ()))
        self.table.setVisible(bool(listing.subjects))
        self.empty.setVisible(not listing.subjects)
        self.empty.setText(listing.if_empty)
        self.table.resize(self.width(), self.table.height())
        self.table.show_table(listing.table)

    def _choose(self) -> None:
        self._wanted = self.chooser.currentData()
        self.table.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        self.show_listings(self._listings)
        self.table.scrollToTop()
        self.chosen.emit(())

    def _go(self, row: int) -> None:
        self.chosen.emit(self._listings[self.chooser.currentData()].subjects[row])
