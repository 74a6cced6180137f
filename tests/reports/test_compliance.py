"""compliance.pdf. The sentences of its first page are tested in test_verdict.py."""

from datetime import date

import pytest

from nursesched.domain.roster import Change, Edit, Edition
from nursesched.reports.pdf.compliance import compliance_pdf
from tests.builders import nurse, pool
from tests.reports.reading import FINGERPRINT, cells, centres, pages, roster, rotating, text, words
from tests.reports.scenes import busy, cover_group


@pytest.fixture(scope="module")
def report():
    ana = nurse("Ana", {0: 3, 1: 2, 6: 1, 12: 2, 41: 2}, 8)
    bo = nurse("Bo", {0: 2, 6: 3, 20: 3, 30: 2}, 1, tier=4, leave=[10])
    case = pool([ana, bo], {0: 2, 1: 1, 6: 1, 30: 1, 41: 1})
    return compliance_pdf(roster(case, [0, 6, 41], [0], proven=True), Edition())


def test_page_one_gives_the_verdict(report):
    first = pages(report)[0]
    assert "This schedule keeps every rule checked." in first
    assert "11 hours' rest between shifts (B)" in first
    assert "4 of 6 part-time shifts filled" in first
    assert "score 8 in all" in first and "This is optimal" in first
    assert "Block 1. Rule 1A: Ana." in first
    assert "The tier chart is assumed" in first


def test_each_person_has_a_standing_and_shares(report):
    assert "1. Ana 1 8 3 -5 1A 0 -8 0 -8 3 24 0 33% 33% 33%" in pages(report)[1]
    assert "2. Bo 4 1 1 0 0 -1 0 -1 1 8 0 0% 100% 0%" in pages(report)[1]


def test_scores_codes_and_totals_stand_under_their_shifts(report):
    slots = centres(report, 2, {"d", "e", "n"})
    assert len(slots) == 42
    assert cells(report, 2, "Ana", slots, 1) == {0: "3", 1: "B", 6: "1", 12: "D", 41: "2"}
    assert cells(report, 2, "Bo", slots, 1) == {0: "2", 6: "D", 20: "D", 30: "–", 31: "–", 32: "–"}
    needed = dict.fromkeys(range(42), "0") | dict.fromkeys([1, 6, 30, 41], "1") | {0: "2"}
    assert cells(report, 2, "Part-time", slots) == needed
    assert cells(report, 2, "Unfilled", slots) == {1: "1", 30: "1"}
    assert cells(report, 2, "Mean", slots) == {0: "2.5", 6: "1", 41: "2"}


def test_the_tallies_headings_stand_apart(report):
    found = {word: (left, right) for word, left, _, right, _ in reversed(words(report, 2))}
    assert found["has"][0] - found["min"][1] > 4 and found["Δ"][0] - found["has"][1] > 4


def test_exceptions_and_open_shifts_are_proved_under_their_block(report):
    block = pages(report)[1]
    assert (
        "Ana (rank 1, delta -5) has an exception to rule 1A in block 1: of 2 other shifts that they offered, "
        "1 would break their rest (B) and 1 needed no part-timer (D)."
    ) in block
    assert "Wed 3 Feb evening: Ana would break their rest (B)." in block
    assert "Sat 13 Feb day: No part-timer is available. Bo offered it, but is away." in block


def test_it_ends_with_what_reproduces_it_and_every_page_is_stamped(report):
    printed = pages(report)
    assert FINGERPRINT in printed[-1] and "rest_hours = 11" in printed[-1] and "--pool Home/Unit/RN" in printed[-1]
    assert all(f"DRAFT · Page {number} of {len(printed)}" in page for number, page in enumerate(printed, 1))


def test_advisories_name_nurse_week_and_setting_and_long_codes_are_whole():
    worked = range(15, 33, 3)
    case = pool([nurse("Ana", [*worked, 31])], worked, max_shifts_per_block=6, max_weekend_shifts=1)
    printed = text(compliance_pdf(roster(case, worked), Edition()))
    assert "Check overtime, which starts at 44 hours Ana, work week from Sun 7 Feb: 48 hours." in printed
    assert "The work week is Sunday to Saturday" in printed and "lawful" not in printed
    assert "1. Ana 2 2 2 2 2 2 BM WD 0 6 +6" in printed
    later = text(compliance_pdf(roster(case, worked), Edition(week_starts=2)))
    assert "The work week is Wednesday to Tuesday" in later and "Nothing to check" in later


