"""Writes tables as files, and reads them back as plain rows."""

import csv
import io
import subprocess
from datetime import date

import openpyxl
import xlwt

from nursesched.domain.pool import DESIGNATIONS
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.reader import read_file
from nursesched.ingest.tables import INPUTS
from nursesched.workspace.settings import InputSettings
from tests.builders import CYCLE


def write(path, content, *, separator=",", encoding="utf-8"):
    """`content` is bytes, text, rows, or rows by sheet name."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, bytes | str):
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
    elif path.suffix in (".xlsx", ".xls"):
        (_xlsx if path.suffix == ".xlsx" else _xls)(path, content if isinstance(content, dict) else {"Sheet": content})
    else:
        csv.writer(text := io.StringIO(), delimiter=separator).writerows(content)
        path.write_bytes(text.getvalue().encode(encoding))
    return path


def _xlsx(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def _xls(path, sheets):
    book, as_date = xlwt.Workbook(), xlwt.easyxf(num_format_str="YYYY-MM-DD")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for place, cell in enumerate(row):
                if cell == "#N/A":
                    sheet.row(number).set_cell_error(place, 0x2A)
                else:
                    sheet.write(number, place, cell, *([as_date] if isinstance(cell, date) else []))
    book.save(path)


def resave(path, suffix="xlsx"):
    """As LibreOffice saves it."""
    profile, folder = (path.parent / "profile").as_uri(), path.parent / "saved"
    command = ["soffice", f"-env:UserInstallation={profile}", "--headless", "--convert-to", suffix, "--outdir", folder]
    subprocess.run([*command, path], check=True, capture_output=True, timeout=180)
    return folder / f"{path.stem}.{suffix}"


def read(path, table=None, cycle=CYCLE, **settings):
    lexicon = Lexicon(INPUTS[table or path.stem], InputSettings(**settings), cycle, DESIGNATIONS)
    return read_file(path, path.name, lexicon)


def values(reading, *columns):
    """Rows of the columns, or the bare values of a single one."""
    assert not any(finding.is_error for finding in reading.findings), reading.findings
    rows = [row for part in reading.parts for row in zip(*(part.values[name] for name in columns), strict=True)]
    return rows if len(columns) > 1 else [value for (value,) in rows]


def offers(reading, cycle=CYCLE):
    rows = values(reading, "employee_id", "date", "shift", "score")
    return {(who, cycle.slot(day, shift)): score for who, day, shift, score in rows if score}


def refusal(reading):
    [finding] = reading.findings
    assert finding.severity == "fatal"
    assert not reading.parts
    return finding
