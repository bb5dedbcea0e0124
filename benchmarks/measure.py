"""Timing and printing, shared by the benchmarks."""

import os
import platform
import statistics
import subprocess
import sys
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


def command(*arguments: object) -> tuple[float, float]:
    """Run evacplan in a process of its own. Gives its seconds and its peak memory in MB."""
    began = time.perf_counter()
    line = [sys.executable, "-m", "evacplan", *map(str, arguments)]
    child = subprocess.Popen(line, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1)
    return time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
