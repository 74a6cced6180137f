"""Seeded pools that put every rule in play."""

from dataclasses import replace
from random import Random

from nursesched.audit.verdict import verify
from nursesched.domain.cycle import SLOTS
from tests.builders import CYCLE, nurse, pool

# Slots where rules meet: both ends of the cycle, both block edges, and weekends in two blocks.
STRETCHES = (range(8), range(9, 15), range(37, 47), range(51, 57), range(80, 88), range(120, SLOTS))


def assert_lawful(case, schedule):
    verdict = verify(case, schedule)
    assert (verdict.breaches, verdict.warnings) == ((), ())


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


def _nurses(rng, size, slots, share, most):
    nearby = [-4, -2, -1, SLOTS, SLOTS + 2, *slots]
    return [
        nurse(
            f"N{rank}",
            {slot: rng.randint(1, 3) for slot in slots if rng.random() < share},
            minimum=rng.randint(0, most),
            elsewhere=rng.sample(nearby, rng.choice([0, 0, 1, 2])),
        )
        for rank in range(size)
    ]


def _with_fixed_shifts(rng, case, slots):
    """History may break any rule. Later fixed shifts break none, though they may not have been offered."""
    case = replace(case, open_from=rng.choice([0, 0, 3 * (rng.choice(slots) // 3)]))
    for _ in range(rng.randint(0, len(slots) // 2)):
        rank, slot, kind = rng.randrange(len(case.nurses)), rng.choice(slots), rng.choice(["pinned", "posted"])
        nurses = list(case.nurses)
        nurses[rank] = replace(nurses[rank], **{kind: getattr(nurses[rank], kind) | {slot}})
        trial = replace(case, nurses=tuple(nurses))
        # With nothing offered nobody has a claim, so any breach is a conflict among the fixed shifts.
        unoffered = replace(trial, nurses=tuple(replace(one, scores=(0,) * SLOTS) for one in nurses))
        if (
            CYCLE.work(slot) not in nurses[rank].elsewhere
            and not verify(unoffered, tuple(one.fixed for one in nurses)).breaches
        ):
            case = trial
    return case


def _random_pool(rng, size, slots, share, most, paper_only):
    demand = {slot: rng.choice([0, 1, 1, 1, 1, 2, 2]) for slot in slots}
    case = pool(_nurses(rng, size, slots, share, most - 1), demand, **_policy(rng, most, paper_only))
    return case if paper_only else _with_fixed_shifts(rng, case, slots)


def tiny_pool(seed, *, paper_only=False):
    """Small enough to try every schedule. With paper_only, it has no setting that the baselines refuse."""
    rng = Random(seed)
    slots = sorted(rng.sample([slot for stretch in rng.sample(STRETCHES, 2) for slot in stretch], 8))
    return _random_pool(rng, rng.randint(2, 4), slots, 0.7, 4, paper_only)


def full_pool(seed, *, paper_only=False, size=4):
    """With demand all through the cycle."""
    rng = Random(seed)
    return _random_pool(rng, size, sorted(rng.sample(range(SLOTS), 50)), 0.45, 10, paper_only)
