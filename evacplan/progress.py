"""How long work reports on itself and is stopped."""

from collections.abc import Callable

Progress = Callable[[str, float | None], None]
"""Called often with the current stage and its share done, if known. It raises to cancel."""


class Cancelled(BaseException):
    """Raised by a `Progress` to stop the work. Like KeyboardInterrupt, it is not a failure."""


def unwatched(stage: str, done: float | None) -> None:
    """The `Progress` of work that nobody follows."""
