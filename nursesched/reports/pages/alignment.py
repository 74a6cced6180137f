"""One cycle's values on another's slots, day for day, where the two differ in length or in their shifts."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import FullTimer, Nurse


@cache
def _same_slots(old: Cycle, new: Cycle) -> dict[int, int]:
    """From each slot of the new cycle to that of the same day and name in the old one, where it has that."""
    known = {(old.day_of(slot), old.shift_of(slot).name): slot for slot in old.slots}
    places = ((slot, (new.day_of(slot), new.shift_of(slot).name)) for slot in new.slots)
    return {slot: known[place] for slot, place in places if place in known}


def aligned(was: Sequence[int], now: Sequence[int], old: Cycle, new: Cycle) -> tuple[int, ...]:
    """The old values on the new cycle's slots. Days that the old cycle lacks have nothing to differ from."""
    same = _same_slots(old, new)
    return tuple(was[same[s]] if s in same else now[s] * (new.day_of(s) >= old.days) for s in new.slots)


def as_of(person: Nurse | FullTimer, now: Nurse | FullTimer, old: Cycle, new: Cycle) -> Nurse | FullTimer:
    """The person as they were, on the slots of today's cycle."""
    if (old.days, old.shifts) == (new.days, new.shifts):
        return person
    fields: dict[str, Any] = {}
    for name in ("leave", "not_employed", "pinned", "rotation", "shifts"):
        if hasattr(person, name):
            then, today = getattr(person, name), getattr(now, name, ())
            held = aligned([slot in then for slot in old.slots], [slot in today for slot in new.slots], old, new)
            fields[name] = frozenset(slot for slot in new.slots if held[slot])
    if isinstance(person, Nurse) and isinstance(now, Nurse):
        fields["offered"] = aligned(person.offered, now.offered, old, new)
    return replace(person, **fields)
