"""Which scenario is in force in the window."""

from msgspec.structs import replace as with_fields
from PySide6.QtCore import QObject, Signal

from evacplan.editing.scenarios import TRIAL, changes_nothing, followed
from evacplan.gui.document import Document
from evacplan.model.parts import NORMAL, Scenario


class ScenarioChoice(QObject):
    """The `trial` is a scenario that is not in the file. It waits while another one is chosen.

    `changed` is for the user's choices. What an edit changes comes with the document's signal.
    `wanted` is put in force when the next building opens, if it fits that building.
    """

    changed = Signal()
    said = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document, self._seen = document, document.committed
        self._name = NORMAL.name
        self.trial: Scenario | None = None
        self.on_trial = False
        self.wanted: Scenario | None = None
        document.opened.connect(self._start_afresh)
        document.changed.connect(self._follow)

    @property
    def scenario(self) -> Scenario:
        """The one in force. It mentions only what the building has."""
        if self.trial and self.on_trial:
            return followed(self.trial, self._seen, self._document.building)
        return self.named or NORMAL

    @property
    def named(self) -> Scenario | None:
        """The scenario in force, if it is one of the building's."""
        scenarios = () if self.on_trial else self._document.building.scenarios
        return next((scenario for scenario in scenarios if scenario.name == self._name), None)

    def choose(self, name: str | None) -> None:
        """None is the trial."""
        self._name, self.on_trial = name or NORMAL.name, name is None and self.trial is not None
        self.changed.emit()

    def try_out(self, scenario: Scenario) -> None:
        """Put this in force as the trial. One that changes nothing ends the trial."""
        self.trial = None if changes_nothing(scenario) else with_fields(scenario, name=TRIAL)
        self.choose(None)

    def clear(self) -> None:
        """Back to Normal. A trial in force ends."""
        if self.on_trial:
            self.trial = None
        self.choose(NORMAL.name)

    def _start_afresh(self) -> None:
        self._seen, self._name = self._document.committed, NORMAL.name
        self.trial, self.on_trial = None, False
        wanted, self.wanted = self.wanted, None
        if wanted is None or wanted == NORMAL:
            return
        if wanted in self._seen.scenarios:
            self._name = wanted.name
        elif followed(wanted, self._seen, self._seen) == wanted:
            self.trial, self.on_trial = with_fields(wanted, name=TRIAL), True
        else:
            self.said.emit("The scenario asked for does not fit this building: Normal is in force.")

    def _follow(self) -> None:
        old, new = self._seen, self._document.committed
        self._seen = new
        if self.trial and (trial := followed(self.trial, old, new)) != self.trial:
            if _size(trial) < _size(self.trial):
                self.said.emit("The trial has let go of what is no longer in the building.")
            self.trial = None if changes_nothing(trial) else trial
            self.on_trial &= self.trial is not None
        before, after = ([s.name for s in building.scenarios] for building in (old, new))
        if self._name in before and self._name not in after:
            if len(before) == len(after):
                self._name = after[before.index(self._name)]
            else:
                self.said.emit(f"The scenario {self._name} has gone, so Normal is in force.")
                self._name = NORMAL.name


def _size(scenario: Scenario) -> int:
    return len(scenario.closed_links) + len(scenario.closed_exits) + len(scenario.occupants)
