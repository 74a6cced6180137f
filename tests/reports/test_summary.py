"""summary.pdf."""

from dataclasses import replace

from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import CoverShift, Edition, PoolResult
from nursesched.reports.pdf.summary import summary_pdf
from nursesched.reports.rn_cover import rn_cover
from tests.builders import CYCLE, MIXED, nurse, pool
from tests.reports.reading import cells, centres, full_timer, pages, result, text
from tests.reports.scenes import at, busy, cover_group

FAILED = PoolResult(PoolKey("Home", "<b>West</b>", "RN"), None, "pins.csv row 2: Ana is on leave.")


def test_a_home_is_summed_by_pool_day_and_tier():
    regular = full_timer("Flo", range(len(CYCLE.slots) - 2))
    north = pool([nurse("Ana", {124: 3}, 8)], [124, 125], key=PoolKey("Home", "North", "RN"), full_timers=[regular])
    south = pool([nurse("Bo", {0: 3, 6: 1}, 3, tier=4)], {0: 1, 6: 3, 125: 1}, key=PoolKey("Home", "South", "PSW"))
    pdf = summary_pdf("Home", CYCLE, [result(north, [124], proven=True), result(south, [0, 6]), FAILED], Edition())
    printed = text(pdf)
    assert "North RN 1 2 1 0 1 8 50% 100% 0% 0% Proven best" in printed
    assert "South PSW 1 5 2 0 3 16 40% 50% 0% 50% Rules kept" in printed
    assert "Whole home 2 7 3 0 4 24 43% 67% 0% 33%" in printed
    assert "Tier 4 1 3 2 0.7 0% 50% 0% 50%" in printed
    assert "<b>West</b> RN: pins.csv row 2: Ana is on leave." in printed
    assert "1 shift with no RN, full-time, part-time or cover, in any unit: Tue 16 Mar night." in printed
    assert "An RN pool has failed" in printed


def test_fourteen_pools_fit_two_pages_with_open_shifts_under_their_days():
    keys = [PoolKey("Home", f"Unit{number}", "RN") for number in range(14)]
    results = [result(pool([nurse("Ana")], {0: 2, 1: 1, 125: 1}, key=key), [0]) for key in keys]
    pdf = summary_pdf("Home", CYCLE, results, Edition(holidays=""))
    assert ["DRAFT" in page for page in pages(pdf)] == [True, True]
    assert cells(pdf, 2, "Unit13", centres(pdf, 2, set("MTWFS"))) == {0: "2", 41: "1"}


def test_a_home_whose_every_pool_failed_claims_nothing_about_rn_cover():
    printed = text(summary_pdf("Home", CYCLE, [FAILED], Edition()))
    assert "Not checked. No RN pool has a schedule." in printed


def test_it_says_what_cover_filled_and_whom_to_ask_for_more():
    results = [PoolResult(one.key, one) for one in (busy(), cover_group())]
    printed = text(summary_pdf("Home", MIXED, results, Edition()))
    assert "Cover fills 2 of the 4 shifts that the pools' own staff leave open." in printed
    assert "2 more open shifts would be filled if everybody who offered them worked in other units." in printed
    assert "Ask Di and Ed." in printed and "Whole home 3 10 6 2 2 65.25 80%" in printed


def test_cover_counts_for_an_rn_in_the_building():
    case = pool([], [0], full_timers=[full_timer("Flo", CYCLE.slots[1:])])
    assert rn_cover(CYCLE, [result(case)]).spell(4) == "Wed 3 Feb day"
    assert not rn_cover(CYCLE, [result(case, cover=(CoverShift(0, "Unit", "V1", "Vic", "West"),))]).gaps


def test_overlapping_shifts_are_judged_by_the_clock():
    tours = {at(day, name) for day in range(MIXED.days) for name in ("long_day", "long_night")}
    worked = tours - {at(1, "long_day")} | {at(1, "day")}
    found = rn_cover(MIXED, [result(pool([], [], cycle=MIXED, full_timers=[full_timer("Flo", worked)]))])
    assert (found.amount, found.spell(4)) == ("4 hours", "Thu 4 Feb 14:30–18:30")


def test_twelve_weeks_of_open_shifts_go_six_to_a_table():
    cycle = replace(CYCLE, weeks=12)
    printed = text(summary_pdf("Home", cycle, [result(pool([], {cycle.slots[-1]: 2}, cycle=cycle))], Edition()))
    assert "Unit RN 0 Whole home" in printed and "Week from 21 Apr" in printed and "Unit RN 2 2 Whole home" in printed
