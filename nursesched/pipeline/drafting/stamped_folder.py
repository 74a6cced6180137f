"""The draft's files. Each set is stamped with what it was made from, and is reused only while whole and current."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from nursesched import __version__
from nursesched.domain.canonical import fingerprint, to_json
from nursesched.workspace.files import checksum, write_whole

_STAMP = ".made-from.json"
# Managers edit these, sometimes in place. An edited one is no reason to render again, and is never overwritten.
_EDITABLE = ("schedule.xlsx", "assignments.csv")
SET_ASIDE = "-edited-"


class OutputFolder:
    def __init__(self, path: Path) -> None:
        self.path = path

    def _stamp(self) -> tuple[str, dict[str, str]]:
        try:
            source, checksums = json.loads((self.path / _STAMP).read_bytes())
            return source, {Path(name).name: mark for name, mark in checksums.items()}
        except (OSError, ValueError, TypeError, AttributeError):
            return "", {}

    def is_current(self, source: object) -> bool:
        made_from, checksums = self._stamp()
        return made_from == fingerprint(source, __version__) and all(
            (self.path / name).is_file() and (name in _EDITABLE or checksum(self.path / name) == mark)
            for name, mark in checksums.items()
        )

    def changed_files(self) -> list[Path]:
        """The editable files that somebody has saved since they were written."""
        marks = {self.path / name: mark for name, mark in self._stamp()[1].items() if name in _EDITABLE}
        return [path for path, mark in marks.items() if path.is_file() and checksum(path) != mark]

    def _set_edits_aside(self) -> None:
        for path in self.changed_files():
            path.replace(path.with_stem(f"{path.stem}{SET_ASIDE}{checksum(path)[:6]}"))

    def write(self, files: Mapping[str, bytes], source: object) -> None:
        self._set_edits_aside()
        (self.path / _STAMP).unlink(missing_ok=True)
        for name, data in files.items():
            write_whole(self.path / name, data)
        checksums = {name: checksum(self.path / name) for name in files}
        write_whole(self.path / _STAMP, to_json([fingerprint(source, __version__), checksums]).encode())

    def clear(self, names: Iterable[str]) -> None:
        """Leaves alone whatever else a user has put there."""
        self._set_edits_aside()
        for name in (*names, _STAMP):
            (self.path / name).unlink(missing_ok=True)
        with suppress(OSError):
            self.path.rmdir()
