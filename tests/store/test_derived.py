"""The SQL of sql/derived, on tiny tables."""

from datetime import date, timedelta

import pandas as pd
import pytest

from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import PostedPool, Posting
from nursesched.domain.roster import Roster
from nursesched.domain.solution import Solution
from nursesched.store.database import reading
from nursesched.store.loads import Load, save_load, stored_loads
from nursesched.store.pools import load_pools
from nursesched.store.rosters import Draft, save_draft, save_posting
from nursesched.workspace.settings import RuleSettings
from tests.builders import CYCLE, KEY, nurse, pool, schedule

POOL = KEY._asdict()


@pytest.fixture
def db(tmp_path):
    with reading(tmp_path / "none.duckdb") as empty:
        yield empty


def day(number, cycle=CYCLE):
    return cycle.start + timedelta(number)


def person(employee_id, hours=1.0, status="PT", hired=date(2020, 1, 1), **more):
    return {
        "employee_id": employee_id,
        "name": "N",
        **POOL,
        "status": status,
        "seniority_hours": hours,
        "hire_date": hired,
    } | more


def load(**tables):
    return Load("", (), tables={name: pd.DataFrame(rows) for name, rows in tables.items()})


def derive(db, rules=None, **tables):
    return load_pools(db, CYCLE, load(**tables), RuleSettings(**rules or {}))[KEY]


def form(employee_id, scores, cycle=CYCLE):
    rows = [{"employee_id": employee_id, "date": day(d, cycle), "shift": "day", "score": s} for d, s in scores.items()]
    return {"forms": [{"employee_id": employee_id}], "preferences": rows}


def elsewhere(derived):
    return {3 * work.day + CYCLE.shifts.index(work.shift) for work in derived.nurses[0].elsewhere}


def roster(cycle, slots, key=KEY):
    solution = Solution(schedule(slots), True, 0, True, False, 0)
    return Roster(pool([nurse("a")], cycle=cycle, key=key), solution, SolveOptions(), "")


def post(db, cycle, slots, version=1, key=KEY):
    save_posting(db, cycle, Posting(version, CYCLE.start, (PostedPool(key, roster(cycle, slots, key), version),)))


def test_rank_goes_by_hours_then_hire_date_then_id_as_text(db):
    staff = [
        person("9", 5),
        person("10", 5),
        person("z", 5, hired=date(2019, 1, 1)),
        person("y", 6),
        person("f", 9, "FT"),
    ]
    assert [n.employee_id for n in derive(db, staff=staff).nurses] == ["y", "z", "10", "9"]


@pytest.mark.parametrize(
    ("size", "minimums"),
    [(9, [8, 8, 8, 6, 6, 4, 4, 3, 3]), (1, [8]), (3, [8, 6, 4]), (6, [8, 8, 6, 6, 4, 3])],
    ids=["the paper's example", "one", "three", "six"],
)
def test_assumed_tiers(db, size, minimums):
    derived = derive(db, staff=[person(str(i), -i) for i in range(size)])
    assert [n.minimum for n in derived.nurses] == minimums
    assert derived.tiers_assumed


def test_a_tier_chart_replaces_only_the_sizes_that_it_lists(db):
    tiers = [{"pool_size": 2, "rank": 1, "tier": 2}, {"pool_size": 2, "rank": 2, "tier": 2}]
    charted = derive(db, {"tier_minimums": (5, 1)}, staff=[person("a"), person("b")], tiers=tiers)
    assert ([n.minimum for n in charted.nurses], charted.tiers_assumed) == ([1, 1], False)
    assert derive(db, staff=[person("a")], tiers=tiers).nurses[0].minimum == 8


def test_a_date_beats_a_weekday_which_beats_the_standing_row(db):
    rows = [(9, None, day(7)), (5, 2, None), (1, None, None)]  # the cycle starts on a Wednesday, weekday 2
    demand = [POOL | {"shift": "night", "required": n, "weekday": weekday, "date": on} for n, weekday, on in rows]
    required = derive(db, demand=demand).required
    assert (required[2], required[5], required[23], required[0]) == (5, 1, 9, 0)


