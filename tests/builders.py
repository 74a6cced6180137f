"""Tiny pools for tests. CYCLE starts on a Wednesday, so slots 9 to 14 are its first weekend."""

from dataclasses import replace
from datetime import date

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Policy
from nursesched.domain.pool import Nurse, Pool, PoolKey
from nursesched.domain.shift import Shift

CYCLE = Cycle(date(2027, 2, 3))
KEY = PoolKey("Home", "Unit", "RN")


def shift(name, code, starts, hours, paid=None):
    return Shift(round(60 * starts), round(60 * hours), name, code, round(60 * (paid or hours)))


# Four weeks of seven kinds of shift.
MIXED = replace(
    CYCLE,
    weeks=4,
    shifts=(
        shift("day", "D", 6.5, 8, 7.5),
        shift("long_day", "LD", 6.5, 12, 11.25),
        shift("breakfast", "AM", 7, 4),
        shift("evening", "E", 14.5, 8, 7.5),
        shift("supper", "PM", 16, 5),
        shift("long_night", "LN", 18.5, 12, 11.25),
        shift("night", "N", 22.5, 8, 7.5),
    ),
)


def per_slot(values, each, cycle=CYCLE):
    """From {slot: value}, or from slots that all get `each`. None is every slot."""
    values = values if isinstance(values, dict) else dict.fromkeys(cycle.slots if values is None else values, each)
    return tuple(values.get(slot, 0) for slot in cycle.slots)


def whole_days(days, cycle=CYCLE):
    return frozenset(slot for day in days for slot in cycle.day_slots(day))


def nurse(name, scores=None, minimum=0, *, employee_id=None, tier=1, cycle=CYCLE, **fields):
    """`leave`, `not_employed` and `absent` are days here, and `elsewhere` may be slots."""
    fields = {key: frozenset(v) if isinstance(v, set | list | range) else v for key, v in fields.items()}
    away = {key: whole_days(fields.get(key, ()), cycle) for key in ("leave", "not_employed", "absent")}
    elsewhere = frozenset(cycle.work(one) if isinstance(one, int) else one for one in fields.get("elsewhere", ()))
    offered = per_slot(scores, 2, cycle)
    effective = tuple(0 if any(slot in own for own in away.values()) else score for slot, score in enumerate(offered))
    return Nurse(
        employee_id or name, name, tier, minimum, effective, offered, **fields | away | {"elsewhere": elsewhere}
    )


def pool(nurses, demand=None, *, key=KEY, cycle=CYCLE, full_timers=(), open_from=0, visitors=(), **policy):
    need = per_slot(demand, 1, cycle)
    required = tuple(n + sum(slot in f.shifts for f in full_timers) for slot, n in enumerate(need))
    people = tuple(nurses), need, required, tuple(full_timers)
    return Pool(key, cycle, Policy(**policy), *people, open_from=open_from, visitors=tuple(visitors))


def schedule(*slots):
    return tuple(frozenset(own) for own in slots)
