"""Timing and printing, shared by the benchmarks."""

import os
import platform
import statistics
import time
from collections.abc import Callable


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def median_seconds(work: Callable[[], object], budget_s: float = 1.0) -> float:
    """The median of as many runs as fit the budget, and of at least one."""
    times = [seconds(work)]
    while sum(times) < budget_s:
        times.append(seconds(work))
    return statistics.median(times)


def print_head(*titles: str) -> None:
    print(f"\nPython {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print_row(*titles)
    print("|" + "---|" * len(titles))


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def ms(time_s: float) -> str:
    return f"{time_s * 1000:,.{2 if time_s < 0.01 else 0}f} ms"
