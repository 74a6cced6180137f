"""Every schedule of a tiny pool, by a third statement of the limits that shares nothing with solver or verifier."""

from collections import Counter
from itertools import combinations

from nursesched.audit.verdict import verify
from nursesched.domain.cycle import BLOCKS, SLOTS


def _can_add(case, worked, slot):
    policy, inside = case.policy, [other for other in worked if 0 <= other < SLOTS]
    week, run, day = policy.max_shifts_per_week, policy.max_consecutive_days, slot // 3
    weekends = sum(map(case.cycle.is_weekend, inside))
    return (
        all(8 * (abs(slot - other) - 1) >= policy.rest_hours for other in worked)
        and sum(other // 42 == slot // 42 for other in inside) < policy.max_shifts_per_block
        and not (case.cycle.is_weekend(slot) and weekends >= policy.max_weekend_shifts)
        and (week is None or sum(other // 21 == slot // 21 for other in inside) < week)
        and (
            run is None
            or all(sum(0 <= other // 3 - first <= run for other in worked) < run for first in range(day - run, day + 1))
        )
    )


def _schedules(case):
    schedules = [tuple(nurse.fixed for nurse in case.nurses)]
    for slot, need in enumerate(case.unfilled(schedules[0])):
        if need and slot >= case.open_from:
            schedules = [grown for schedule in schedules for grown in _ways_to_fill(case, schedule, slot, need)]
    return schedules


def _ways_to_fill(case, schedule, slot, need):
    able = [
        i
        for i, n in enumerate(case.nurses)
        if n.scores[slot]
        and _can_add(case, schedule[i] | {3 * w.day + w.shift.starts // 480 for w in n.elsewhere}, slot)
    ]
    for size in range(need + 1):
        for takers in combinations(able, size):
            yield tuple(own | {slot} if i in takers else own for i, own in enumerate(schedule))


def shifts(schedule):
    return sum(map(len, schedule))


def counts(schedule):
    return tuple(tuple(sum(slot // 42 == block for slot in own) for block in range(BLOCKS)) for own in schedule)


def _fullest(case):
    """Best score first."""
    schedules = _schedules(case)
    most = max(map(shifts, schedules))
    return sorted((schedule for schedule in schedules if shifts(schedule) == most), key=case.preference, reverse=True)


def best_armstrong(case):
    return next(schedule for schedule in _fullest(case) if not verify(case, schedule).breaches)


def best_strict(case):
    def earliest_turns(schedule):
        taken = Counter(
            (rank + len(schedule) * max(0, nth - case.nurses[rank].minimum), block)
            for rank, own in enumerate(counts(schedule))
            for block, count in enumerate(own)
            for nth in range(1, count + 1)
        )
        return sorted(turn for turn, _ in taken.elements()), sorted(taken.elements())

    return min(_fullest(case), key=earliest_turns)
