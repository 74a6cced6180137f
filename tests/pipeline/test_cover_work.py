"""Cover on tiny homes: against brute force, in its placing, and through a posting and late leave."""

import random
from dataclasses import replace
from itertools import combinations, product

import pytest

from nursesched.audit.ledger import Ledger
from nursesched.domain.cover import incoming, with_cover
from nursesched.domain.duty import duties_of
from nursesched.domain.journal import Journal
from nursesched.domain.policy import Limit, SolveOptions
from nursesched.domain.pool import CASUAL, FullTimer, PoolKey
from nursesched.domain.situation import scored, situate
from nursesched.pipeline.drafting.cover_work import solve_cover
from nursesched.pipeline.drafting.pool_work import Revision, solve_pool
from tests.builders import CYCLE, nurse, pool

GROUP = PoolKey("Home", "", "RN")


def unit(name, nurses, demand, **more):
    return pool(nurses, demand, key=GROUP._replace(unit=name), **more)


def group(units, volunteers, casuals, **policy):
    people = [replace(n, minimum=0, origin=u.key.unit) for u in units for n in u.nurses if n.name in volunteers]
    people += [replace(casual, origin=CASUAL, first_round=42) for casual in casuals]
    return pool(people, [], key=GROUP, **policy)


def covered(units, cover, posted=None, open_from=0):
    posted = posted or {}
    revisions = {key: Revision(roster, 1, open_from, force=False) for key, roster in posted.items()}
    rosters = [solve_pool(one, SolveOptions(), revisions.get(one.key)) for one in units]
    found = solve_cover(cover, rosters, open_from, 30)
    return found, {roster.key: with_cover(roster, found.cover) for roster in rosters}


def random_home(rng, slots, people, **policy):
    def scores():
        return {slot: rng.randint(1, 3) for slot in slots if rng.random() < 0.6}

    units = [
        unit(
            name,
            [nurse(f"{name}{n}", scores(), 1) for n in range(people)],
            [t for t in slots if rng.random() < 0.6],
            **policy,
        )
        for name in "ABC"[: rng.randint(2, 3)]
    ]
    volunteers = {one.name for each in units for one in each.nurses if rng.random() < 0.7}
    return units, group(units, volunteers, [nurse("Casual", scores())], **policy)


def rested(slots):
    return all(abs(one - other) > 2 for one, other in combinations(slots, 2))


def best_by_brute_force(cover, rosters, most):
    """From the design's words alone: shifts, then score, among the schedules in which nobody has a claim."""
    own = {n.name: slots for r in rosters for n, slots in zip(r.pool.nurses, r.schedule, strict=True)}
    need = [sum(r.pool.unfilled(r.schedule)[t] for r in rosters) for t in CYCLE.slots]
    people = cover.nurses

    def can(person, slots):
        held = [*own.get(person.name, ()), *slots]
        return all(person.scores[t] and need[t] for t in slots) and rested(held) and len(held) <= most

    def has_claim(i, given):
        def turn(h, more):
            return people[h].origin == CASUAL, len(given[h]) + more, h

        wanted = (t for t in range(len(need)) if need[t] and can(people[i], [*given[i], t]))
        return any(sum(t in given[h] and turn(h, 0) < turn(i, 1) for h in range(len(people))) < need[t] for t in wanted)

    open_slots = [t for t in CYCLE.slots if need[t]]
    choices = [[s for n in range(most + 1) for s in combinations(open_slots, n) if can(p, s)] for p in people]
    return max(
        (sum(map(len, given)), sum(p.scores[t] for p, slots in zip(people, given, strict=True) for t in slots))
        for given in product(*choices)
        if all(sum(t in slots for slots in given) <= need[t] for t in open_slots)
        if not any(has_claim(i, given) for i in range(len(people)))
    )


@pytest.mark.parametrize("seed", range(25))
def test_brute_force_agrees(seed):
    units, cover = random_home(random.Random(seed), range(9), 1, max_shifts_per_block=3)
    found, walls = covered(units, cover)
    assert (found.filled, found.preference) == best_by_brute_force(cover, walls.values(), 3)
    assert found.solution.optimal and sum(wall.covered for wall in walls.values()) == found.filled


