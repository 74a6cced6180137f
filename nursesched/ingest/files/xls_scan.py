"""A look inside an .xls file for what calamine does not tell, such as error cells, which it reads as blank."""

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
_FROM_1904 = b"\x22\x00\x02\x00\x01\x00\x0e\x00\x02\x00"  # the record DATEMODE, and PRECISION after it
# The stream that holds an encrypted .xlsx file, or FILEPASS just after an .xls file's first record.
_ENCRYPTED = re.compile(
    "EncryptedPackage".encode("utf-16-le") + rb"|\x09\x08\x10\x00\x00\x06\x05\x00.{12}(\x86\0\0\0)?\x2f\x00", re.DOTALL
)


def has_password(data: bytes) -> bool:
    return bool(_ENCRYPTED.search(data))


def scan_xls(data: bytes) -> tuple[list[Faults], bool]:
    """The error cells of each worksheet, in order, and whether days count from 1904."""
    sheets: list[Faults] = []
    for record in _RECORDS.finditer(data):
        if not (place := record[1] or record[2]):
            sheets.append({})
        elif sheets:
            row, column = struct.unpack("<HH", place)
            sheets[-1][row, column] = "#ERROR"
    return sheets, _FROM_1904 in data
