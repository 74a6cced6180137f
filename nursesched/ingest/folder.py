"""Which file of a cycle's inbox holds which table."""

import os
from pathlib import Path

from nursesched.domain.finding import Finding
from nursesched.domain.text import listed
from nursesched.ingest.lexicon import did_you_mean
from nursesched.ingest.tables import INPUTS, PREFERENCES
from nursesched.ingest.values.words import fold
from nursesched.workspace.inbox import listing

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
_TABLES = {fold(name): name for name in INPUTS}
_FORMATS = ", ".join(_SUFFIXES)


def relative(path: Path, folder: Path) -> str:
    """A name that is not Unicode must still print, and go into the database."""
    return os.fsencode(path.relative_to(folder).as_posix()).decode(errors="replace")


def find_files(folder: Path) -> tuple[dict[str, list[Path]], list[Finding]]:
    """The files of each table that has any. Only preferences can have several."""
    files: dict[str, list[Path]] = {}
    findings = []
    try:
        paths = list(listing(folder))
    except OSError as error:
        problem = f"The folder {error.filename} cannot be opened: {error.strerror}."
        return {}, [Finding("fatal", "cannot-open", problem, "Check its name and permissions.")]
    for path in paths:
        is_form = path.parent != folder
        table = PREFERENCES.name if is_form else _TABLES.get(fold(path.stem))
        if table and path.suffix.lower() in _SUFFIXES:
            files.setdefault(table, []).append(path)
            continue
        if table:
            remedy = f"If it holds {table}, save it or type it in as one of {_FORMATS}."
        else:
            remedy = f"{did_you_mean(path.stem, INPUTS, 0.5)}The names that are read are {listed(INPUTS)}."
        findings.append(Finding("warning", "unread-file", "This is not read.", remedy, relative(path, folder)))
    for table, found in files.items():
        if len(rivals := [path for path in found if path.parent == folder]) > 1:
            names = [relative(path, folder) for path in rivals]
            problem = f"There is more than one {table} file: {listed(names)}."
            findings.append(Finding("fatal", "two-files", problem, "Move all but the current one away.", names[0]))
            found.clear()
    return files, findings