def test_a_breach_is_told_and_never_passed_off_as_an_exception():
    printed = text(compliance_pdf(roster(pool([nurse("Ana", [0], 1), nurse("Bo", [0], 1)], [0]), [], [0]), Edition()))
    assert "This schedule breaks the rules in 1 place." in printed
    assert "should have had 2027-02-03 (Wed) day" in printed
    assert "has an exception to rule" not in printed and "1. Ana ?" in printed


def test_a_revised_and_edited_pool_tells_its_whole_story():
    swap = (Change("Bo", "Bo", 0, "added", ""),)
    edit = Edit("M. Okafor", date(2027, 1, 25), "Voluntary swap", ("Availability: Bo did not offer it.",), swap)
    staff = [nurse("Ana", [6], pinned=[6]), nurse("Bo", [], posted=[0]), nurse("Cy", [], left=True, posted=[1])]
    changes = (Change("Ana", "Ana", 9, "removed", "on leave"),)
    given = roster(pool(staff, [0, 1, 6]), [6], [0], [1], proven=True, edits=(edit,), revises=2, changes=changes)
    printed = text(compliance_pdf(given, Edition()))
    assert "apart from 1 waiver by a manager" in printed
    assert "Edit by M. Okafor, Mon 25 Jan 2027 Reason: Voluntary swap" in printed
    assert "Waived: Availability: Bo did not offer it." in printed
    assert "Changes since posted version 2 Ana loses Sat 6 Feb day: on leave." in printed
    assert "Ana: Fri 5 Feb day." in printed
    assert "Cy (has left)" in printed and "3. Cy" not in printed
    assert "optimal" not in printed


@pytest.mark.parametrize("size", [3, 16, 22, 41])
def test_every_nurse_is_in_the_table_and_in_each_block(size):
    names = [f"Nurse {number:02}" for number in range(size)]
    printed = pages(compliance_pdf(rotating(names), Edition()))
    for rank, name in enumerate(names, 1):
        assert " ".join(printed).count(f"{rank}. {name}") == 4
    assert min(map(len, printed)) > 600, "a few lines have a page to themselves"


def test_leave_on_a_posted_day_gone_by_is_never_called_kept():
    case = pool([nurse("Ana", [0], posted=[0], leave=[0])], [0], open_from=3)
    first = pages(compliance_pdf(roster(case, [0]), Edition()))[0]
    assert "apart from 1 past shift during leave" in first
    assert "Check 1 past shift Nobody works on approved leave" in first and "2027-02-03 (Wed) day" in first


def test_it_tells_each_limit_journal_entry_waiver_and_visitor():
    printed = text(compliance_pdf(busy(), Edition()))
    for sentence in (
        "apart from 2 waivers by a manager",
        "Waived 11 hours' rest between shifts (B)",
        "Kept At most 2 weekends worked in any 3 (K)",
        "K Would break the limit of at most 2 weekends worked in any 3",
        "At most 37.5 paid hours a week (h): Ana.",
        "46.5 of 80.25 paid hours",
        "Entry 7, Fri 5 Feb 2027 05:41, by M. Okafor: Bo works supper. Reason: <b>Storm</b>",
        "Waived: Call list: Ana was passed over.",
        "Vic, West: Mon 8 Feb long_day.",
        "(since covered)",
    ):
        assert sentence in printed


def test_a_cover_groups_report_has_its_queue_and_proofs():
    printed = text(compliance_pdf(cover_group(), Edition()))
    assert "fills more paid hours, given the pools' own schedules" in printed and "This is optimal" in printed
    assert "1. Ana, East 1 7.5" in printed and "3. Cas, Casual 0 0" in printed
    assert "Vic, West: Mon 8 Feb long_day in East." in printed and "minimum" not in printed.lower()
