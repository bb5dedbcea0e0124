"""How quickly the window answers. It needs a display, or QT_QPA_PLATFORM=offscreen."""

import gc
import statistics
import tracemalloc
from collections.abc import Callable, Iterable

from PySide6.QtCore import QEventLoop

from benchmarks.buildings import tower
from benchmarks.measure import ms, print_head, print_row, seconds
from evacplan.assets import SAMPLES
from evacplan.editing.reshaping import moved
from evacplan.gui.tools.select import SelectTool
from evacplan.model.names import counted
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


def edits(driver: Driver, target_ms: int) -> None:
    """Move a junction of the route, and wait until the new route is painted."""
    ws, app = driver.workspace, driver.app
    driver.window.page.toolbox.choose(SelectTool)
    ws.inquiry.set_crowd(None)
    node_id = ws.inquiry.answer.route.nodes[1]

    def edit(step: int) -> None:
        ws.edit("Move", lambda building: moved(building, [node_id], (0, 0.1 * (-1) ** step)))
        while not ws.analyst.current:
            app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    times = []
    for step in range(30):
        times += frames(driver, edit, [step])
        driver.settle(0.4)
    floors = counted(len(ws.building.floors), "floor")
    report(f"Edit to route, {len(ws.building.nodes):,} nodes, {floors}", target_ms, times)


def pans(driver: Driver, target_ms: int) -> None:
    view = driver.window.page.map
    for zoom, name in ((1, "whole floor"), (6, "zoomed in")):
        view.zoom(zoom)
        driver.settle(0.3)
        times = frames(
            driver, lambda i: view.pan(12 if i % 40 < 20 else -12, 5 - i % 11), range(160)
        )
        report(f"Pan, {len(view.shapes.nodes):,} nodes on the floor, {name}", target_ms, times)


def undo_step_bytes(driver: Driver) -> float:
    ws = driver.workspace
    node_id = ws.building.rooms[0].id

    def memory_after(steps: int) -> int:
        for _ in range(steps):
            ws.edit("Move", lambda building: moved(building, [node_id], (0.1, 0)))
        driver.settle(1.5)
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    before, after = memory_after(20), memory_after(200)
    tracemalloc.stop()
    return (after - before) / 200


def main() -> None:
    print_head("Work", "Target", "Median", "95th percentile", "Worst")
    with Driver() as driver:
        driver.open(SAMPLES / "concert-hall.evac")
        slider(driver, "concert hall")
        driver.open(tower(floors=101))
        slider(driver, "10,000-node tower")
        edits(driver, 200)
        large_step = undo_step_bytes(driver)
        driver.open(tower(floors=10))
        edits(driver, 50)
        small_step = undo_step_bytes(driver)
        driver.open(tower(floors=1, bays=50, wings=14))
        pans(driver, 16)
        driver.open(tower(floors=1, bays=105, wings=32))
        edits(driver, 200)
        pans(driver, 50)
    print(f"\nAn undo step: {small_step:,.0f} bytes at 1,000 nodes, {large_step:,.0f} at 10,000.")


if __name__ == "__main__":
    main()
