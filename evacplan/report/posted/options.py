"""What a user chooses about posted plans. Importing this loads no Qt."""

from dataclasses import dataclass

PAPERS = ("A3", "A2", "Tabloid")
STRATEGIES = {"shortest": "Each room's shortest route", "balanced": "The balanced plan"}
INSTRUCTIONS = """\
1. Raise the alarm and call the emergency services.
2. Leave at once by the escape route. If it is blocked, take another way out.
3. Help those who need it, and close doors behind you.
4. Use a lift only where a route on this plan says so.
5. Gather outside, and stay out until you are told that it is safe."""


@dataclass(frozen=True)
class PostedOptions:
    """`turn_deg` turns the plan clockwise. Each line of `instructions` is a paragraph.

    `strategy` is one of `STRATEGIES`.
    """

    paper: str = PAPERS[0]
    turn_deg: float = 0.0
    instructions: str = INSTRUCTIONS
    strategy: str = "shortest"
