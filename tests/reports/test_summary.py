"""summary.pdf."""

from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Edition, PoolResult
from nursesched.reports.pdf.summary import summary_pdf
from tests.builders import CYCLE, nurse, pool
from tests.reports.reading import cells, centres, full_timer, pages, result, text

FAILED = PoolResult(PoolKey("Home", "<b>West</b>", "RN"), None, "pins.csv row 2: Ana is on leave.")


def test_a_home_is_summed_by_pool_day_and_tier():
    regular = full_timer("Flo", range(len(CYCLE.slots) - 2))
    north = pool([nurse("Ana", {124: 3}, 8)], [124, 125], key=PoolKey("Home", "North", "RN"), full_timers=[regular])
    south = pool([nurse("Bo", {0: 3, 6: 1}, 3, tier=4)], {0: 1, 6: 3, 125: 1}, key=PoolKey("Home", "South", "PSW"))
    pdf = summary_pdf("Home", CYCLE, [result(north, [124], proven=True), result(south, [0, 6]), FAILED], Edition())
    printed = text(pdf)
    assert "North RN 1 2 1 1 50% 100% 0% 0% Proven best" in printed
    assert "South PSW 1 5 2 3 40% 50% 0% 50% Rules kept" in printed
    assert "Whole home 2 7 3 4 43% 67% 0% 33%" in printed
    assert "Tier 4 1 3 2 0.7 0% 50% 0% 50%" in printed
    assert "<b>West</b> RN: pins.csv row 2: Ana is on leave." in printed
    assert "1 shift with no RN, full-time or part-time, in any unit: Tue 16 Mar night. An RN pool has failed" in printed


def test_fourteen_pools_fit_two_pages_with_open_shifts_under_their_days():
    keys = [PoolKey("Home", f"Unit{number}", "RN") for number in range(14)]
    results = [result(pool([nurse("Ana")], {0: 2, 1: 1, 125: 1}, key=key), [0]) for key in keys]
    pdf = summary_pdf("Home", CYCLE, results, Edition(holidays=""))
    assert ["DRAFT" in page for page in pages(pdf)] == [True, True]
    assert cells(pdf, 2, "Unit13", centres(pdf, 2, set("MTWFS"))) == {0: "2", 41: "1"}


def test_a_home_whose_every_pool_failed_claims_nothing_about_rn_cover():
    printed = text(summary_pdf("Home", CYCLE, [FAILED], Edition()))
    assert "Not checked. No RN pool has a schedule." in printed
