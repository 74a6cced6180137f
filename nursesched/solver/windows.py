"""From the settings' limits to the solver's: one for each window of days, with the room that is left in it."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

from nursesched.domain import policy
from nursesched.domain.cycle import Cycle
from nursesched.domain.shift import Work
from nursesched.solver.limits import Limit


def limits_left(rule: policy.Limit, cycle: Cycle, offered: dict[int, Work], worked: Iterable[Work]) -> Iterator[Limit]:
    """Over the offered slots. What is worked already uses up room, and the rest of its group then weighs nothing."""
    most = round(rule.most * (60 if rule.counts == "hours" else 1))
    done = dict(_weighed(rule, cycle, enumerate(worked, len(cycle.slots))))
    free = dict(_weighed(rule, cycle, offered.items()))
    for days in _windows(rule, cycle):
        used = {(group, weight) for day, group, weight in done.values() if day in days}
        groups = defaultdict(list)
        for slot, (day, group, weight) in free.items():
            if day in days and (group, weight) not in used:
                groups[group, weight].append(slot)
        left = max(0, most - sum(weight for _, weight in used))
        yield Limit(rule.code, {frozenset(slots): weight for (_, weight), slots in groups.items()}, left)


def _weighed(
    rule: policy.Limit, cycle: Cycle, works: Iterable[tuple[int, Work]]
) -> Iterator[tuple[int, tuple[int, Hashable, int]]]:
    """For each numbered shift that the rule counts: its day, its group and that group's weight."""
    for number, work in works:
        weekday = cycle.weekday(work.day)
        if work.shift.name in (rule.shifts or [work.shift.name]) and (weekday >= 5 or "weekend" not in rule.counts):
            group = work.day - weekday if rule.counts == "weekends" else number
            yield number, (work.day, group, work.shift.paid if rule.counts == "hours" else 1)


def _windows(rule: policy.Limit, cycle: Cycle) -> list[range]:
    """Every one that touches the cycle, so sliding ones reach into its neighbours."""
    if rule.in_any is None:
        length = step = 7 if rule.per == "week" else cycle.block_days if rule.per == "block" else cycle.days
        first = 0
    elif rule.counts == "weekends":
        length, step = 7 * rule.in_any, 7
        first = step - length - cycle.weekday(0)
    else:
        length, step, first = rule.in_any, 1, 1 - rule.in_any
    return [range(day, day + length) for day in range(first, cycle.days, step)]
