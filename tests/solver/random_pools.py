"""Seeded pools that put every rule in play. Odd seeds have shifts, a cycle and an agreement of their own."""

from dataclasses import replace
from datetime import timedelta
from random import Random

from nursesched.audit.verdict import verify
from nursesched.domain.policy import Limit, own_limits
from nursesched.domain.shift import Work
from tests.builders import CYCLE, MIXED, nurse, pool, shift
from tests.solver.brute_force import can_add

RETIRED = shift("day", "D", 5, 10)  # as an earlier cycle had it


def assert_lawful(case, schedule):
    verdict = verify(case, schedule)
    assert (verdict.breaches, verdict.warnings) == ((), ())


def _cycle(rng):
    weeks, block_weeks = rng.choice([(1, 1), (2, 1), (3, 3), (4, 1), (4, 2), (6, 2)])
    kinds = rng.choice([MIXED.shifts, [shift(f"s{n}", f"S{n}", 5 * n, 4 * (1 + n % 2)) for n in range(4)]])
    start = CYCLE.start + timedelta(rng.randrange(7))
    return replace(CYCLE, start=start, weeks=weeks, block_weeks=block_weeks, shifts=tuple(sorted(rng.sample(kinds, 3))))


def _clause(rng, code, cycle, most):
    counts = rng.choice(["shifts", "hours", "weekends"])
    size = {"shifts": rng.randint(1, most), "hours": rng.randint(16, 16 * most) / 2, "weekends": rng.randint(1, 2)}
    run = size["weekends"] + rng.randint(1, 2) if counts == "weekends" else rng.randint(1, 9)
    window = rng.choice([{"in_any": run}, {"per": rng.choice(["week", "block", "cycle"])}])
    names = rng.choice([(), (), tuple(one.name for one in rng.sample(cycle.shifts, 2))])
    return Limit(code, size[counts], counts, shifts=names, **window)


def _policy(rng, most, paper_only):
    policy = {
        "rest_hours": rng.choice([0, 8, 11, 11, 11, 24]),
        "max_shifts_per_block": rng.randint(1, most),
        "max_weekend_shifts": rng.randint(0, most),
    }
    if not paper_only:
        policy["max_shifts_per_week"] = rng.choice([None, None, rng.randint(1, most // 2)])
        policy["max_consecutive_days"] = rng.choice([None, None, rng.randint(1, most // 2)])
    return policy


def _nurses(rng, cycle, size, slots, share, most):
    nearby = [-4, -2, -1, len(cycle.slots), len(cycle.slots) + 2, *slots]
    return [
        nurse(
            f"N{rank}",
            {slot: rng.randint(1, 3) for slot in slots if rng.random() < share},
            minimum=rng.randint(0, most),
            elsewhere=rng.sample(nearby, rng.choice([0, 0, 1, 2])),
            cycle=cycle,
        )
        for rank in range(size)
    ]


def _with_agreement(rng, case, most):
    """A third of them are like cover groups, with late first turns and scaled scores."""
    cover, nurses = rng.random() < 1 / 3, []
    for one in case.nurses:
        own = own_limits(*(rng.choice([None, None, None, rng.randint(1, most) * unit]) for unit in (1, 7.5, 6)))
        earlier = {Work(-rng.randint(1, 14), RETIRED) for _ in range(rng.randint(0, 3))}
        nurses.append(replace(one, limits=own, elsewhere=one.elsewhere | earlier))
        if cover:
            scores = tuple(score and 1000 * score + rng.randrange(3) for score in one.scores)
            nurses[-1] = replace(nurses[-1], minimum=0, first_round=rng.choice([0, 0, 1, 1000]), scores=scores)
    clauses = tuple(_clause(rng, code, case.cycle, most) for code in "KLT"[: rng.randint(1, 3)])
    policy = replace(case.policy, max_shifts_per_block=most + 1, max_weekend_shifts=most, clauses=clauses)
    return replace(case, nurses=tuple(nurses), policy=policy)


def _with_fixed_shifts(rng, case, slots):
    """History may break any rule. Later fixed shifts break none, though they may not have been offered."""
    open_from = rng.choice([0, 0, case.cycle.day_slots(case.cycle.day_of(rng.choice(slots)))[0]])
    nurses = list(case.nurses)
    for slot in sorted(rng.choices(slots, k=rng.randint(0, len(slots) // 2))):
        rank, kind = rng.randrange(len(nurses)), rng.choice(["pinned", "posted"])
        one, free = nurses[rank], case.unfilled(tuple(each.fixed for each in nurses))[slot]
        past = slot < open_from and case.cycle.work(slot) not in one.elsewhere
        kind = "posted" if past else kind
        if past or (free and can_add(case, one, one.fixed, slot)):
            nurses[rank] = replace(one, **{kind: getattr(one, kind) | {slot}})
    return replace(case, nurses=tuple(nurses), open_from=open_from)


def _random_pool(seed, paper_only, size, choose_slots, share, most):
    rng = Random(seed)
    cycle = _cycle(rng) if seed % 2 and not paper_only else CYCLE
    slots = sorted(choose_slots(rng, cycle))
    demand = {slot: rng.choice([0, 1, 1, 1, 1, 2, 2]) for slot in slots}
    nurses = _nurses(rng, cycle, size or rng.randint(2, 4), slots, share, most - 1)
    case = pool(nurses, demand, cycle=cycle, **_policy(rng, most, paper_only))
    if paper_only:
        return case
    return _with_fixed_shifts(rng, _with_agreement(rng, case, most) if seed % 2 else case, slots)


def _where_rules_meet(rng, cycle):
    """Around the ends of the cycle and of its blocks, and on weekends."""
    edges = [range(day - 2, day + 2) for day in range(0, cycle.days + 1, cycle.block_days)]
    weekends = [range(day, day + 2) for day in range(-1, cycle.days) if cycle.weekday(day) == 5]
    days = {day for stretch in (*rng.sample(edges, 1), *rng.sample(weekends, min(2, len(weekends)))) for day in stretch}
    slots = [slot for slot in cycle.slots if cycle.day_of(slot) in days]
    return rng.sample(slots, min(8, len(slots)))


def tiny_pool(seed, *, paper_only=False):
    """Small enough to try every schedule. With paper_only, it has no setting that the baselines refuse."""
    return _random_pool(seed, paper_only, None, _where_rules_meet, 0.7, 4)


def full_pool(seed, *, paper_only=False, size=4):
    """With demand all through the cycle."""
    return _random_pool(seed, paper_only, size, lambda rng, c: rng.sample(c.slots, len(c.slots) * 2 // 5), 0.45, 10)
