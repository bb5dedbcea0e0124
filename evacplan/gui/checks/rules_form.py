"""Choosing the rule set, and what it needs to know about the building."""

from dataclasses import replace
from typing import Any

from msgspec.structs import replace as with_fields
from PySide6.QtWidgets import QCheckBox, QWidget

from evacplan.errors import OutputError
from evacplan.formats.figures import read_rules
from evacplan.formats.files import write_atomically
from evacplan.gui.inputs import ChoiceBox
from evacplan.gui.widgets import column, row
from evacplan.gui.workspace import Workspace
from evacplan.model.rules import SHIPPED_RULES, RuleSet, default_rules, shipped_text

OWN, LOAD, COPY = "own", "load", "copy"


def _plain(rules: RuleSet) -> RuleSet:
    return with_fields(rules, group="", sprinklers=False, voice_alarm=False)


class RulesForm(QWidget):
    """The choices are part of the building, and so are saved and undone with it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.rule_set = ChoiceBox("Rule set", "The rules that give capacities and limits")
        self.group = ChoiceBox("Use group", "What the building is used for")
        self.sprinklers, self.voice_alarm = QCheckBox("Sprinklers"), QCheckBox("Voice alarm")
        facts = row(self.group, self.sprinklers, self.voice_alarm, grow=self.group)
        self.setLayout(column(self.rule_set, facts, spacing=4))
        self.rule_set.activated.connect(self._choose)
        self.group.activated.connect(lambda: self._set(group=self.group.currentData()))
        self.sprinklers.clicked.connect(lambda on: self._set(sprinklers=on))
        self.voice_alarm.clicked.connect(lambda on: self._set(voice_alarm=on))

    def refresh(self) -> None:
        rules = self._workspace.building.rules
        shipped = {name: default_rules(name) for name in SHIPPED_RULES}
        chosen = next((name for name, own in shipped.items() if _plain(own) == _plain(rules)), OWN)
        choices = [(name, own.title) for name, own in shipped.items()]
        choices += [(OWN, f"This building's own: {rules.title}")] * (chosen == OWN)
        choices += [(LOAD, "Load a rule file…")] + [(COPY, "Save a copy to edit…")] * (
            chosen != OWN
        )
        self.rule_set.show_choices(choices, chosen)
        groups = [
            (name, group.title if group.title.lower() == name.lower() else f"{name}: {group.title}")
            for name, group in rules.groups.items()
        ]
        self.group.show_choices(groups, rules.group)
        self.sprinklers.setChecked(rules.sprinklers)
        self.voice_alarm.setChecked(rules.voice_alarm)
        self.group.setVisible(bool(groups))
        self.sprinklers.setVisible(rules.heeds_sprinklers)
        self.voice_alarm.setVisible(rules.capacity.reduced is not None)

    def _set(self, **facts: Any) -> None:
        self._workspace.edit(
            "Change the rules", lambda b: replace(b, rules=with_fields(b.rules, **facts))
        )

    def _choose(self) -> None:
        ws, choice = self._workspace, self.rule_set.currentData()
        if choice == COPY:
            self._save_copy()
        elif choice == LOAD:
            folder = ws.settings.last_folder
            if path := ws.prompts.file_to_open("Load a rule file", folder, "Rule sets (*.toml)"):
                ws.edit("Load the rules", lambda b: replace(b, rules=read_rules(str(path))))
        elif choice != OWN and _plain(default_rules(choice)) != _plain(ws.building.rules):
            ws.edit("Change the rules", lambda b: replace(b, rules=default_rules(choice)))
        self.refresh()

    def _save_copy(self) -> None:
        ws = self._workspace
        name = ws.building.rules.name
        if path := ws.prompts.file_to_save(
            "Save a copy", ws.settings.last_folder / f"my-{name}.toml", "Rule set"
        ):
            try:
                write_atomically({path: shipped_text(name).encode()})
            except OutputError as error:
                ws.prompts.error("The copy was not saved", str(error))
            else:
                ws.said.emit(f"Saved {path}. Change it in a text editor, then load it here.")
