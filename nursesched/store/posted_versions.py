"""Posted versions on disk. Renaming the finished folder into place is the one act that posts it."""

import hashlib
import json
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from pydantic import ValidationError

from nursesched import __version__
from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.posting import Posting
from nursesched.store.database import reading, writing
from nursesched.store.rosters import parse_posting, save_posting, stored_versions
from nursesched.workspace.calendar import PATTERN
from nursesched.workspace.files import checksum, flush_to_disk, write_whole
from nursesched.workspace.paths import Workspace

MANIFEST = "manifest.json"
RECORD = "posting.json"  # The whole Posting, so that the folder outlives the database.
_SHARED = (".pdf", ".ics")  # Not what a manager may edit in place, which would change every version.


class NewVersion:
    """A version under construction, in a hidden folder."""

    def __init__(self, path: Path, earlier: Path) -> None:
        self.path, self.earlier = path, earlier

    def _share(self, name: Path, data: bytes) -> bool:
        """A file that has not changed is a second name for the last version's, where the file system has those."""
        with suppress(OSError):
            if name.suffix in _SHARED and (self.earlier / name).read_bytes() == data:
                (self.path / name).parent.mkdir(parents=True, exist_ok=True)
                (self.path / name).hardlink_to(self.earlier / name)
                return True
        return False

    def add(self, folder: str, files: Mapping[str, bytes]) -> None:
        for name, data in files.items():
            if not self._share(Path(folder, name), data):
                write_whole(self.path / folder / name, data)

    def seal(self, cycle: Cycle, posting: Posting) -> None:
        self.add("", {RECORD: to_json(posting).encode(), PATTERN: to_json(cycle).encode()})
        files = sorted(path for path in self.path.rglob("*") if path.is_file())
        manifest = {
            "cycle": str(cycle),
            "version": posting.version,
            "posted_on": str(posting.posted_on),
            "nursesched": __version__,
            "failed": [str(pool.key) for pool in posting.pools if pool.error],
            "sha256": {path.relative_to(self.path).as_posix(): checksum(path) for path in files},
        }
        self.add("", {MANIFEST: json.dumps(manifest, indent=1, ensure_ascii=False).encode()})
        for path in (*self.path.rglob("*"), self.path):
            flush_to_disk(path)

    def publish(self, final: Path) -> None:
        final.parent.mkdir(parents=True, exist_ok=True)
        self.path.rename(final)
        flush_to_disk(final.parent)


@contextmanager
def new_version(workspace: Workspace, earlier: Path) -> Iterator[NewVersion]:
    path = workspace.root / ".posting"
    shutil.rmtree(path, ignore_errors=True)
    try:
        yield NewVersion(path, earlier)
    finally:
        shutil.rmtree(path, ignore_errors=True)


def read_posted(folder: Path, name: str) -> bytes:
    """A file of a posted version, only if it is as it was posted."""
    try:
        data = (folder / name).read_bytes()
        if hashlib.sha256(data).hexdigest() == json.loads((folder / MANIFEST).read_bytes())["sha256"][name]:
            return data
    except (OSError, ValueError, KeyError):
        pass
    raise Refused(f"{folder / name} is missing or is not as it was posted. Restore that folder from a backup.")


def read_posting(folder: Path) -> Posting:
    try:
        return parse_posting(read_posted(folder, RECORD))
    except (ValidationError, KeyError, TypeError):
        raise Refused(f"{folder} was posted by a newer release. Upgrade nursesched.") from None


def adopt_versions(workspace: Workspace) -> None:
    """Records each version that the database lacks: a new one, or any after a crash or a lost database."""
    on_disk = {
        (cycle, int(path.name[1:]))
        for path in workspace.root.glob("posted/*/v*")
        if (cycle := workspace.cycle_named(path.parent.name)) and path.name[1:].isdecimal()
    }
    if not on_disk:
        return
    with reading(workspace.database) as db:
        known = stored_versions(db)
    for cycle, version in sorted((cycle, version) for cycle, version in on_disk if (cycle.start, version) not in known):
        folder = workspace.posted(cycle, version)
        posting = read_posting(folder)
        if posting.version != version:
            raise Refused(f"{folder} is a copy of version {posting.version}. Move it out of posted/.")
        with writing(workspace.database) as db:
            save_posting(db, cycle, posting)
