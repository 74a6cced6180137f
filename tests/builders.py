"""Tiny pools for tests. The cycle starts on a Wednesday, so slots 9 to 14 are its first weekend."""

from datetime import date

from nursesched.domain.cycle import SLOTS, Cycle
from nursesched.domain.policy import Policy
from nursesched.domain.pool import Nurse, Pool, PoolKey

CYCLE = Cycle(date(2027, 2, 3))
KEY = PoolKey("Home", "Unit", "RN")


def per_slot(values, each):
    """From {slot: value}, or from slots that all get `each`."""
    values = values if isinstance(values, dict) else dict.fromkeys(values, each)
    return tuple(values.get(slot, 0) for slot in range(SLOTS))


def nurse(name, scores=range(SLOTS), minimum=0, *, employee_id=None, tier=1, **fields):
    fields = {key: frozenset(v) if isinstance(v, set | list | range) else v for key, v in fields.items()}
    offered = per_slot(scores, 2)
    away = fields.get("leave", frozenset()) | fields.get("not_employed", frozenset())
    effective = tuple(0 if slot // 3 in away else score for slot, score in enumerate(offered))
    return Nurse(employee_id or name, name, tier, minimum, effective, offered, **fields)


def pool(nurses, demand=range(SLOTS), *, key=KEY, cycle=CYCLE, full_timers=(), open_from=0, **policy):
    need = per_slot(demand, 1)
    required = tuple(n + sum(slot in f.shifts for f in full_timers) for slot, n in enumerate(need))
    return Pool(key, cycle, Policy(**policy), tuple(nurses), need, required, tuple(full_timers), open_from=open_from)


def schedule(*slots):
    return tuple(frozenset(own) for own in slots)
