"""A look inside an .xlsx file for what calamine would hide, or would spend all memory on."""

import html
import io
import posixpath
import re
from urllib.parse import unquote
from zipfile import ZipFile

from nursesched.ingest.files.sheet import MAX_UNPACKED_BYTES, Unreadable, check_extent, check_limit

Faults = dict[tuple[int, int], str]  # (row, column), from 0 -> what the cell shows

_CELL = rb"""<(?:\w+:)?c\s(?=[^>]*?\br=["']([A-Z]+)(\d+))"""
_FILLED = re.compile(_CELL + rb"[^>]*[^/]>")
_ERROR = re.compile(_CELL + rb"""[^>]*?\bt=["']e["'][^>]*(?<!/)>(?:.*?<(?:\w+:)?v>(#[^<]*))?""", re.DOTALL)
_UNCALCULATED = re.compile(
    _CELL + rb"""(?![^>]*\bt=["']str)[^>]*><f\b(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>"""
)
_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*(["'])(.*?)\2""", re.DOTALL)


def scan_xlsx(data: bytes) -> tuple[dict[str, Faults], bool]:
    """Enforces the limits. Returns each sheet's failed and uncalculated cells, and whether days count from 1904.

    Other programs name and spell the parts in their own ways, so this asks no more of them than calamine does.
    """
    with ZipFile(io.BytesIO(data)) as archive:
        check_limit(sum(part.file_size for part in archive.infolist()), MAX_UNPACKED_BYTES, "bytes once unpacked")
        parts = {_path("", part.filename): part for part in archive.infolist()}
        if "/content.xml" in parts or "/xl/workbook.bin" in parts:
            problem = "The file is an OpenDocument (.ods) or a binary workbook (.xlsb)."
            raise Unreadable("not-a-table", problem, "Open it, and save it as .xlsx.")

        def elements(path: str, tag: str) -> list[dict[str, str]]:
            xml = archive.read(parts[path]).decode(errors="replace") if path in parts else ""
            tags = re.findall(rf"""<(?:\w+:)?{tag}\s((?:[^>"']|"[^"]*"|'[^']*')*)>""", xml)
            return [{n.rpartition(":")[2]: html.unescape(v) for n, _, v in _ATTRIBUTE.findall(one)} for one in tags]

        roots = (
            link
            for link in elements("/_rels/.rels", "Relationship")
            if link.get("Type", "").endswith("/officeDocument")
        )
        book = next((path for link in roots if (path := _path("", link["Target"])) in parts), "/xl/workbook.xml")
        folder, name = posixpath.split(book)
        links = elements(_path(folder, f"_rels/{name}.rels"), "Relationship")
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        faults = {}
        for sheet in elements(book, "sheet"):
            target = targets.get(sheet.get("id"), "")
            for path in (_path(within, spelled) for within in (folder, "") for spelled in (target, unquote(target))):
                if path in parts and sheet["name"] not in faults:
                    faults[sheet["name"]] = _scan_sheet(archive.read(parts[path]))
        return faults, any(own.get("date1904") in ("1", "true") for own in elements(book, "workbookPr"))


def _path(folder: str, name: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, name.replace("\\", "/"))).lower()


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
