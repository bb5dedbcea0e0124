"""The answer to the planner's question: this place, this crowd, which way?"""

from dataclasses import dataclass

from evacplan.analysis.routes import Route, Routes
from evacplan.model.parts import Node


@dataclass(frozen=True)
class Answer:
    routes: Routes
    node: Node
    crowd: int
    staircase: list[Route]

    @classmethod
    def of(cls, routes: Routes, node_id: str, crowd: int | None = None) -> "Answer":
        node = routes.building.node(node_id)
        crowd = routes.graph.own_crowd(node) if crowd is None else crowd
        return cls(routes, node, crowd, routes.staircase(node_id))

    @property
    def step(self) -> int | None:
        """Which step of the staircase answers for the crowd."""
        return next((i for i, r in enumerate(self.staircase) if r.up_to >= self.crowd), None)

    @property
    def route(self) -> Route | None:
        return None if self.step is None else self.staircase[self.step].for_crowd(self.crowd)

    @property
    def has_steps(self) -> bool:
        """Whether there is a staircase to show: the node has a route, and is not the goal."""
        return bool(self.staircase and self.staircase[0].links)

    @property
    def least_capacity(self) -> int:
        """What a link must carry to be of any use to the crowd; 0 if no width rules one out."""
        return 0 if self.routes.timing or self.node.kind == "exit" else self.crowd

    @property
    def nearest_route(self) -> Route | None:
        """The route or, for a crowd that none carries, the one that carries the most."""
        return self.route or (self.staircase[-1] if self.staircase else None)
