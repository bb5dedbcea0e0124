"""Take the manual's pictures from the running program: `python -m tools.screenshots`."""

from pathlib import Path

from evacplan.assets import SAMPLES
from tools.driver import Driver
from tools.tracing import trace

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def main() -> None:
    with Driver() as driver:

        def take(name: str) -> None:
            driver.settle(0.4)
            driver.window.grab().save(str(IMAGES / f"{name}.png"))

        driver.open(SAMPLES / "concert-hall.evac")
        take("concert-hall")
        driver.open(SAMPLES / "office-tower.evac")
        driver.window.menus.all_floors.trigger()
        take("all-floors")
        driver.open(SAMPLES / "school.evac")
        driver.window.page.panels.setCurrentWidget(driver.window.page.checks)
        take("checks")
        evacuate = driver.window.page.evacuate
        driver.open(SAMPLES / "concert-hall.evac")
        driver.window.page.panels.setCurrentWidget(evacuate)
        driver.settle(0.4)
        evacuate.player.seek(40)
        take("evacuate")
        trace(driver, take)


if __name__ == "__main__":
    main()
