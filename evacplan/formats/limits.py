"""How much of a table or a graph is read before it is refused."""

from evacplan.errors import InputError

LARGEST_TABLE_BYTES = 100_000_000
LARGEST_UNPACKED_BYTES = 300_000_000
MOST_ROWS = 1_000_000
MOST_COLUMNS = 1_000
MOST_CELLS = 20_000_000
DEEPEST = 64


def check_extent(source: str, rows: int, columns: int = 1) -> None:
    counts = (
        ("rows", rows, MOST_ROWS),
        ("columns", columns, MOST_COLUMNS),
        ("cells", rows * columns, MOST_CELLS),
    )
    for what, count, most in counts:
        if count > most:
            raise InputError(f"{source}: it has {count:,} {what}; the limit is {most:,}.")


def check_depth(source: str, depth: int) -> None:
    if depth > DEEPEST:
        raise InputError(f"{source}: it nests too deeply; the limit is {DEEPEST} levels.")