def test_somebody_stays_in_one_unit_where_several_need_them():
    units = [unit("A", [], [0, 3]), unit("B", [], [0, 3, 6])]
    found, _ = covered(units, group(units, (), [nurse("Cas", [0, 3, 6])]))
    assert {shift.unit for shift in found.cover} == {"B"}


def test_an_rn_goes_first_to_a_unit_that_has_none():
    flo = FullTimer("Flo", "Flo", frozenset({0}), frozenset({0}))
    units = [unit("A", [], [0, 3], full_timers=[flo]), unit("B", [], [0])]
    found, _ = covered(units, group(units, (), [nurse("Cas", [0, 3])]))
    assert [(shift.slot, shift.unit) for shift in found.cover] == [(0, "B"), (3, "A")]


@pytest.mark.parametrize(("staffed", "taken"), [(0, 1), (1, 0)])
def test_of_two_equal_shifts_an_rn_takes_the_one_with_none_in_the_building(staffed, taken):
    flo = FullTimer("Flo", "Flo", frozenset({staffed}), frozenset({staffed}))
    units = [unit("A", [], [], full_timers=[flo]), unit("B", [], [0, 1])]
    found, _ = covered(units, group(units, (), [nurse("Cas", [0, 1])]))
    assert [shift.slot for shift in found.cover] == [taken] and found.solution.optimal


def test_those_who_could_fill_more_are_named():
    units = [unit("A", [nurse("Ana", [0, 6]), nurse("Bo", [9])], []), unit("B", [], [0, 3, 6])]
    found, _ = covered(units, group(units, (), [nurse("Cas", [0])]))
    assert (found.filled, found.could_cover, found.could_ask) == (1, 1, ("Ana (A)",))


def assert_lawful(walls):
    worked = {}
    for duty in (duty for wall in walls.values() for duty in duties_of(wall)):
        worked.setdefault(duty.employee_id, []).append(duty.slot(CYCLE))
    for slots in worked.values():
        assert rested(slots) and all(sum(t // 42 == block for t in slots) <= 6 for block in range(3))
        assert all(sum(first <= t // 3 < first + 7 for t in slots) <= 4 for first in range(42))
    for wall in walls.values():
        ledger = Ledger(wall.staffed, wall.schedule)
        assert all(len(ledger.holders[t]) + ledger.visiting[t] <= wall.pool.demand[t] for t in CYCLE.slots)
    return worked


@pytest.mark.parametrize("seed", range(6))
def test_no_limit_breaks_over_all_units_through_postings_and_late_leave(seed):
    rng, limits = random.Random(seed), {"max_shifts_per_block": 6, "clauses": (Limit("K", 4, in_any=7),)}
    units, cover = random_home(rng, range(24, 66), 2, **limits)
    given = {one.key: one for one in (*units, cover)}
    _, walls = covered(units, cover)
    for today in (0, 30, 45):
        before = assert_lawful(walls)
        who, first = rng.choice(sorted(before)), rng.randrange(max(today, 24), 60)
        leave = frozenset(range(first, first + 12))

        def on_leave(one, who=who, leave=leave):
            return scored(replace(one, leave=one.leave | leave), {}) if one.employee_id == who else one

        given = {key: replace(one, nurses=tuple(map(on_leave, one.nurses))) for key, one in given.items()}
        visits = [duty for wall in walls.values() for duty in duties_of(wall) if duty.kind == "cover"]
        *units, cover = situate(CYCLE, given, visits, Journal()).values()
        _, walls = covered(units, cover, walls, today)
        after = assert_lawful(walls)
        assert all(set(before[one]) - (leave if one == who else set()) <= set(after.get(one, ())) for one in before)
        assert leave.isdisjoint(after.get(who, ()))
    assert any(incoming(wall) for wall in walls.values())
