"""Turns a posting into fixed shifts, so that a later run is the same problem with most shifts given."""

from collections.abc import Iterable
from dataclasses import replace

from nursesched.audit.general import GENERAL_RULES
from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import SLOTS, block_of
from nursesched.domain.errors import PoolFailed
from nursesched.domain.pool import Nurse, Pool
from nursesched.domain.posting import shifts_by_employee
from nursesched.domain.roster import Edit, Roster
from nursesched.domain.text import listed


def with_posted(pool: Pool, posted: Iterable[Iterable[int]]) -> Pool:
    nurses = (replace(nurse, posted=frozenset(own)) for nurse, own in zip(pool.nurses, posted, strict=True))
    return replace(pool, nurses=tuple(nurses))


def _leaver(nurse: Nurse) -> Nurse:
    nothing = (0,) * SLOTS
    return Nurse(nurse.employee_id, nurse.name, 0, 0, nothing, nothing, not_employed=frozenset(range(SLOTS)), left=True)


def _give_way(pool: Pool) -> Pool:
    """Where demand has fallen, the holders with the latest turns lose the shift."""
    kept = [set(nurse.posted) for nurse in pool.nurses]
    for slot in range(pool.open_from, SLOTS):
        while sum(slot in own for own in kept) > pool.demand[slot]:
            ledger = Ledger(pool, tuple(nurse.pinned | own for nurse, own in zip(pool.nurses, kept, strict=True)))
            turns = [
                ledger.last_turn(i, block_of(slot)) for i in ledger.holders[slot] if slot not in pool.nurses[i].pinned
            ]
            if not turns:
                break
            _, latest = max(turns)
            kept[latest].remove(slot)
    return with_posted(pool, kept)


def hold_posting(pool: Pool, posted: Roster, open_from: int, *, only_history: bool = False) -> Pool:
    """Fixes the days gone by and, unless only_history, each later shift that leave and demand still allow.

    Those who have posted shifts but are no longer in the pool are put at its end.
    """
    held = shifts_by_employee(posted.pool, posted.schedule)
    present = {nurse.employee_id for nurse in pool.nurses}
    leavers = [nurse for nurse in posted.pool.nurses if nurse.employee_id in held.keys() - present]
    scored = {nurse.employee_id: nurse.scores for nurse in posted.pool.nurses}  # A day gone by keeps its score.
    nurses = []
    for nurse in (*pool.nurses, *map(_leaver, leavers)):
        own = held.get(nurse.employee_id, frozenset())
        kept = frozenset(slot for slot in own if slot < open_from or not (only_history or slot in nurse.away))
        pinned = frozenset(slot for slot in nurse.pinned if slot >= open_from or slot in own)
        scores = tuple(
            scored[nurse.employee_id][slot] if slot < open_from and slot in own else score
            for slot, score in enumerate(nurse.scores)
        )
        nurses.append(replace(nurse, posted=kept, pinned=pinned, scores=scores))
    return _give_way(replace(pool, nurses=tuple(nurses), open_from=open_from))


def without_idle_leavers(pool: Pool) -> Pool:
    return replace(pool, nurses=tuple(nurse for nurse in pool.nurses if nurse.posted or not nurse.left))


def unposted_pool(pool: Pool) -> Pool:
    """As if nothing had been posted. A pin on a day gone by may be against today's inputs, so it is let go."""
    nurses = tuple(
        replace(nurse, posted=frozenset(), pinned=frozenset(slot for slot in nurse.pinned if slot >= pool.open_from))
        for nurse in pool.nurses
        if not nurse.left
    )
    return replace(pool, nurses=nurses, open_from=0)


def honour_edits(pool: Pool, edits: Iterable[Edit]) -> Pool:
    """A shift that a manager took from a nurse counts as not offered, or the next run would hand it back."""
    taken = {(c.employee_id, c.slot) for edit in edits for c in edit.changes if c.kind == "removed"}

    def scores(nurse: Nurse) -> tuple[int, ...]:
        withheld = {slot for who, slot in taken if who == nurse.employee_id} - nurse.fixed
        return tuple(0 if slot in withheld else score for slot, score in enumerate(nurse.scores))

    return replace(pool, nurses=tuple(replace(nurse, scores=scores(nurse)) for nurse in pool.nurses))


def refuse_conflicts(pool: Pool) -> None:
    """Raises PoolFailed where the fixed shifts alone break a rule."""
    ledger = Ledger(pool, tuple(nurse.fixed for nurse in pool.nurses))
    sentences = []
    for breach in (breach for rule in GENERAL_RULES for breach in rule(ledger)):
        pins = [
            f"{pool.label(nurse)} (ID {nurse.employee_id}) on {pool.cycle.spell(slot)}"
            for nurse in pool.nurses
            if breach.employee_id in ("", nurse.employee_id)
            for slot in breach.slots
            if slot in nurse.pinned
        ]
        if pins:
            posted = any(nurse.posted.intersection(breach.slots) - nurse.pinned for nurse in pool.nurses)
            advice = " A pin cannot move a posted shift: post an edit for that." if posted else ""
            sentences.append(f"{breach.text} Pins in conflict: {listed(pins)}. Mend the pins file.{advice}")
        else:
            sentences.append(f"{breach.text} These shifts are posted: mend the inputs, or solve afresh with --force.")
    if sentences:
        raise PoolFailed(" ".join(sentences))
