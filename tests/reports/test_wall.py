"""schedule.pdf."""

import io
from dataclasses import replace
from datetime import date

import pytest
from pypdf import PdfReader

from nursesched.domain.cycle import Cycle
from nursesched.domain.roster import Change, Edition
from nursesched.reports.pdf.wall import wall_pdf
from tests.builders import MIXED, nurse, pool
from tests.reports.reading import cells, centres, full_timer, pages, roster, rotating, text, words
from tests.reports.scenes import at, busy

WEEKDAYS = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
NO_HOLIDAYS = Edition(holidays="")


def test_each_shift_stands_under_its_day():
    staff = [nurse("Ana", leave=[4]), nurse("Bo")]
    case = pool(staff, {0: 1, 5: 1, 8: 1, 40: 3, 44: 1}, full_timers=[full_timer("Flo", [1, 9, 11, 41])])
    pdf = wall_pdf(roster(case, [0, 5, 8, 40], [44]), NO_HOLIDAYS)
    days = centres(pdf, 1, WEEKDAYS)
    assert len(days) == 14
    assert cells(pdf, 1, "Flo", days) == {0: "E", 3: "D+N", 13: "N"}
    assert cells(pdf, 1, "Ana", days) == {0: "D", 1: "N", 2: "N", 4: "–", 13: "E"}
    assert cells(pdf, 1, "Bo", days) == {}
    assert cells(pdf, 1, "Evening", days) == {13: "2"}
    assert cells(pdf, 2, "Bo", days) == {0: "N"}
    assert ["2 open shifts" in page for page in pages(pdf)] == [True, False, False]


def test_every_page_is_landscape_stamped_numbered_and_has_the_legend():
    pdf = wall_pdf(rotating(["Ana"]), Edition(2, date(2027, 1, 20)))
    assert {(page.mediabox.width, page.mediabox.height) for page in PdfReader(io.BytesIO(pdf)).pages} == {(792, 612)}
    for number, page in enumerate(pages(pdf), 1):
        assert f"POSTED v2, Wed 20 Jan 2027 · Page {number} of 3" in page
        assert "Day 07:00–15:00" in page and "DRAFT" not in page
        assert ("Family Day, 15 Feb" in page) == (number == 1)


def test_the_wall_marks_a_change_but_keeps_its_reason_and_all_scores_private():
    changes = (Change("Ana", "Ana", 3, "removed", "on sick leave"), Change("Bo", "Bo", 3, "added", "next in turn"))
    case = pool([nurse("Ana", leave=[1]), nurse("Bo")], [3])
    pdf = wall_pdf(roster(case, [], [3], revises=1, changes=changes), NO_HOLIDAYS)
    assert cells(pdf, 1, "Bo", centres(pdf, 1, WEEKDAYS)) == {1: "D*"}
    assert "Changed since v1" in text(pdf)
    assert not [word for word in ("leave", "sick", "score", "rank", "seniority") if word in text(pdf).lower()]


@pytest.mark.parametrize(("part_timers", "full_timers"), [(3, 2), (22, 18), (41, 0)])
def test_a_block_fits_one_page(part_timers, full_timers):
    names = [f"Nurse {number:02}" for number in range(part_timers)]
    regulars = [full_timer(f"Regular {number:02}", [0]) for number in range(full_timers)]
    given = rotating(names, full_timers=regulars, cycle=Cycle(date(2027, 12, 22)))
    # The tallest page: shifts of all three kinds open, and a legend with every entry.
    short = replace(given.pool, demand=tuple(need + (slot < 3) for slot, need in enumerate(given.pool.demand)))
    changes = (Change("E0", names[0], 0, "added", ""),)
    printed = pages(wall_pdf(replace(given, pool=short, revises=1, changes=changes), Edition()))
    assert len(printed) == 3
    assert all(name in page for page in printed for name in (*names, *(person.name for person in regulars)))
    assert all("DRAFT" in page for page in printed)


def test_a_block_too_long_for_a_page_repeats_its_dates_and_loses_nobody():
    names = [f"Nurse {number:02}" for number in range(50)]
    first, second, *rest = pages(wall_pdf(roster(pool([nurse(name) for name in names], []), *[[]] * 50), Edition()))
    assert len(rest) == 4
    assert "continued" in second and "9 Feb" in second
    assert all((name in first) != (name in second) for name in names)


@pytest.mark.parametrize(
    "name",
    ["Maria-Guadalupe Wojciechowska-Vanderhoeven de la Santísima Trinidad", "W" * 60, "欧阳" * 15],
    ids=["words", "unbroken", "chinese"],
)
def test_a_long_name_wraps_whole_and_clear_of_its_neighbours(name):
    pdf = wall_pdf(rotating(["Above", name, "Below"]), NO_HOLIDAYS)
    found, grid_starts = words(pdf, 1), centres(pdf, 1, WEEKDAYS)[0] - 20
    above, below = (next(word for word in found if word[0] == label) for label in ("Above", "Below"))
    between = [word for word in found if word[1] < grid_starts and above[4] < word[2] and word[4] < below[2]]
    assert "".join(word[0] for word in between) == name.replace(" ", "")
    assert max(word[3] for word in between) < grid_starts


def test_a_nurse_who_has_left_shows_only_in_blocks_that_they_worked():
    case = pool([nurse("Ana"), nurse("Gone", [], left=True, posted=[0])], [0], open_from=3)
    assert ["Gone" in page for page in pages(wall_pdf(roster(case, [], [0]), Edition()))] == [True, False, False]


@pytest.mark.parametrize("block_weeks", [1, 2, 4])
def test_doubles_waivers_visitors_and_work_elsewhere_with_their_paid_hours(block_weeks):
    printed = pages(wall_pdf(busy(replace(MIXED, block_weeks=block_weeks)), NO_HOLIDAYS))
    assert len(printed) == 4 // block_weeks
    first = printed[0].replace("+ ", "+")
    for line in (
        "Ana D LD LN →E 3 30",
        "Bo AM+PM!* – (–) 2 9",
        "← Temps Inc, Agency D 1 7.5",
        "← Vic, West LD 1 11.25",
        "Ana, in West →E 1 7.5",
        "staff still needed Night 22:30–06:30 2 2 15 D Day",
        "LN Long night 18:30–06:30, 11.25 h paid",
        "! Recorded with a waived limit",
    ):
        assert line in first
    assert not [word for word in ("leave", "absen", "storm") if word in first.lower()]


def test_only_the_pools_own_shifts_are_in_its_legend():
    case = pool([nurse("Ana", cycle=MIXED)], [at(0, "supper")], cycle=MIXED)
    printed = text(wall_pdf(roster(case, [at(0, "supper")]), NO_HOLIDAYS))
    assert "Supper 16:00–21:00" in printed and printed.count("h paid") == 2  # once on each page
