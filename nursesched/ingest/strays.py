"""Leave or forms under another name, or on a sheet of another file. A cycle can run without them, and must not."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from nursesched.domain.finding import Finding
from nursesched.ingest.files.any_file import read_sheets
from nursesched.ingest.files.sheet import Sheet, Unreadable
from nursesched.ingest.folder import SUFFIXES, relative
from nursesched.ingest.layout.sections import find_sections
from nursesched.ingest.lexicon import Lexicon

# The columns that tell each table from a list of shifts.
TELLING = {"leave": {"start_date", "end_date"}, "preferences": {"score"}}
_SUPERSEDED = re.compile(r"(?<![a-z])(old|backup|bak|archived?|previous|template|sample|example)(?![a-z])", re.I)
_MOST_FILES = 50  # of a folder that is not read


def find_stray(folder: Path, findings: Iterable[Finding], lexicon: Lexicon) -> Finding | None:
    """For a table that has no file: the first of the unread files and sheets that holds it."""
    name = lexicon.table.name
    for file, sheet in _unread(folder, findings):
        if _SUPERSEDED.search(f"{file} {sheet.name}"):
            continue
        with suppress(Unreadable):
            for section in find_sections(sheet, lexicon, {}):
                header = section.header
                given = {*header.columns, *([lexicon.table.spread] if header.grid else [])}
                if section.body and TELLING[name] <= given:
                    problem = f"It seems to hold the {name}, which no other file gives."
                    remedy = f"Save it in the cycle's folder as {name}.xlsx or {name}.csv. Otherwise move it away."
                    return Finding("fatal", "unread-file", problem, remedy, file, sheet.name)
    return None


def _unread(folder: Path, findings: Iterable[Finding]) -> Iterator[tuple[str, Sheet]]:
    for finding in findings:
        if finding.kind not in ("unread-file", "unread-sheet") or finding.is_error:
            continue
        place = folder / finding.file
        for path in sorted(islice(place.glob("*"), _MOST_FILES)) if place.is_dir() else [place]:
            with suppress(Unreadable):
                sheets = read_sheets(path) if path.suffix.lower() in SUFFIXES else []
                yield from ((relative(path, folder), s) for s in sheets if finding.sheet in ("", s.name))
