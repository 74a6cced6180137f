import zipfile

import openpyxl
import pytest

from nursesched.ingest.files import any_file, xlsx_scan
from tests.ingest.files import read, refusal, values, write

PINS = "employee_id,date,shift,reason\n7,2027-02-03,day,{}\n"
ROWS = [["employee_id", "date", "shift", "score"], ["7", "2027-02-03", "day", 1]]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"]
)
def test_accents_survive_each_usual_encoding(tmp_path, encoding):
    reading = read(write(tmp_path / "pins.csv", PINS.format("Amélie Noël Muñoz"), encoding=encoding))
    assert values(reading, "reason") == ["Amélie Noël Muñoz"]
    assert [finding.kind for finding in reading.findings] == ([] if "utf" in encoding else ["encoding"])


@pytest.mark.parametrize(
    ("content", "kind", "row"),
    [
        (PINS.format("Ирина Петрова").encode("cp1251"), "encoding", None),
        (PINS.format("王芳").encode("gbk"), "encoding", None),
        (PINS.format("Noël Gagné").encode() + b"8,2027-02-03,day,Ren\xe9\n", "encoding", 3),
        (PINS.format('"open\n8,2027-02-04,day,x\n9,2027-02-04,day,"y"'), "open-quote", 2),
        (PINS.format("one, two"), "ragged", 2),
        ("<html><table>", "not-a-table", None),
        ("", "empty", None),
        (b"PK\x03\x04 cut off", "damaged", None),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged", None),
        ("," * 2_001, "too-large", None),
    ],
    ids=lambda value: value if isinstance(value, str) and value.islower() and len(value) < 12 else "",
)
def test_an_unusable_file_is_refused_with_its_cause(tmp_path, content, kind, row):
    finding = refusal(read(write(tmp_path / "pins.csv", content)))
    assert (finding.kind, finding.file, finding.row) == (kind, "pins.csv", row)


def test_rows_are_numbered_as_excel_shows_them(tmp_path):
    text = (
        'sep=;\nTitle\n\nemployee_id;date;shift;reason\n="007";2027-02-03;day;"a, b\nc, d, e"\n8;2027-02-03;day;\'=1\n'
    )
    reading = read(write(tmp_path / "pins.csv", text))
    assert reading.parts[0].rows == [4, 5]
    assert values(reading, "employee_id", "reason") == [("007", "a, b c, d, e"), ("8", "=1")]


def test_text_named_xls_is_read_as_text(tmp_path):
    assert values(read(write(tmp_path / "pins.xls", PINS.format("NA").replace(",", "\t"))), "reason") == ["NA"]


@pytest.mark.parametrize(("suffix", "cell"), [("xlsx", "#N/A"), ("xlsx", "=1+1"), ("xls", "#N/A")])
def test_a_failed_formula_is_never_read_as_blank(tmp_path, suffix, cell):
    sheets = {"Good": ROWS, "Bad": [*ROWS, ["8", "2027-02-03", "day", cell]]}
    good, also_good, bad = values(read(write(tmp_path / f"preferences.{suffix}", sheets)), "score")
    assert (good, also_good, bad.kind) == (1, 1, "formula")


def test_a_stray_far_cell_is_refused_before_the_sheet_is_allocated(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(path := tmp_path / "pins.xlsx")
    assert refusal(read(path)).kind == "too-large"


def test_file_size_and_unpacked_size_are_limited(tmp_path, monkeypatch):
    path = write(tmp_path / "preferences.xlsx", ROWS)
    with zipfile.ZipFile(path) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
    monkeypatch.setattr(xlsx_scan, "MAX_UNPACKED_BYTES", unpacked)
    assert values(read(path), "score") == [1]
    monkeypatch.setattr(xlsx_scan, "MAX_UNPACKED_BYTES", unpacked - 1)
    assert "once unpacked" in refusal(read(path)).problem
    monkeypatch.setattr(any_file, "MAX_FILE_BYTES", 10)
    assert "more than 10 bytes" in refusal(read(path)).problem


def test_a_file_that_changes_while_it_is_read_is_refused(tmp_path, monkeypatch):
    path = write(tmp_path / "pins.csv", PINS)
    monkeypatch.setattr(type(path), "read_bytes", lambda self: bytes(self.write_text(PINS * 2)))
    assert refusal(read(path)).kind == "changing"
