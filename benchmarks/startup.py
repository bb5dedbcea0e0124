"""Whole processes, warm: a route in a very large file, and the window up to its first answer."""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.buildings import tower
from benchmarks.measure import command, print_head, print_row, seconds
from evacplan import formats

_WINDOW = """
import os
from evacplan.assets import SAMPLES
from evacplan.cli import main
from evacplan.gui.panels.chart_view import ChartView

paint = ChartView.paintEvent

def leave_once_drawn(self, event):
    paint(self, event)
    if self.chart is not None:
        os._exit(0)

ChartView.paintEvent = leave_once_drawn
main([str(SAMPLES / "concert-hall.evac")])
"""


def main() -> None:
    # A warm start has its bytecode.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    print_head("Work", "Target", "Median of 5")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "tower.evac"
        subprocess.run([sys.executable, "-m", "benchmarks.startup", path], check=True)
        runs = [command("route", path, "--from", "r1009.0.5n") for _ in range(6)][1:]
        time_s, megabytes = map(statistics.median, zip(*runs, strict=True))
        print_row(
            "`route --from`, 100,000 nodes", "5 s, 1 GB", f"{time_s:.1f} s, {megabytes:.0f} MB"
        )
        line, own = [sys.executable, "-c", _WINDOW], {**os.environ, "XDG_DATA_HOME": folder}
        times = [seconds(lambda: subprocess.run(line, env=own, check=True)) for _ in range(6)][1:]
    print_row("Start to a sample solved and drawn", "2.5 s", f"{statistics.median(times):.1f} s")


if __name__ == "__main__":
    # The tower is made in another process: a child's peak memory includes its parent's.
    formats.write(tower(1010), Path(sys.argv[1])) if sys.argv[1:] else main()
