"""Turns a posting into fixed shifts, so that a later run is the same problem with most shifts given."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from nursesched.audit.ledger import Ledger
from nursesched.audit.verdict import general_breaches
from nursesched.domain.errors import PoolFailed
from nursesched.domain.pool import CASUAL, Nurse, Pool, Visitor
from nursesched.domain.posting import shifts_by_employee
from nursesched.domain.roster import Edit, Roster
from nursesched.domain.shift import Work
from nursesched.domain.text import listed


def with_posted(pool: Pool, posted: Iterable[Iterable[int]]) -> Pool:
    nurses = (replace(nurse, posted=frozenset(own)) for nurse, own in zip(pool.nurses, posted, strict=True))
    return replace(pool, nurses=tuple(nurses))


def with_visits(pool: Pool, shifts: Iterable[Iterable[int]]) -> Pool:
    """Each visitor keeps only these."""
    pairs = ((one, frozenset(own)) for one, own in zip(pool.visitors, shifts, strict=True))
    kept = (replace(one, shifts=own, recorded=one.recorded & own, away=one.away & own) for one, own in pairs if own)
    return replace(pool, visitors=tuple(kept))


def _leaver(nurse: Nurse) -> Nurse:
    nothing, always = (0,) * len(nurse.scores), frozenset(range(len(nurse.scores)))
    return Nurse(nurse.employee_id, nurse.name, 0, 0, nothing, nothing, not_employed=always, left=True)


def _give_way(pool: Pool, posted: Roster) -> Pool:
    """Where demand has fallen, cover loses the shift first, then the holders with the latest turns.

    What the journal gave stands, and so does an overbooking that it recorded.
    """
    kept, visits = [set(nurse.posted) for nurse in pool.nurses], [set(one.shifts) for one in pool.visitors]
    then = posted.staffed
    had = Counter(slot for own in (*posted.schedule, *(one.shifts for one in then.visitors)) for slot in own)
    by_turn = sorted(range(len(visits)), key=lambda v: pool.visitors[v].origin == CASUAL)
    for slot in pool.cycle.slots[pool.open_from :]:
        waived = max(0, had[slot] - then.demand[slot]) * any(slot in person.recorded for person in pool.people)
        while sum(slot in own for own in (*kept, *visits)) > pool.demand[slot] + waived:
            if cover := [v for v in by_turn if slot in visits[v] - pool.visitors[v].recorded]:
                visits[cover[-1]].remove(slot)
                continue
            ledger = Ledger(pool, tuple(nurse.pinned | own for nurse, own in zip(pool.nurses, kept, strict=True)))
            movable = (i for i in ledger.holders[slot] if slot not in pool.nurses[i].pinned | pool.nurses[i].recorded)
            if not (turns := [ledger.last_turn(i, pool.cycle.block_of(slot)) for i in movable]):
                break
            kept[max(turns)[1]].remove(slot)
    return with_visits(with_posted(pool, kept), visits)


def hold_posting(pool: Pool, posted: Roster, open_from: int, *, only_history: bool = False) -> Pool:
    """Fixes the days gone by, what the journal gave and, unless only_history, all else that can still be worked.

    `posted` is the schedule in force. Those who have shifts in it but are no longer in the pool are put at its end.
    """
    held = {one.employee_id: one.shifts for one in posted.staffed.visitors}  # Some may have joined the pool since.
    held |= shifts_by_employee(posted.pool, posted.schedule)
    present = {nurse.employee_id for nurse in pool.nurses}
    leavers = [nurse for nurse in posted.pool.nurses if nurse.employee_id in held.keys() - present]
    scored = {nurse.employee_id: nurse.scores for nurse in posted.pool.nurses}  # A day gone by keeps its score.

    def standing(person: Nurse | Visitor, slots: frozenset[int], firm: frozenset[int]) -> frozenset[int]:
        later = slots & firm if only_history else slots
        return frozenset(slot for slot in slots if slot < open_from) | (later - person.away)

    def can_cover(nurse: Nurse, work: Work) -> bool:
        slot = pool.cycle.slot_of(work)
        return slot < open_from or slot not in nurse.away

    nurses = []
    for nurse in (*pool.nurses, *map(_leaver, leavers)):
        own, then = held.get(nurse.employee_id, frozenset()), scored.get(nurse.employee_id, nurse.scores)
        kept = standing(nurse, own, nurse.recorded | nurse.pinned)
        nurses.append(
            replace(
                nurse,
                posted=kept,
                recorded=nurse.recorded & kept,
                pinned=frozenset(slot for slot in nurse.pinned if slot >= open_from or slot in own),
                scores=tuple(then[t] if t < open_from and t in own else score for t, score in enumerate(nurse.scores)),
                elsewhere=frozenset(work for work in nurse.elsewhere if not work.unit or can_cover(nurse, work)),
            )
        )
    pool = with_visits(pool, (standing(one, one.shifts, one.recorded) for one in pool.visitors))
    return _give_way(replace(pool, nurses=tuple(nurses), open_from=open_from), posted)


def without_idle_leavers(pool: Pool) -> Pool:
    return replace(pool, nurses=tuple(nurse for nurse in pool.nurses if nurse.posted or not nurse.left))


def unposted_pool(pool: Pool) -> Pool:
    """As if nothing had been posted. A pin on a day gone by may be against today's inputs, so it is let go."""
    nurses = tuple(
        replace(nurse, posted=frozenset(), recorded=frozenset(), pinned=nurse.pinned - set(range(pool.open_from)))
        for nurse in pool.nurses
        if not nurse.left
    )
    return replace(pool, nurses=nurses, open_from=0, visitors=())


def honour_edits(pool: Pool, edits: Iterable[Edit]) -> Pool:
    """A shift that a manager took from a nurse counts as not offered, or the next run would hand it back."""
    taken = {(c.employee_id, c.slot) for edit in edits for c in edit.changes if c.kind == "removed"}

    def scores(nurse: Nurse) -> tuple[int, ...]:
        withheld = {slot for who, slot in taken if who == nurse.employee_id} - nurse.fixed
        return tuple(0 if slot in withheld else score for slot, score in enumerate(nurse.scores))

    return replace(pool, nurses=tuple(replace(nurse, scores=scores(nurse)) for nurse in pool.nurses))


def refuse_conflicts(pool: Pool) -> None:
    """Raises PoolFailed where the fixed shifts alone break a rule."""
    sentences = []
    for breach in general_breaches(pool, tuple(nurse.fixed for nurse in pool.nurses)):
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
