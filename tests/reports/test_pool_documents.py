"""What holds for both PDFs of a pool: awkward names and dates, empty pools, fonts, and nothing fetched."""

import io
import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from datetime import date

import cffi
import pytest
from pypdf import PdfReader

from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import PoolFailed
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Edition
from nursesched.reports.pdf import printing as pdf
from nursesched.reports.pool_documents import pool_documents
from tests.builders import MIXED, nurse, pool
from tests.reports.reading import full_timer, pages, roster, rotating, text
from tests.reports.scenes import busy, cover_group

PDFS = ("schedule.pdf", "compliance.pdf")
NAMES = ["王秀英", "கமலா", "Zoë Bélanger", "Nguyễn Thị Hương", "<b>Li</b>", "=1+1", '<img src="a.png">', "{{ 7 * 7 }}"]
AWKWARD = rotating([*NAMES, "Sam Park", "Sam Park"], key=PoolKey('"A" & <i>B</i>', "2 East/West", "RN"))


@pytest.fixture(scope="module")
def documents():
    return pool_documents(AWKWARD, Edition())


@pytest.mark.parametrize("name", PDFS)
def test_names_of_every_script_and_markup_stay_text(documents, name):
    assert [person for person in NAMES if person not in text(documents[name])] == []
    assert all('"A" & <i>B</i> · 2 East/West' in page for page in pages(documents[name]))


@pytest.mark.parametrize("name", PDFS)
def test_two_nurses_of_one_name_are_told_apart(documents, name):
    assert "Sam Park (E8)" in text(documents[name]) and "Sam Park (E9)" in text(documents[name])


@pytest.mark.parametrize("name", PDFS)
def test_a_pdf_is_tagged_titled_and_on_letter_paper_with_type_of_8_points(documents, name):
    reader = PdfReader(io.BytesIO(documents[name]))
    assert reader.root_object["/MarkInfo"]["/Marked"] and reader.root_object["/StructTreeRoot"]["/K"]
    assert reader.root_object["/Lang"] == "en-CA" and "2 East/West" in reader.metadata.title
    sizes = []
    for page in reader.pages:
        assert sorted([page.mediabox.width, page.mediabox.height]) == [612, 792]
        page.extract_text(
            visitor_text=lambda shown, cm, tm, _, size: shown.strip() and sizes.append(size * cm[3] * tm[3])
        )
    assert min(map(abs, sizes)) > 7.99


def test_a_screen_reader_gets_a_grid_row_by_row(documents):
    reader = PdfReader(io.BytesIO(documents["schedule.pdf"]))
    figures = [one for one in map(reader.get_object, reader.xref_objStm) if isinstance(one, dict) and "/Alt" in one]
    assert any("Zoë Bélanger, N, D, E, N, 4, 32." in figure["/Alt"] for figure in figures)


@pytest.mark.parametrize(("weeks", "block_weeks"), [(1, 1), (3, 3), (4, 4), (12, 6)])
def test_any_cycle_of_seven_shifts_prints_every_day_and_calls_nobody_she(weeks, block_weeks):
    cycle = replace(MIXED, weeks=weeks, block_weeks=block_weeks)
    made = pool_documents(busy(cycle), Edition(holidays=""))
    for name in PDFS:
        printed = text(made[name])
        assert [day for day in cycle.dates if f"{day:%a} {day.day} {day:%b}" not in printed] == []
        assert not re.search(r"\b(she|her)\b", printed, re.IGNORECASE)


def test_a_cover_group_has_only_its_compliance_report():
    assert list(pool_documents(cover_group(), Edition())) == ["compliance.pdf"]


def test_holidays_keep_their_names_whatever_the_operators_language():
    script = "from tests.builders import CYCLE; from nursesched.domain.holidays import public_holidays as h; "
    french = os.environ | dict.fromkeys(("LANG", "LANGUAGE", "LC_ALL"), "fr")
    command = [sys.executable, "-c", f"{script}print(*h('CA-ON', CYCLE).values())"]
    assert subprocess.check_output(command, env=french, text=True).strip() == "Family Day"


def test_the_same_roster_gives_the_same_bytes(documents):
    assert set(documents) == {*PDFS, "schedule.xlsx"}
    assert pool_documents(AWKWARD, Edition()) == documents


@pytest.mark.parametrize("night", [date(2027, 3, 13), date(2027, 11, 6)])
def test_the_nights_when_the_clocks_change_read_as_any_other(night):
    cycle = Cycle(night)
    made = pool_documents(roster(pool([nurse("Ana", [2])], {2: 2}, cycle=cycle), [2]), Edition())
    for name in PDFS:
        printed = text(made[name])
        assert "23:00–07:00" in printed and "06:00" not in printed and "08:00" not in printed


@pytest.mark.parametrize(
    ("given", "verdict"),
    [
        (roster(pool([], [0, 1], full_timers=[full_timer("Flo", [3])])), "The pool has no part-"),
        (roster(pool([nurse("Ana", [], 8)]), []), "126 where no other part-timer is available"),
        (roster(pool([nurse("Ana")], []), []), "This pool needs no part-time shifts"),
    ],
    ids=["no part-timers", "no availability", "no demand"],
)
def test_an_empty_pool_is_a_result(given, verdict):
    made = pool_documents(given, Edition())
    assert len(pages(made["schedule.pdf"])) == 3
    assert verdict in pages(made["compliance.pdf"])[0]


def test_a_letter_that_no_font_has_is_named():
    with pytest.raises(PoolFailed, match=r'U\+0378 in "An\u0378a"'):
        pool_documents(rotating(["An\u0378a"]), Edition())


@pytest.fixture
def fresh_press(monkeypatch):
    """Loads the libraries and fonts as a new process would."""
    monkeypatch.setattr(pdf, "press", pdf.press.__wrapped__)


@pytest.mark.parametrize(("name", "package"), [("王秀英", "fonts-noto-cjk"), ("கமலா", "fonts-noto-core")])
def test_a_missing_font_names_its_package(fresh_press, monkeypatch, tmp_path, name, package):
    shutil.copy(subprocess.check_output(["fc-match", "--format=%{file}", "DejaVu Sans"], text=True), tmp_path)
    (tmp_path / "fonts.conf").write_text(
        f"<fontconfig><dir>{tmp_path}</dir><cachedir>{tmp_path}</cachedir></fontconfig>"
    )
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    with pytest.raises(PoolFailed, match=f'"{name}". Install {package}'):
        pool_documents(rotating([name]), Edition())


def test_missing_pango_names_its_package(fresh_press, monkeypatch):
    def refuse(*_):
        raise OSError("cannot load library")

    monkeypatch.setattr(cffi.FFI, "dlopen", refuse)
    for module in [name for name in sys.modules if name.startswith("weasyprint")]:
        monkeypatch.delitem(sys.modules, module)
    with pytest.raises(PoolFailed, match=r"libpango-1\.0-0"):
        pool_documents(rotating(["Ana"]), Edition())


def test_rendering_refuses_to_fetch_even_a_local_file(tmp_path, monkeypatch):
    from weasyprint.urls import FatalURLFetchingError

    picture = tmp_path / "picture.svg"
    picture.write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    page = f'<html lang="en"><img alt="A picture" src="{picture.as_uri()}">'
    real = pdf.render
    monkeypatch.setattr(pdf, "render", lambda name, **values: page if name == "page" else real(name, **values))
    with pytest.raises(FatalURLFetchingError):
        pdf.print_pdf("page")
