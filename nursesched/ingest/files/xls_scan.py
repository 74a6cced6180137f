"""Finds the error cells of an .xls file, which calamine reads as blank."""

import re
import struct

from nursesched.ingest.files.xlsx_scan import Faults

_ERROR_CODE = rb"[\x00\x07\x0f\x17\x1d\x24\x2a]"
# The BIFF8 records BOF of a worksheet, BOOLERR holding an error, and FORMULA whose result is one.
_RECORDS = re.compile(
    rb"\x09\x08\x10\x00\x00\x06\x10\x00"
    rb"|\x05\x02\x08\x00(...\x00).." + _ERROR_CODE + rb"\x01"
    rb"|\x06\x00..(...\x00)..\x02." + _ERROR_CODE + rb"...\xff\xff",
    re.DOTALL,
)


def scan_xls(data: bytes) -> list[Faults]:
    """For each worksheet, in order."""
    sheets: list[Faults] = []
    for record in _RECORDS.finditer(data):
        if not (place := record[1] or record[2]):
            sheets.append({})
        elif sheets:
            row, column = struct.unpack("<HH", place)
            sheets[-1][row, column] = "#ERROR"
    return sheets
