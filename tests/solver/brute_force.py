"""Every schedule of a tiny pool, by a third statement of the rules that shares nothing with solver or verifier."""

from collections import Counter
from datetime import timedelta
from itertools import combinations


def _total(cycle, limit, works):
    dated = [
        (cycle.start + timedelta(w.day), w.shift) for w in works if w.shift.name in limit.shifts or not limit.shifts
    ]
    weekend = [day.isocalendar()[:2] for day, _ in dated if day.isoweekday() > 5]
    hours = sum(shift.paid for _, shift in dated) / 60
    return {"shifts": len(dated), "hours": hours, "weekend shifts": len(weekend), "weekends": len(set(weekend))}[
        limit.counts
    ]


def _spans(cycle, limit, day):
    """The first day and the length of each window that holds the day."""
    if limit.per:
        length = {"week": 7, "block": 7 * cycle.block_weeks, "cycle": 7 * cycle.weeks}[limit.per]
        return [(day - day % length, length)]
    if limit.counts == "weekends":
        monday = day - (cycle.start + timedelta(day)).weekday()
        return [(monday - 7 * back, 7 * limit.in_any) for back in range(limit.in_any)]
    return [(day - back, limit.in_any) for back in range(limit.in_any)]


def can_add(case, nurse, held, slot):
    new, worked = case.cycle.work(slot), [*map(case.cycle.work, held), *nurse.elsewhere]
    rest = 60 * case.policy.rest_hours
    if any(new.starts < work.ends + rest and work.starts < new.ends + rest for work in worked):
        return False
    for limit in (*case.policy.limits, *nurse.limits):
        for first, length in _spans(case.cycle, limit, new.day):
            inside = [work for work in worked if first <= work.day < first + length]
            if _total(case.cycle, limit, [*inside, new]) > max(limit.most, _total(case.cycle, limit, inside)):
                return False
    return True


def _able(case, schedule, slot):
    return [i for i, nurse in enumerate(case.nurses) if nurse.scores[slot] and can_add(case, nurse, schedule[i], slot)]


def _needs(case):
    unfilled = case.unfilled(tuple(nurse.fixed for nurse in case.nurses))
    return {slot: need for slot, need in enumerate(unfilled) if need and slot >= case.open_from}


def _schedules(case):
    schedules = [tuple(nurse.fixed for nurse in case.nurses)]
    for slot, need in _needs(case).items():
        schedules = [grown for schedule in schedules for grown in _ways_to_fill(case, schedule, slot, need)]
    return schedules


def _ways_to_fill(case, schedule, slot, need):
    able = _able(case, schedule, slot)
    for size in range(need + 1):
        for takers in combinations(able, size):
            yield tuple(own | {slot} if i in takers else own for i, own in enumerate(schedule))


def minutes(case, schedule):
    return sum(case.cycle.shift_of(slot).paid for own in schedule for slot in own)


def counts(case, schedule):
    return tuple(tuple(sum(t in case.cycle.block_slots(k) for t in own) for k in case.cycle.blocks) for own in schedule)


def _turn(case, rank, nth):
    return max(0, nth - case.nurses[rank].minimum) + case.nurses[rank].first_round, rank


def _has_claim(case, schedule):
    """Only for the fullest schedules, in which nobody can add an open shift."""
    held = counts(case, schedule)
    return any(
        _turn(case, i, held[i][block] + 1) < _turn(case, h, held[h][block])
        for h, nurse in enumerate(case.nurses)
        for slot in schedule[h] - nurse.fixed
        for block in [case.cycle.block_of(slot)]
        for i in _able(case, schedule, slot)
    )


def _fullest(case):
    """Best score first."""
    schedules = _schedules(case)
    most = max(minutes(case, schedule) for schedule in schedules)
    return sorted((one for one in schedules if minutes(case, one) == most), key=case.preference, reverse=True)


def best_armstrong(case):
    return next(schedule for schedule in _fullest(case) if not _has_claim(case, schedule))


def best_strict(case):
    def earliest_turns(schedule):
        taken = Counter(
            (_turn(case, rank, nth), block)
            for rank, own in enumerate(counts(case, schedule))
            for block, count in enumerate(own)
            for nth in range(1, count + 1)
        )
        never = (float("inf"),)  # One more shift beats none.
        return [*sorted(turn for turn, _ in taken.elements()), never], sorted(taken.elements())

    return min(_fullest(case), key=earliest_turns)
