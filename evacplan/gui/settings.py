"""What is remembered from one start to the next."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from evacplan.model.units import Units

_MOST_RECENT = 8


class Settings:
    """`folder` is where the program keeps its own files for this user."""

    def __init__(self, store: QSettings, folder: Path) -> None:
        self._store, self.folder = store, folder

    @property
    def recent_files(self) -> list[Path]:
        names = self._store.value("recent_files") or []
        return [Path(name) for name in ([names] if isinstance(names, str) else names)]

    def remember(self, path: Path) -> None:
        path = path.absolute()
        self._set_recent([path, *(other for other in self.recent_files if other != path)])

    def forget(self, path: Path) -> None:
        self._set_recent([other for other in self.recent_files if other != path.absolute()])

    def _set_recent(self, paths: list[Path]) -> None:
        self._store.setValue("recent_files", [str(path) for path in paths[:_MOST_RECENT]])

    @property
    def last_folder(self) -> Path:
        return next((path.parent for path in self.recent_files), Path.home())

    @property
    def units(self) -> Units:
        return Units.US if self._store.value("units") == Units.US.value else Units.METRIC

    @units.setter
    def units(self, units: Units) -> None:
        self._store.setValue("units", units.value)

    def text(self, key: str, default: str = "") -> str:
        """Something that the user typed or chose in a dialog."""
        return str(self._store.value(f"texts/{key}", default))

    def keep_text(self, key: str, text: str) -> None:
        self._store.setValue(f"texts/{key}", text)

    def layout(self, part: str) -> QByteArray:
        state = self._store.value(f"layout/{part}")
        return state if isinstance(state, QByteArray) else QByteArray()

    def keep_layout(self, part: str, state: QByteArray) -> None:
        self._store.setValue(f"layout/{part}", state)
        self._store.sync()
