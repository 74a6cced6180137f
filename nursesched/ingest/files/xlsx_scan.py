"""A look inside an .xlsx file for what calamine would hide, or would spend all memory on."""

import io
import posixpath
import re
from xml.etree import ElementTree
from zipfile import ZipFile

from nursesched.ingest.files.sheet import MAX_UNPACKED_BYTES, check_extent, check_limit

Faults = dict[tuple[int, int], str]  # (row, column), from 0 -> what the cell shows

_CELL = rb"""<(?:\w+:)?c\s(?=[^>]*?\br=["']([A-Z]+)(\d+))"""
_FILLED = re.compile(_CELL + rb"[^>]*[^/]>")
_ERROR = re.compile(_CELL + rb"""[^>]*?\bt=["']e["'][^>]*(?<!/)>(?:.*?<(?:\w+:)?v>(#[^<]*))?""", re.DOTALL)
_UNCALCULATED = re.compile(
    _CELL + rb"""(?![^>]*\bt=["']str)[^>]*><f\b(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>"""
)


def scan_xlsx(data: bytes) -> dict[str, Faults]:
    """Enforces the limits. Returns, by sheet, the errors and uncalculated formulas, which calamine reads as blank."""
    with ZipFile(io.BytesIO(data)) as archive:
        check_limit(sum(part.file_size for part in archive.infolist()), MAX_UNPACKED_BYTES, "bytes once unpacked")
        return {name: _scan_sheet(archive.read(part)) for name, part in _sheet_parts(archive).items()}


def _sheet_parts(archive: ZipFile) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    return {
        sheet.get("name", ""): posixpath.normpath(targets[link]).lstrip("/")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id") and link
    }


def _scan_sheet(xml: bytes) -> Faults:
    # calamine allocates the whole rectangle up to the furthest cell, however few cells are filled.
    letters, last_row = set(), 0
    for cell in _FILLED.finditer(xml):
        letters.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    check_extent(last_row, max(map(_column, letters), default=0) + 1)
    faults: Faults = {}
    if b"</f>" in xml:
        faults |= {_place(cell): "#UNCALCULATED" for cell in _UNCALCULATED.finditer(xml)}
    if b't="e"' in xml or b"t='e'" in xml:
        faults |= {_place(cell): (cell[3] or b"#ERROR").decode() for cell in _ERROR.finditer(xml)}
    return faults


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, _column(cell[1])


def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1
