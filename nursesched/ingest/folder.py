"""Which file of a cycle's inbox holds which table."""

import os
import re
from collections.abc import Collection
from pathlib import Path

from nursesched.domain.finding import Finding
from nursesched.domain.text import listed
from nursesched.ingest.files.any_file import zipped_names
from nursesched.ingest.lexicon import did_you_mean
from nursesched.ingest.tables import INPUTS, PREFERENCES
from nursesched.ingest.values.words import fold, plain
from nursesched.workspace.headings import HEADINGS, TEMPLATES
from nursesched.workspace.inbox import listing

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".zip")
_DOCUMENTS = (".pdf", ".doc", ".docx", ".txt", ".md", ".png", ".jpg", ".jpeg", ".eml", ".msg")
_TABLES = {fold(name): name for name in INPUTS}
# Staff comes last, as "Staff leave" holds leave.
_MENTIONS = {
    "previous_shifts": "previous ?shifts?",
    "preferences": "preferences?|prefs|availability",
    "leave": "leaves?|vacations?|absences?|time ?off",
    "rotations": "rotations?",
    "demand": "demands?",
    "pins": "pins",
    "tiers": "tiers",
    "staff": "staff|employees",
}
_SET_ASIDE = r"old|backup|bak|archived?|template|blank|sample|example|previous|last|notes?|policy|ignore|unused|not"
_ADDED_BY_SAVING = r"\b(copy|of|export|report|list|final|new|updated|download|responses|v|csv|xlsx?)\b| "


def relative(path: Path, folder: Path) -> str:
    """A name that is not Unicode must still print, and go into the database."""
    return os.fsencode(path.relative_to(folder).as_posix()).decode(errors="replace")


def find_files(folder: Path, wanted: Collection[str] = INPUTS) -> tuple[dict[str, list[Path]], list[Finding]]:
    """The files of each table that has any. Only preferences can have several."""
    files: dict[str, list[Path]] = {}
    findings = []
    try:
        tables = {path: PREFERENCES.name if path.parent != folder else table_of(path) for path in listing(folder)}
    except OSError as error:
        problem = f"The folder {error.filename} cannot be opened: {error.strerror}."
        return {}, [Finding("fatal", "cannot-open", problem, "Check its name and permissions.")]
    tables = {path: table for path, table in tables.items() if not table or table in wanted}
    for path, table in tables.items():
        if table and path.suffix.lower() in SUFFIXES:
            files.setdefault(table, []).append(path)
    for table, found in files.items():
        if any(filled := [not is_template(path, table) for path in found]):
            found[:] = [path for path, is_filled in zip(found, filled, strict=True) if is_filled]
    for path, table in tables.items():
        if not table:
            remedy = f"{did_you_mean(path.stem, INPUTS, 0.5)}The names that are read are {listed(INPUTS)}."
            findings.append(Finding("warning", "unread-file", "This is not read.", remedy, relative(path, folder)))
        elif path.suffix.lower() not in SUFFIXES:
            remedy = f"If it holds {table}, save it or type it in as a .csv or .xlsx file. Otherwise move it away."
            lost = path.parent == folder and all(is_template(other, table) for other in files.get(table, ()))
            problem = f"This is not read{f', and no other file gives the {table}' * lost}."
            findings.append(
                Finding("fatal" if lost else "warning", "unread-file", problem, remedy, relative(path, folder))
            )
    for table, found in files.items():
        if len(rivals := [path for path in found if path.parent == folder]) > 1:
            names = [relative(path, folder) for path in rivals]
            problem = f"There is more than one {table} file: {listed(names)}."
            findings.append(Finding("fatal", "two-files", problem, "Move all but the current one away.", names[0]))
            found.clear()
    return files, findings


def table_of(path: Path) -> str | None:
    """The table that the name was surely meant for, as in "leave_2027-02-03.csv" or "Staff (1).xlsx"."""
    if exact := _TABLES.get(fold(path.stem)):
        return exact
    words = " ".join(re.findall(r"[^\W\d_]+", plain(re.sub("(?<=[a-z])(?=[A-Z])", " ", path.name))))
    for table, mention in _MENTIONS.items():
        rest, mentions = re.subn(rf"\b(all|approved)?({mention})(export|report|list|requests?|data)?\b", "", words)
        if mentions:
            # "Staff meeting.txt" is about the staff, and is no table of them.
            about = re.sub(_ADDED_BY_SAVING, "", rest) not in ("", path.suffix.lower()[1:])
            is_table = path.suffix.lower() not in _DOCUMENTS and not path.is_dir()
            return None if re.search(rf"\b({_SET_ASIDE})\b", rest) or (about and not is_table) else table
    zipped = zipped_names(path) if path.suffix.lower() == ".zip" and not re.search(_SET_ASIDE, words) else []
    return next(filter(None, (table_of(Path(name)) for name in zipped if not name.lower().endswith(".zip"))), None)


def is_template(path: Path, table: str) -> bool:
    """As `init` wrote it, so that an export of another name can take its place."""
    try:
        small = path.is_file() and path.stat().st_size < 300
        return small and path.read_text("utf-8-sig", "replace").strip() in (HEADINGS[table], TEMPLATES[table])
    except OSError:
        return False
