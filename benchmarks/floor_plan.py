"""Large floor plans in the window. It needs a display, or QT_QPA_PLATFORM=offscreen."""

import statistics
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import ezdxf
from PIL import Image, ImageChops, ImageDraw
from PySide6.QtWidgets import QApplication

from benchmarks.measure import ms, print_head, print_row, seconds
from evacplan.formats import evac
from evacplan.gui.app import GuiThreadCollector
from evacplan.model.building import Building
from evacplan.render import underlay
from tools.driver import Driver

A0_AT_300_DPI = (14_043, 9_933)


def sheet(mode: str, *, grain: bool = False) -> Image.Image:
    """Rows of rooms with their names. `grain` adds a scanner's noise."""
    image = Image.new(mode, A0_AT_300_DPI, "white")
    draw = ImageDraw.Draw(image)
    for x in range(300, image.width - 800, 500):
        for y in range(300, image.height - 800, 700):
            draw.rectangle((x, y, x + 500, y + 520), outline="black", width=14)
            draw.arc((x + 40, y + 400, x + 240, y + 600), 180, 270, "red", 3)
            draw.text((x + 90, y + 200), f"Room {x + y}", "blue", font_size=48)
    if grain:
        noise = Image.effect_noise((image.width, 500), 6).convert(mode)
        for top in range(0, image.height, noise.height):
            band = image.crop((0, top, image.width, top + noise.height))
            image.paste(ImageChops.add(band, noise, offset=-145), (0, top))
    return image


def write_dxf(path: Path) -> None:
    """2,500 rooms of 100 segments each."""
    document = ezdxf.new(units=6)
    room = document.blocks.new("room")
    room.add_lwpolyline([(0, 0), (4, 0), (4, 3), (0, 3)], close=True)
    for number in range(96):
        room.add_line((1 + number / 48, 1), (1 + number / 48, 1.4))
    document.modelspace().add_blockref("room", (0, 0)).grid((50, 50), (3, 4))
    document.saveas(path)


def watched(driver: Driver, start: Callable[[], object]) -> tuple[float, float]:
    """How long until all work has ended, and the longest that the window could not answer."""
    began = last = time.perf_counter()
    start()
    longest = 0.0
    while not driver.workspace.jobs.idle:
        time.sleep(0.002)
        driver.app.processEvents()
        longest, last = max(longest, time.perf_counter() - last), time.perf_counter()
    return last - began, longest


def frames(driver: Driver, acts: list[Callable[[], object]]) -> str:
    times = [seconds(lambda act=act: (act(), driver.app.processEvents())) for act in acts]
    return f"{ms(statistics.median(times))} / {ms(max(times))}"


def measure(name: str, path: Path) -> None:
    with Driver() as driver:
        driver.open(Building())
        view = driver.window.page.map
        load_s, load_stall_s = watched(driver, partial(driver.window.page.plan.load, path))
        zoom = frames(driver, [partial(view.zoom, f) for f in [1.25] * 14 + [0.8] * 10])
        pan = frames(driver, [partial(view.pan, step, step / 2) for step in [12] * 30 + [-12] * 30])
        saved = path.with_suffix(".evac")
        evac.write(driver.workspace.building, saved)
    underlay._kept.clear()
    with Driver() as driver:
        open_s, open_stall_s = watched(driver, partial(driver.window.files.open, saved))
    loading, opening = (
        f"{load_s:.1f} s / {ms(load_stall_s)}",
        f"{open_s:.1f} s / {ms(open_stall_s)}",
    )
    print_row(name, loading, opening, pan, zoom, f"{saved.stat().st_size / 1e6:.1f} MB")


def main() -> None:
    GuiThreadCollector(QApplication([]))
    cases = {
        "A0, 300 dpi, colour PNG": ("a.png", lambda p: sheet("RGB").save(p, compress_level=1)),
        "A0, 300 dpi, grainy grey JPEG": ("b.jpg", lambda p: sheet("L", grain=True).save(p)),
        "A0, 300 dpi, scan in a PDF": ("c.pdf", lambda p: sheet("L").save(p, resolution=300)),
        "DXF, 250,000 segments": ("d.dxf", write_dxf),
    }
    print_head(
        "Plan",
        "Load / longest stall",
        "Reopen / longest stall",
        "Pan frame, median / worst",
        "Zoom frame, median / worst",
        ".evac file",
    )
    with tempfile.TemporaryDirectory() as folder:
        for name, (file_name, write) in cases.items():
            write(Path(folder) / file_name)
            measure(name, Path(folder) / file_name)


if __name__ == "__main__":
    main()
