"""A file's sheets, by what it holds: legacy systems often give separated text the name .xls."""

import io
import zlib
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile, ZipInfo

from nursesched.ingest.files.excel_file import COMPOUND, ZIP, read_workbook
from nursesched.ingest.files.sheet import MAX_FILE_BYTES, Sheet, Unreadable, check_limit
from nursesched.ingest.files.text_file import read_text
from nursesched.workspace.inbox import LITTER

_UNZIP = "Unzip it, and put what it holds in its place."


def read_sheets(path: Path) -> list[Sheet]:
    try:
        before = path.stat()
        check_limit(before.st_size, MAX_FILE_BYTES, "bytes")
        if not path.is_file():
            raise Unreadable("cannot-open", "This is not a file.", "Put the file itself in its place.")
        data = path.read_bytes()
        after = path.stat()
    except OSError as error:
        problem = f"The file cannot be opened: {error.strerror}."
        raise Unreadable("cannot-open", problem, "Check its name and permissions, and close it in Excel.") from None
    if (before.st_mtime_ns, before.st_size) != (after.st_mtime_ns, after.st_size):
        raise Unreadable("changing", "The file changed while it was being read.", "Try again once it is saved.")
    if path.suffix.lower() == ".zip":
        data = _unzipped(data)
    return read_workbook(data) if data.startswith((ZIP, COMPOUND)) else [read_text(data)]


def zipped_names(path: Path) -> list[str]:
    try:
        with ZipFile(path) as archive:
            return [PurePosixPath(member.filename).name for member in _members(archive)]
    except (BadZipFile, OSError, ValueError, NotImplementedError):
        return []


def _members(archive: ZipFile) -> list[ZipInfo]:
    files = (member for member in archive.infolist() if not member.is_dir())
    return [member for member in files if not any(map(LITTER.fullmatch, member.filename.split("/")))]


def _unzipped(data: bytes) -> bytes:
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            if len(members := _members(archive)) != 1:
                raise Unreadable("zip", f"The zip file holds {len(members)} files, and not just one.", _UNZIP)
            if members[0].flag_bits & 1:
                raise Unreadable("password", "The zip file has a password.", _UNZIP)
            check_limit(members[0].file_size, MAX_FILE_BYTES, "bytes once unzipped")
            return archive.read(members[0])
    except (BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError):
        raise Unreadable("zip", "The zip file is cut off, or of an unusual kind.", _UNZIP) from None
