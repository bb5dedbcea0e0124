"""From the workspace to the scene that the map draws."""

from evacplan.analysis.wording import people
from evacplan.gui.view_state import Colouring
from evacplan.gui.workspace import Workspace
from evacplan.render.route import Trail, answer_trails
from evacplan.render.scene import Layer, Scene, Tints, stacked_layers
from evacplan.render.shapes import FloorShapes
from evacplan.render.theme import Theme
from evacplan.render.tints import catchment_tints, distance_tints


class Scenes:
    """Keeps each floor's shapes between frames."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._shapes: dict[str, FloorShapes] = {}

    def shapes(self, floor_id: str) -> FloorShapes:
        building, kept = self._workspace.building, self._shapes.get(floor_id)
        if kept is None or kept.building is not building:
            self._shapes = {i: old for i, old in self._shapes.items() if i in building.levels}
            kept = self._shapes[floor_id] = FloorShapes(building, floor_id, kept)
        return kept

    def forget(self) -> None:
        self._shapes.clear()

    def scene(self, theme: Theme) -> Scene:
        ws = self._workspace
        view, answer = ws.view, None if ws.view.overlay else ws.inquiry.answer
        if view.stacked:
            layers = stacked_layers([self.shapes(floor.id) for floor in ws.building.floors])
        else:
            layers = [Layer(self.shapes(view.floor_id))]
        level, editing = ws.building.levels[view.floor_id], view.editing and not view.stacked
        below = view.show_below and level and not view.stacked
        return Scene(
            ws.building,
            layers,
            theme,
            view.units,
            stacked=view.stacked,
            scenario=ws.choice.scenario,
            crowd=answer.least_capacity if answer else 0,
            origin=None if view.overlay else ws.inquiry.node_id,
            tints=self._tints(theme),
            editing=editing,
            grid=editing and view.grid,
            below=self.shapes(ws.building.floors[level - 1].id) if below else None,
        )

    def trails(self) -> list[Trail]:
        """The answer's route, and over it the one being previewed."""
        inquiry, theme = self._workspace.inquiry, self._workspace.view.theme
        if inquiry.answer is None or self._workspace.view.overlay:
            return []
        trails = answer_trails(inquiry.answer, theme)
        if inquiry.preview not in (None, inquiry.answer.step):
            route = inquiry.answer.staircase[inquiry.preview or 0]
            trails.append(Trail(route, theme.preview, dashed=True, width=4))
        return trails

    def _tints(self, theme: Theme) -> Tints | None:
        ws = self._workspace
        view, solved, answer = ws.view, ws.analyst.solved, ws.inquiry.answer
        if view.colouring is Colouring.PLAIN or solved is None:
            return None
        building = solved.routes.building
        nodes = building.rooms if view.stacked else building.nodes_on.get(view.floor_id, [])
        crowd = answer.crowd if answer and view.colouring.for_crowd else None
        rows = solved.overview.rooms(crowd, [node for node in nodes if node.kind == "room"])
        if view.colouring in (Colouring.EXIT_FOR_CROWD, Colouring.EXIT_FOR_OWN):
            return catchment_tints(building, rows, theme)
        title = f"Distance to safety for {people(crowd) if crowd else 'own occupants'}"
        return distance_tints(rows, solved.overview.span_m(crowd), title, theme, view.units)
