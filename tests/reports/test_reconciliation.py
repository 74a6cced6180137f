"""reconciliation.html, and the differences behind it."""

from dataclasses import replace

import pytest

from nursesched.domain.pool import PoolKey
from nursesched.reports.pages.differences import differences
from nursesched.reports.pages.reconciliation import reconciliation_page
from tests.builders import CYCLE, KEY, nurse, pool
from tests.reports.reading import Page, full_timer

ANA, BO, FLO = nurse("Ana", [0, 3], 8), nurse("Bo", [0], 6, tier=2), full_timer("Flo", [0, 3])
OTHER = PoolKey("Home", "Other", "RN")


def staffed(*nurses, demand=(), flo=FLO, **fields):
    return pool(nurses, demand, full_timers=[flo], **fields)


@pytest.mark.parametrize(
    ("now", "kind", "text"),
    [
        (staffed(ANA, BO, nurse("Cy")), "Joiners", "Cy (Cy) joins, part-time, at rank 3."),
        (staffed(ANA), "Leavers", "Bo (Bo), part-time, has left."),
        (staffed(ANA, replace(BO, left=True)), "Leavers", "Bo (Bo), part-time, has left."),
        (staffed(ANA, replace(BO, tier=3)), "Ranks and tiers", "Bo (Bo) goes from tier 2 to 3."),
        (
            staffed(ANA, BO, demand=[2, 5, 8, 14]),
            "Demand",
            "The night shift needs 1 staff, not 0, on Wed 3 Feb to Fri 5 Feb and Sun 7 Feb.",
        ),
        (
            staffed(ANA, BO, flo=replace(FLO, rotation=frozenset([0, 3, 7]))),
            "Rotations",
            "Flo (Flo) gains Fri 5 Feb evening.",
        ),
        (staffed(nurse("Ana", [0, 3], 8, leave=[1]), BO), "Leave", "Ana (Ana) has new leave on Thu 4 Feb."),
        (
            staffed(nurse("Ana", {0: 3, 6: 1, 9: 1}, 8), BO),
            "Availability",
            "Ana (Ana) offers 3 shifts (2 added, 1 withdrawn, 1 scored differently).",
        ),
        (staffed(ANA, replace(BO, form="carried")), "Availability", "Bo (Bo) has a carried form."),
        (staffed(ANA, replace(BO, pinned=frozenset([0]))), "Pins", "Bo (Bo) is now pinned to Wed 3 Feb day."),
        (
            staffed(ANA, replace(BO, not_employed=frozenset(range(120, 126)))),
            "Staff changes",
            "Bo (Bo) is not employed on Mon 15 Mar to Tue 16 Mar.",
        ),
    ],
)
def test_each_change_is_told_once_with_its_pool(now, kind, text):
    found = [(d.kind, d.pools, d.text) for d in differences([staffed(ANA, BO)], [now])]
    assert found == [(kind, (KEY,), text)]


def test_a_move_touches_both_pools_and_is_neither_a_leaver_nor_a_joiner():
    [move] = differences([pool([ANA]), pool([], key=OTHER)], [pool([]), pool([ANA], key=OTHER)])
    assert move.pools == (KEY, OTHER) and "moves from" in move.text


def test_a_pool_that_is_gone_is_one_difference():
    [gone] = differences([pool([ANA, BO])], [])
    assert gone.kind == "Pools" and "Ana (Ana) and Bo (Bo)" in gone.text


def test_the_previous_cycle_compares_day_for_day_with_routine_changes_folded():
    before = staffed(nurse("Ana", [9], 8, leave=[5]), BO, cycle=CYCLE.after(-1))
    html = reconciliation_page(CYCLE, [staffed(replace(BO, name="<b>Li</b>"), ANA)], None, [before])
    shown = Page(html).text
    assert "first run of this cycle" in shown
    assert "<b>Li</b> (Bo) goes from rank 2 to 1." in shown
    assert "Demand" not in shown and "Rotations" not in shown and "no longer has leave" not in shown
    assert '<details class="card">\n<summary><b>Availability' in html


def test_unchanged_exports_say_so():
    pools = [staffed(ANA, BO)]
    shown = Page(reconciliation_page(CYCLE, pools, pools, None)).text
    assert "Nothing has changed." in shown and "No previous cycle" in shown
