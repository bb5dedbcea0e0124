"""How quickly the window answers. It needs a display, or QT_QPA_PLATFORM=offscreen."""

import statistics
from collections.abc import Callable, Iterable

from benchmarks.buildings import tower
from benchmarks.measure import ms, print_head, print_row, seconds
from evacplan.assets import SAMPLES
from tools.driver import Driver


def report(name: str, target_ms: int, times: list[float]) -> None:
    slow = statistics.quantiles(times, n=20, method="inclusive")[-1]
    print_row(name, f"{target_ms} ms", ms(statistics.median(times)), ms(slow), ms(max(times)))


def frames(driver: Driver, act: Callable[[int], object], values: Iterable[int]) -> list[float]:
    """For each value, the time from the action until all that it changed is painted."""
    return [seconds(lambda v=v: (act(v), driver.app.processEvents())) for v in values]


def slider(driver: Driver, name: str) -> None:
    control = driver.window.page.route.slider
    values = range(1, control.maximum(), max(1, control.maximum() // 150))
    report(f"Slider move, {name}", 33, frames(driver, control.setValue, values))


def main() -> None:
    print_head("Work", "Target", "Median", "95th percentile", "Worst")
    with Driver() as driver:
        driver.open(SAMPLES / "concert-hall.evac")
        slider(driver, "concert hall")
        driver.open(tower(floors=101))
        slider(driver, "10,000-node tower")


if __name__ == "__main__":
    main()
