"""Figures in words, the same everywhere."""


def people(count: float) -> str:
    return "1 person" if count == 1 else f"{count:,.0f} people"


def marked(text: str, assumed: object) -> str:
    """The figure, with the mark that it needs if it rests on a default."""
    return f"{text} (assumed)" if assumed else text


def seconds(time_s: float, assumed: object = False) -> str:
    return marked(f"{time_s:,.1f} s", assumed)
