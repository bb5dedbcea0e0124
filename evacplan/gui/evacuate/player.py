"""The clock of a playback, and its controls."""

from PySide6.QtCore import QElapsedTimer, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtWidgets import QComboBox, QSlider, QWidget

from evacplan.gui.widgets import action, row, tool_button

_FRAME_MS = 33
_STEPS_A_SECOND = 10
_SPEEDS, _USUAL_SPEED = (1, 2, 5, 10, 30, 100), 5


class Player(QWidget):
    """`time_s` is None until playback starts, and after it is stopped."""

    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.time_s: float | None = None
        self._end_s = 0.0
        self._clock, self._timer = QElapsedTimer(), QTimer(self, interval=_FRAME_MS)
        self.play = action(self, "Play", "play", "", "Play the evacuation on the map", self._play)
        self.pause = action(self, "Pause", "pause", "", "Pause", self._pause)
        self.stop = action(self, "Stop", "stop", "", "Stop, and show the ways again", self._stop)
        self.button = tool_button(self.play)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName("Time")
        self.slider.setSingleStep(_STEPS_A_SECOND)
        self.slider.setPageStep(10 * _STEPS_A_SECOND)
        self.speed = QComboBox()
        self.speed.setAccessibleName("Speed")
        self.speed.setToolTip("How many times faster than life")
        for speed in _SPEEDS:
            self.speed.addItem(f"{speed}\N{MULTIPLICATION SIGN}", speed)
        self.speed.setCurrentIndex(_SPEEDS.index(_USUAL_SPEED))
        parts = (self.button, tool_button(self.stop), self.slider, self.speed)
        self.setLayout(row(*parts, grow=self.slider, spacing=3))
        self._timer.timeout.connect(self._tick)
        self.slider.valueChanged.connect(lambda steps: self.seek(steps / _STEPS_A_SECOND))

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def set_end(self, end_s: float) -> None:
        """The time is kept, so that two plans can be compared at one moment."""
        self._end_s = end_s
        with QSignalBlocker(self.slider):
            self.slider.setMaximum(int(end_s * _STEPS_A_SECOND) + 1)
        self.seek(self.time_s)

    def seek(self, time_s: float | None) -> None:
        self.time_s = None if time_s is None else min(max(time_s, 0.0), self._end_s)
        if self.time_s in (None, self._end_s):
            self._pause()
        with QSignalBlocker(self.slider):
            self.slider.setValue(round((self.time_s or 0) * _STEPS_A_SECOND))
        self.stop.setEnabled(self.time_s is not None)
        self.moved.emit()

    def _play(self) -> None:
        self._clock.start()
        self._timer.start()
        self.button.removeAction(self.play)
        self.button.setDefaultAction(self.pause)
        self.button.setAccessibleName(self.pause.text())
        self.seek(0.0 if self.time_s in (None, self._end_s) else self.time_s)

    def _pause(self) -> None:
        self._timer.stop()
        self.button.removeAction(self.pause)
        self.button.setDefaultAction(self.play)
        self.button.setAccessibleName(self.play.text())

    def _stop(self) -> None:
        self.seek(None)

    def _tick(self) -> None:
        passed_s = self._clock.restart() / 1000
        if not self.slider.isSliderDown():
            self.seek((self.time_s or 0) + passed_s * self.speed.currentData())
