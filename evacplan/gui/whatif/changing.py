"""Changing the scenario in force: an undo step if it is in the file, and otherwise a trial."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace as with_fields
from PySide6.QtWidgets import QInputDialog

from evacplan.editing import scenarios
from evacplan.errors import InputError
from evacplan.gui.workspace import Workspace
from evacplan.model.parts import NORMAL, Scenario

ADD, START_AGAIN = "Add to that trial", "Start a new trial"
KEEP, GIVE_UP = "Keep as scenario…", "Discard the trial"
_LONGEST_PROPOSAL = 40


def change(workspace: Workspace, text: str, changed: Callable[[Scenario], Scenario]) -> None:
    choice = workspace.choice
    workspace.finishing.emit()
    if named := choice.named:
        workspace.edit(text, lambda b: scenarios.replaced(b, named.name, changed(named)))
        return
    start = choice.trial or NORMAL
    if choice.trial and not choice.on_trial:
        question = "An earlier trial has not been kept. A new one takes its place."
        if (reply := workspace.prompts.choose(text, question, [ADD, START_AGAIN])) is None:
            return
        start = start if reply == ADD else NORMAL
    choice.try_out(changed(start))


def keep(workspace: Workspace) -> bool:
    """Put the trial in the file, under a name that the user gives."""
    trial, building = workspace.choice.trial, workspace.building
    if trial is None:
        return False
    closed = [building.nodes[i].label for i in trial.closed_exits]
    closed += [building.links[i].label for i in trial.closed_links]
    names = " and ".join(dict.fromkeys(closed))
    proposal = f"{names} blocked" if 0 < len(names) <= _LONGEST_PROPOSAL else ""
    name = _ask_name(workspace, "Keep as scenario", proposal)
    if name is None:
        return False
    workspace.edit("Keep as scenario", partial(scenarios.added, scenario=trial, name=name))
    workspace.choice.trial = None
    workspace.choice.choose(name)
    return True


def rename(workspace: Workspace) -> None:
    named, text = workspace.choice.named, "Rename the scenario"
    if named and (name := _ask_name(workspace, text, named.name, own=named.name)):
        change(workspace, text, lambda scenario: with_fields(scenario, name=name))


def delete(workspace: Workspace) -> None:
    if named := workspace.choice.named:
        workspace.edit("Delete the scenario", partial(scenarios.deleted, name=named.name))
        workspace.said.emit(f"The scenario {named.name} was deleted. Undo brings it back.")


def _ask_name(
    workspace: Workspace, title: str, proposal: str, own: str | None = None
) -> str | None:
    dialog = QInputDialog(workspace.prompts.parent)
    dialog.setWindowTitle(title)
    dialog.setLabelText("Name")
    dialog.setTextValue(proposal)
    dialog.resize(380, dialog.sizeHint().height())
    name = None
    while name is None and workspace.prompts.run(dialog):
        try:
            name = scenarios.free_name(workspace.building, dialog.textValue(), own)
        except InputError as error:
            workspace.prompts.error(title, str(error))
    dialog.deleteLater()
    return name


def may_drop_trial(workspace: Workspace) -> bool:
    """A trial is work too, although it is not in the file."""
    if not workspace.choice.trial:
        return True
    text = "The trial in the What if panel has not been kept as a scenario."
    reply = workspace.prompts.choose("Keep the trial?", text, [KEEP, GIVE_UP])
    return keep(workspace) if reply == KEEP else reply == GIVE_UP