def test_full_timers_cover_demand_except_on_approved_leave_and_never_below_zero(db):
    leave = [
        {"employee_id": "f", "start_date": day(-3), "end_date": day(0), "status": "approved"},
        {"employee_id": "f", "start_date": day(1), "end_date": day(1), "status": "denied"},
    ]
    shifts = [(1, "day"), (2, "day"), (3, "night"), (5, "day")]
    derived = derive(
        db,
        staff=[person("f", status="FT", end_date=day(3))],
        demand=[POOL | {"shift": "day", "required": 1}],
        rotations=[{"employee_id": "f", "day": number, "shift": shift} for number, shift in shifts],
        leave=leave,
    )
    assert (derived.demand[0], derived.demand[3], derived.demand[8], derived.demand[12]) == (1, 0, 0, 1)
    assert derived.full_timers[0].shifts == {3, 8}


def test_leave_and_employment_dates_zero_her_scores(db):
    leave = [{"employee_id": "a", "start_date": day(2), "end_date": day(2), "status": "approved"}]
    staff = [person("a", hired=day(1), end_date=day(3)), person("gone", 99, end_date=day(-1))]
    [ana] = derive(db, staff=staff, leave=leave, **form("a", dict.fromkeys(range(5), 3))).nurses
    assert (ana.scores[:15:3], ana.offered[:15:3], ana.leave) == ((0, 3, 0, 3, 0), (3,) * 5, {6, 7, 8})


@pytest.mark.parametrize(
    ("stored", "now", "rules", "state", "scores"),
    [
        ([-1], {}, {}, "carried", (0, 2)),
        ([-2, -1], {}, {}, "carried", (0, 2)),
        ([-2], {}, {}, "missing", (0, 0)),
        ([-1], {}, {"late_forms": "unavailable"}, "missing", (0, 0)),
        ([-1], form("a", {}), {}, "submitted", (0, 0)),
    ],
    ids=["carried", "carried twice", "a gap", "setting off", "all zeros is a form"],
)
def test_late_forms(db, stored, now, rules, state, scores):
    for cycle in map(CYCLE.after, stored):
        returned = form("a", {1: 3}, cycle) if cycle == CYCLE.after(stored[0]) else {}
        save_load(db, cycle, load(staff=[person("a")], **returned))
    [ana] = derive(db, rules, staff=[person("a")], **now).nurses
    assert (ana.form, ana.scores[:6:3]) == (state, scores)


def test_previous_shifts_come_from_the_file_else_the_posting_else_the_draft(db):
    before, staff = CYCLE.after(-1), [person("a")]
    save_draft(db, before, KEY, Draft(roster(before, [3, 124])))
    assert elsewhere(derive(db, staff=staff)) == {-2}
    post(db, before, [124])
    post(db, before, [125], version=2)
    save_draft(db, before, KEY, Draft(roster(before, [124])))
    assert elsewhere(derive(db, staff=staff)) == {-1}
    exported = [{"employee_id": "a", "date": day(-1), "shift": "evening"}]
    assert elsewhere(derive(db, staff=staff, previous_shifts=exported)) == {-2}


def test_the_next_posting_and_an_old_pool_count_as_far_as_the_limits_reach(db):
    post(db, CYCLE.after(1), [0, 3, 30])
    post(db, CYCLE, [60], key=PoolKey("Home", "Old", "RN"))
    assert elsewhere(derive(db, staff=[person("a")])) == {60, 126}
    assert elsewhere(derive(db, {"max_consecutive_days": 2}, staff=[person("a")])) == {60, 126, 129}


def test_an_id_that_lost_its_zeros_between_cycles_keeps_her_rest_and_her_carried_form(db):
    before = CYCLE.after(-1)
    save_load(db, before, load(staff=[person("00a")], **form("00a", {1: 3}, before)))
    post(db, before, [125])  # as "a"
    [ana] = derive(db, staff=[person("0a")]).nurses
    assert (ana.elsewhere, ana.form, ana.scores[3]) == ({CYCLE.work(-1)}, "carried", 2)


def test_the_last_two_loads_are_kept_with_each_rows_origin(db):
    for number in range(3):
        save_load(db, CYCLE, load(staff=[person("a", number, file="staff.csv", row=number + 2)]))
    assert len(stored_loads(db, CYCLE)) == 2
    assert db.sql('select file, "row" from input_staff order by 2').fetchall() == [("staff.csv", 3), ("staff.csv", 4)]
