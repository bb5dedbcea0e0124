"""What the process that reads a model tells the one that started it: a line of JSON each."""

import msgspec

from evacplan.model.parts import Floor, Link, Node


class Stage(msgspec.Struct, tag=True):
    stage: str
    done: float | None


class Refusal(msgspec.Struct, tag=True):
    cause: str


class Result(msgspec.Struct, tag=True):
    description: str
    floors: tuple[Floor, ...]
    nodes: list[Node]
    links: list[Link]
    notes: list[str]


Message = Stage | Refusal | Result
