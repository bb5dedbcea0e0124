"""The planner's own drawing of a floor, kept inside the building."""

from evacplan.model.values import Value


class FloorPlan(Value, frozen=True):
    """Until it is `scaled`, nothing traced over it is to scale."""

    scaled: bool = False
