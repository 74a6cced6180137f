"""The general rules, one function each. Days gone by stand as they were, so only `fixed` looks at them."""

from collections.abc import Iterator

from nursesched.audit.breach import Breach
from nursesched.audit.ledger import Ledger
from nursesched.audit.limit_words import limit_names, spell_shifts
from nursesched.audit.limits import Tally
from nursesched.domain.pool import Nurse
from nursesched.domain.text import counted, listed


def _shifts(ledger: Ledger) -> Iterator[tuple[int, Nurse, int]]:
    for i, nurse in enumerate(ledger.pool.nurses):
        yield from ((i, nurse, slot) for slot in sorted(ledger.schedule[i]) if slot >= ledger.pool.open_from)


def availability(ledger: Ledger) -> Iterator[Breach]:
    for i, nurse, slot in _shifts(ledger):
        if not nurse.scores[slot] and slot not in nurse.fixed and slot not in nurse.away:
            text = f"Availability: {ledger.name(i)} did not offer {ledger.pool.cycle.spell(slot)}."
            yield Breach("availability", text, nurse.employee_id, (slot,))


def _while_away(ledger: Ledger, i: int, slot: int) -> Iterator[Breach]:
    nurse = ledger.pool.nurses[i]
    if slot in nurse.away:
        state = "is on approved leave" if slot in nurse.leave else "is recorded as away"
        state = "is not employed in this pool" if slot in nurse.not_employed else state
        text = f"Leave: {ledger.name(i)} {state} on {ledger.cycle.spell(slot)}."
        yield Breach("leave", text, nurse.employee_id, (slot,))


def leave(ledger: Ledger) -> Iterator[Breach]:
    for i, _, slot in _shifts(ledger):
        yield from _while_away(ledger, i, slot)


def leave_gone_by(ledger: Ledger) -> Iterator[Breach]:
    """No breach, since nothing can mend them. But they must be told, or the report would vouch for them."""
    for i, nurse in enumerate(ledger.pool.nurses):
        for slot in sorted(slot for slot in ledger.schedule[i] if slot < ledger.pool.open_from and not nurse.left):
            yield from _while_away(ledger, i, slot)


def overbooking(ledger: Ledger) -> Iterator[Breach]:
    """Where the journal put somebody on a shift, those who are settled on it stand together."""
    pool = ledger.pool
    recorded = frozenset().union(*(person.recorded for person in pool.people))
    for slot in ledger.cycle.slots[pool.open_from :]:
        holders, need = ledger.holders[slot], pool.demand[slot]
        waived = slot in recorded and all(slot in pool.nurses[i].settled for i in holders)
        if len(holders) + ledger.visiting[slot] > need and not waived:
            names = [*map(ledger.name, holders), *(pool.label(one) for one in pool.visitors if slot in one.shifts)]
            text = (
                f"Overbooking: {ledger.cycle.spell(slot)} needs {counted(need, 'part-timer')} and has {listed(names)}."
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
                text = f"Pin: {name} was promised {shift}. Give it to them, or take it out of the pins file."
            elif slot in nurse.recorded:
                text = f"Journal: {name} is recorded as working {shift}. Record an absence or a swap, or undo it."
            else:
                text = f"Posting: {name} has lost the posted shift of {shift}."
            yield Breach("fixed", text, nurse.employee_id, (slot,))


def _is_breach(ledger: Ledger, nurse: Nurse, tally: Tally) -> bool:
    """What only the past, work elsewhere or the journal passes is none, unless a new shift or a pin adds to it."""
    cycle = ledger.cycle
    recorded = {*map(cycle.work, nurse.recorded), *(work for work in nurse.elsewhere if work.recorded)}
    settled = [w for w in tally.shifts if w in nurse.elsewhere or w in map(cycle.work, nurse.settled)]
    past = {cycle.work(slot) for slot in nurse.fixed if slot < ledger.pool.open_from}
    unwaived = [work for work in settled if work not in recorded]
    beyond_reach = [work for work in dict.fromkeys(unwaived) if work in nurse.elsewhere or work in past]
    added = tally.total(tally.shifts) > tally.total(dict.fromkeys(settled))
    return added or tally.total(unwaived) > max(tally.most, tally.total(beyond_reach))


def limits_passed(ledger: Ledger) -> Iterator[Breach]:
    cycle = ledger.cycle
    for i, nurse in enumerate(ledger.pool.nurses):
        for tally in ledger.workloads[i].passed():
            if _is_breach(ledger, nurse, tally):
                code, names = tally.limit.code, limit_names(ledger.pool.policy, nurse.limits)
                slots = tuple(cycle.slot_of(work) for work in tally.shifts if work.shift in cycle.shifts)
                text = f"Limit {code}, {names[code]}: {ledger.name(i)} works {spell_shifts(tally)}."
                yield Breach(code, text, nurse.employee_id, slots)


GENERAL_RULES = (availability, leave, overbooking, fixed, limits_passed)
