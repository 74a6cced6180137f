"""The general rules, one function each. Days gone by stand as they were, so only `fixed` looks at them."""

from collections.abc import Iterator

from nursesched.audit.breach import Breach
from nursesched.audit.ledger import Ledger
from nursesched.audit.limits import limit_names
from nursesched.domain.cycle import SLOTS, day_of
from nursesched.domain.pool import Nurse
from nursesched.domain.text import counted, listed


def _shifts(ledger: Ledger) -> Iterator[tuple[int, Nurse, int]]:
    for i, nurse in enumerate(ledger.pool.nurses):
        yield from ((i, nurse, slot) for slot in sorted(ledger.schedule[i]) if slot >= ledger.pool.open_from)


def availability(ledger: Ledger) -> Iterator[Breach]:
    for i, nurse, slot in _shifts(ledger):
        if not nurse.scores[slot] and slot not in nurse.fixed and day_of(slot) not in nurse.away:
            text = f"Availability: {ledger.name(i)} did not offer {ledger.pool.cycle.spell(slot)}."
            yield Breach("availability", text, nurse.employee_id, (slot,))


def leave(ledger: Ledger) -> Iterator[Breach]:
    for i, nurse, slot in _shifts(ledger):
        if day_of(slot) in nurse.leave:
            state = "is on approved leave"
        elif day_of(slot) in nurse.not_employed:
            state = "is not employed in this pool"
        else:
            continue
        text = f"Leave: {ledger.name(i)} {state} on {ledger.pool.cycle.spell(slot)}."
        yield Breach("leave", text, nurse.employee_id, (slot,))


def overbooking(ledger: Ledger) -> Iterator[Breach]:
    for slot in range(ledger.pool.open_from, SLOTS):
        holders, need = ledger.holders[slot], ledger.pool.demand[slot]
        if len(holders) > need:
            text = (
                f"Overbooking: {ledger.pool.cycle.spell(slot)} needs {counted(need, 'part-timer')} "
                f"and has {listed(map(ledger.name, holders))}."
            )
            yield Breach("overbooking", text, slots=(slot,))


def fixed(ledger: Ledger) -> Iterator[Breach]:
    pool = ledger.pool
    for i, nurse in enumerate(pool.nurses):
        added_to_history = {slot for slot in ledger.schedule[i] - nurse.fixed if slot < pool.open_from}
        for slot in sorted((nurse.fixed - ledger.schedule[i]) | added_to_history):
            name, shift = ledger.name(i), pool.cycle.spell(slot)
            if slot < pool.open_from:
                text = f"Days gone by: {shift} is past, so it cannot change for {name}."
            elif slot in nurse.pinned:
                text = f"Pin: {name} was promised {shift}. Give it to her, or take it out of the pins file."
            else:
                text = f"Posting: {name} has lost her posted shift of {shift}."
            yield Breach("fixed", text, nurse.employee_id, (slot,))


def limits_passed(ledger: Ledger) -> Iterator[Breach]:
    pool, names = ledger.pool, limit_names(ledger.pool.policy)
    for i, nurse in enumerate(pool.nurses):
        movable = {slot for slot in ledger.schedule[i] if slot >= pool.open_from}
        twice = movable & nurse.elsewhere
        # Overlapping windows of one limit can hold the same shifts; each set is told once.
        passed = {
            (limit.code, tuple(sorted([*used, *used & twice]))): None
            for limit, used in ledger.full_limits[i]
            if len(used) + len(used & twice) > limit.most and used & movable
        }
        for code, slots in passed:
            shifts = listed(map(pool.cycle.spell, slots))
            if len(slots) > 3:
                shifts = f"{len(slots)} shifts from {pool.cycle.spell(slots[0])} to {pool.cycle.spell(slots[-1])}"
            yield Breach(
                code, f"Limit {code}, {names[code]}: {ledger.name(i)} works {shifts}.", nurse.employee_id, slots
            )


GENERAL_RULES = (availability, leave, overbooking, fixed, limits_passed)
