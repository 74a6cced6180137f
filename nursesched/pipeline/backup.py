"""A consistent copy of a workspace that is in use. It holds up neither a run nor an entry."""

import os
import shutil
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from nursesched.domain.errors import Refused
from nursesched.store.database import reading
from nursesched.store.journal import journal_file, last_entry
from nursesched.store.sqlite_file import copy_whole
from nursesched.workspace.files import flush_to_disk
from nursesched.workspace.paths import Workspace

# What a restored workspace must not have, or makes anew.
_LEFT_OUT = (".lock*", ".posting", ".snapshots.sqlite*", ".*.partial*", "*.sqlite-journal")


def _copy_databases(workspace: Workspace, folder: Path) -> tuple[int, set[Path]]:
    """Each refers only to what is copied after it: the database to posted/, and both to the journal's entries."""
    with reading(workspace.database):  # No writer can open it meanwhile.
        # Its log first, since closing the file itself gives up the lock.
        for path in sorted(filter(Path.is_file, workspace.root.glob(f"{workspace.database.name}*")), reverse=True):
            shutil.copy2(path, folder)
    versions = set(workspace.root.glob("posted/*/v*"))
    for path in workspace.root.glob("*.sqlite"):
        if not path.name.startswith("."):
            copy_whole(path, folder / path.name)
    with journal_file(Workspace(folder, workspace.settings)).reading() as db:
        return last_entry(db), versions


def _files(root: Path, skip: Callable[[Path], bool]) -> Iterator[Path]:
    for folder, folders, names in os.walk(root, followlinks=True):
        here = Path(folder)
        inside = here.resolve()
        folders[:] = sorted(
            n for n in folders if not skip(here / n) and not inside.is_relative_to((here / n).resolve())
        )
        yield from (here / name for name in sorted(names) if not skip(here / name) and (here / name).is_file())


@contextmanager
def _archive(path: Path, as_zip: bool) -> Iterator[Callable[[Path, str], None]]:
    """A tar file keeps the versions' shared files shared."""
    if as_zip:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as zipped:
            yield zipped.write
        return
    with tarfile.open(path, "w:gz", compresslevel=3) as tar:

        def add(source: Path, name: str) -> None:
            with source.open("rb") as file:  # What is open stays whole, even if a run replaces it.
                tar.addfile(info := tar.gettarinfo(arcname=name, fileobj=file), file if info.isreg() else None)

        yield add


def back_up(workspace: Workspace, target: Path) -> tuple[int, int]:
    """Returns how many files it holds, and its last entry."""
    root = workspace.root
    if target.is_dir() or target.resolve().is_relative_to(root.resolve()):
        raise Refused(f"{target} is a folder, or lies in the workspace. Name a file outside it, such as backup.tar.gz.")
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=target.parent, prefix=".backup") as name:
        (copies := Path(name) / "copies").mkdir()
        entry, versions = _copy_databases(workspace, copies)

        def skip(path: Path) -> bool:
            copied = path.parent == root and (path.suffix == ".sqlite" or path.name.startswith(workspace.database.name))
            posted_since = path.parent.parent == root / "posted" and path.match("v*") and path not in versions
            return copied or posted_since or any(map(path.match, _LEFT_OUT))

        count, partial = 0, Path(name) / "archive"
        with _archive(partial, target.suffix.lower() == ".zip") as add:
            for folder in (copies, root):
                for path in _files(folder, skip):
                    with suppress(FileNotFoundError):  # A run has removed an outdated document.
                        add(path, path.relative_to(folder).as_posix())
                        count += 1
        partial.chmod(0o600)
        flush_to_disk(partial)
        partial.replace(target)
    return count, entry
