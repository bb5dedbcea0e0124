"""What a report says, apart from how any format lays it out. All text is plain."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from evacplan.analysis.tables import Table
from evacplan.render.pictures import Picture

Tone = Literal["plain", "lead", "bad", "good", "caution", "quiet"]


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Items:
    texts: Sequence[str]
    numbered: bool = False


@dataclass(frozen=True)
class Facts:
    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Pictures:
    """Captioned pictures side by side, no taller than `most_px`. None fills the page.

    With `least_px` they take the room that the rest of their section leaves on its page, between
    the two heights. `shares` divide the width, which is otherwise shared equally.
    """

    pictures: Sequence[tuple[str, Picture]]
    most_px: float | None = 340
    least_px: float | None = None
    shares: Sequence[float] = ()


Block = Heading | Paragraph | Items | Facts | Table | Pictures


@dataclass(frozen=True)
class Section:
    """Each starts a page."""

    title: str
    blocks: Sequence[Block]
    landscape: bool = False


@dataclass(frozen=True)
class Report:
    """`stamp` is on every page: what matches the report to its input."""

    title: str
    stamp: str
    author: str
    paper: str
    sections: Sequence[Section]

    @property
    def tables(self) -> list[Table]:
        blocks = (block for section in self.sections for block in section.blocks)
        return [block for block in blocks if isinstance(block, Table)]
