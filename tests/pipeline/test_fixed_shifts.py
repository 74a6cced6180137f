"""A run after posting, on pools alone."""

import random
from dataclasses import replace

import pytest

from nursesched.audit.verdict import Verdict, verify
from nursesched.domain.errors import PoolFailed
from nursesched.domain.policy import SolveOptions
from nursesched.domain.roster import Roster
from nursesched.domain.solution import Solution
from nursesched.pipeline.drafting import pool_work
from nursesched.pipeline.drafting.pool_work import Revision, solve_pool
from tests.builders import nurse, pool, schedule


def posting(case, *slots):
    return Roster(case, Solution(schedule(*slots), True, None, True, False, 0), SolveOptions(), "")


def solve(case, posted=None, open_from=0, force=False):
    revision = posted and Revision(posted, 1, open_from, force)
    return solve_pool(case, SolveOptions(), revision)


def test_lower_demand_takes_the_shift_from_the_latest_turn_not_the_most_junior():
    nurses = [nurse("Ana", minimum=1), nurse("Bo", minimum=1)]
    roster = solve(pool(nurses, [0, 6]), posting(pool(nurses, {0: 2, 6: 1}), [0, 6], [0]))
    assert roster.schedule == schedule([6], [0])
    assert [(c.name, c.kind, c.reason) for c in roster.changes] == [("Ana", "removed", "lower demand")]


def test_a_pinned_holder_never_gives_way():
    nurses = [nurse("Ana", minimum=1), nurse("Bo", minimum=1, pinned={0})]
    assert solve(pool(nurses, [0]), posting(pool(nurses, {0: 2}), [0], [0])).schedule == schedule([], [0])


def test_a_leaver_keeps_their_days_gone_by_and_loses_the_rest():
    before = posting(pool([nurse("Ana"), nurse("Bo")], [0, 9]), [0, 9], [])
    roster = solve(pool([nurse("Bo")], [0, 9]), before, open_from=3)
    assert [(n.name, n.left) for n in roster.pool.nurses] == [("Bo", False), ("Ana", True)]
    assert roster.schedule == schedule([9], [0])
    assert [n.name for n in solve(pool([nurse("Bo")], [0, 9]), before).pool.nurses] == ["Bo"]


def test_days_gone_by_stand_against_leave_demand_pins_and_force():
    before = posting(pool([nurse("Ana"), nurse("Bo")], [0, 3]), [0], [])
    now = pool([nurse("Ana", leave={0}), nurse("Bo", pinned={3})], [3])
    roster = solve(now, before, open_from=6, force=True)
    assert (roster.schedule, roster.preference) == (schedule([0], []), 2)


def test_the_draft_says_when_force_would_fill_more():
    before = posting(pool([nurse("Ana", [0, 1]), nurse("Bo", [0])], [0]), [0], [])
    now = pool(before.pool.nurses, [0, 1])
    assert (solve(now, before).filled, solve(now, before).force_would_fill) == (1, 1)
    assert solve(now, before, force=True).schedule == schedule([1], [0])


def test_a_revision_of_an_unproven_posting_is_not_called_optimal():
    before = posting(pool([nurse("Ana")], [0]), [0])
    assert solve(before.pool, before).status == "optimal"
    assert solve(before.pool, replace(before, solution=replace(before.solution, optimal=False))).status == "feasible"


@pytest.mark.parametrize(
    ("nurses", "said"),
    [
        (
            [nurse("Ana", leave={0}, pinned={0, 9})],
            r"leave.*Pins in conflict: Ana \(ID Ana\) on 2027-02-03 \(Wed\) day\.",
        ),
        ([nurse("Ana", pinned={0, 1})], r"rest.*Pins in conflict: Ana.*day and Ana.*evening"),
        ([nurse("Ana", pinned={0}), nurse("Bo", pinned={0})], r"Overbooking.*Pins in conflict: Ana.*and Bo"),
    ],
)
def test_pins_in_conflict_are_named(nurses, said):
    with pytest.raises(PoolFailed, match=said):
        solve(pool(nurses))


def test_a_solver_that_breaks_a_rule_is_stopped_by_the_verifier(monkeypatch):
    wrong = Solution(schedule([0, 1]), True, 4, True, False, 0)
    monkeypatch.setattr("nursesched.solver.methods.solve", lambda *_: wrong)
    with pytest.raises(PoolFailed, match="verifier rejected"):
        solve(pool([nurse("Ana")], [0, 1]))
    with pytest.raises(PoolFailed, match="verifier rejected"):
        pool_work.render_pool(posting(pool([nurse("Ana")], [0, 1]), [0, 1]), None)


@pytest.mark.parametrize("seed", range(12))
def test_random_late_leave_moves_nobody_elses_shift(seed):
    rng = random.Random(seed)
    forms = [{slot: rng.randint(1, 3) for slot in rng.sample(range(60), 30)} for _ in range(4)]
    demand = {slot: rng.randint(1, 2) for slot in rng.sample(range(60), 20)}
    leave = [set() for _ in forms]

    def case():
        return pool([nurse(f"N{i}", form, 4 - i, leave=leave[i]) for i, form in enumerate(forms)], demand)

    posted, open_from = solve(case()), 0
    for _ in range(3):
        first, open_from = rng.randrange(18), open_from + 3 * rng.randrange(4)
        leave[rng.randrange(4)].update(range(first, first + rng.randint(1, 5)))
        revised = solve(case(), posted, open_from)
        assert verify(revised.pool, revised.schedule) == Verdict((), ())
        for own, had, has in zip(leave, posted.schedule, revised.schedule, strict=True):
            assert had - has == {slot for slot in had if slot // 3 in own and slot >= open_from}
            assert all(slot >= open_from for slot in has - had)
        posted = revised
