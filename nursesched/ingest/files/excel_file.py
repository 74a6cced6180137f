"""Excel workbooks, as the cells that a person sees in them."""

import io
import zlib
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from zipfile import BadZipFile

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from nursesched.ingest.files.sheet import MAX_CELLS, Numeric, Sheet, Unreadable, check_extent, check_limit, tidy
from nursesched.ingest.files.xls_scan import has_password, scan_xls
from nursesched.ingest.files.xlsx_scan import Faults, scan_xlsx

ZIP = b"PK\x03\x04"
COMPOUND = b"\xd0\xcf\x11\xe0"  # .xls, and any workbook with a password
_DAMAGE = (CalamineError, BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, OSError)


def read_workbook(data: bytes) -> list[Sheet]:
    try:
        return _sheets(data)
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and its class cannot be imported.
        if not isinstance(error, (*_DAMAGE, OverflowError)) and type(error).__name__ != "PanicException":
            raise
        if isinstance(error, PasswordError) or has_password(data):
            raise Unreadable("password", "The workbook has a password.", "Save a copy without one.") from None
        raise Unreadable(
            "damaged",
            "The file is damaged, cut off, or not an Excel workbook.",
            "Export or copy it again, or open it in Excel and save it as .xlsx.",
        ) from None


def _sheets(data: bytes) -> list[Sheet]:
    by_name: dict[str, Faults] = {}
    in_order: list[Faults] = []
    if data.startswith(ZIP):
        by_name, from_1904 = scan_xlsx(data)
    else:
        in_order, from_1904 = scan_xls(data)
    sheets, cells = [], 0
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        for about in workbook.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet = workbook.get_sheet_by_name(about.name)
            height, width = (last + 1 for last in sheet.end or (0, 0))
            check_extent(height, width)
            check_limit(cells := cells + height * width, MAX_CELLS, "cells")
            rows = _rows(sheet, in_order.pop(0) if in_order else by_name.get(about.name, {}))
            hidden = about.visible != SheetVisibleEnum.Visible
            sheets.append(Sheet(about.name, rows, hidden=hidden, counts_from_1904=from_1904))
    return sheets


def _rows(sheet: CalamineSheet, faults: Faults) -> list[list[str]]:
    rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
    for (row, column), shown in faults.items():
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = rows[row][column] or shown
    # A merged cell says the same of every row and column that it spans.
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if top < len(rows) and left < len(rows[top]):
            for cells in rows[top : bottom + 1]:
                cells[left : right + 1] = [rows[top][left]] * len(cells[left : right + 1])
    return rows


@lru_cache(maxsize=65_536, typed=True)
def _text(cell: object) -> str:
    match cell:
        case bool():
            return str(cell).upper()
        case int() | float():
            return Numeric(f"{cell:.15g}")
        case datetime():
            return cell.isoformat(" ", "seconds")
        case date():
            return cell.isoformat()
        case time():
            return cell.isoformat("minutes")
        case timedelta():
            minutes = round(cell.total_seconds() / 60)
            return f"{'-' * (minutes < 0)}{abs(minutes) // 60}:{abs(minutes) % 60:02}"
        case _:
            return tidy(str(cell))
