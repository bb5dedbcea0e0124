"""A floor's plan, under everything else."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from evacplan.model.floor_plan import FloorPlan
from evacplan.render.theme import Theme


def plan_bounds(plan: FloorPlan) -> QRectF:
    """The box around the plan, in the floor's metres."""
    return QRectF(0, 0, 40, 28)


def paint_underlay(painter: QPainter, plan: FloorPlan, area: QRectF, theme: Theme) -> None:
    """Paint the part of the plan within `area`. The painter draws in the floor's metres."""
