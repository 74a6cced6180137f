"""A stored roster, in a cycle that has since gained a kind of shift and so numbers its slots differently."""

from dataclasses import fields, is_dataclass, replace
from typing import Any

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import Pool
from nursesched.domain.roster import Roster

_PER_SLOT = ("scores", "offered", "demand", "required")


def fits(old: Cycle, new: Cycle) -> bool:
    return replace(old, shifts=new.shifts) == new and set(old.shifts) <= set(new.shifts)


def renumbered(roster: Roster, new: Cycle) -> Roster:
    return _renumbered(roster, roster.pool.cycle, new)


def renumbered_pool(pool: Pool, new: Cycle) -> Pool:
    return _renumbered(pool, pool.cycle, new)


def _renumbered(whole: Any, old: Cycle, new: Cycle) -> Any:
    if old == new:
        return whole
    slots = {slot: new.slot(old.date_of(slot), old.shift_of(slot).name) for slot in old.slots}
    former = {now: slot for slot, now in slots.items()}

    def moved(value: Any, name: str = "") -> Any:
        """Every set of whole numbers in a roster is one of slots; other slots are known by their fields' names."""
        if name == "cycle":
            return new
        if name == "slot":
            return slots[value]
        if name == "open_from":
            return new.day_slots(old.day_of(value))[0]
        if name == "breaching":
            return tuple((who, slots[slot]) for who, slot in value)
        if name in _PER_SLOT:
            return tuple(value[former[slot]] if slot in former else 0 for slot in new.slots)
        if isinstance(value, frozenset):
            return frozenset(slots.get(member, member) for member in value)
        if is_dataclass(value) and not isinstance(value, type):
            return replace(value, **{each.name: moved(getattr(value, each.name), each.name) for each in fields(value)})
        return tuple(map(moved, value)) if type(value) is tuple else value

    return moved(whole)
