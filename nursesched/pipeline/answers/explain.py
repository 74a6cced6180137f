"""Why a nurse got, or did not get, shifts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from nursesched.audit.explanation import one_shift, own_exceptions, standing
from nursesched.audit.ledger import Ledger
from nursesched.domain.cover import incoming
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Journal
from nursesched.domain.pool import Pool
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted, listed
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.fixed_shifts import unposted_pool
from nursesched.workspace.selection import employee_called

STRICT_SECONDS = 10.0

Place = tuple[Roster, int]  # an index into its pool's nurses


@dataclass
class Explanation:
    employee_id: str
    name: str
    pool: str
    source: str  # "draft" or "posted version N"
    rank: int | None
    tier: int | None
    minimum: int
    shifts_per_block: list[int]
    strict_shifts_per_block: list[int] | None = None
    sentences: list[str] = field(default_factory=list)


def places_of(rosters: Iterable[Roster], employee_id: str) -> list[Place]:
    """Their own pool first, then their cover group."""
    places = [(r, i) for r in rosters for i, nurse in enumerate(r.pool.nurses) if nurse.employee_id == employee_id]
    places.sort(key=lambda place: (place[0].key.is_cover, place[0].pool.nurses[place[1]].left))
    return places[:1] + [place for place in places[1:] if place[0].key.is_cover]


def why(rosters: list[Roster], journal: Journal, employee_id: str, slot: int) -> Iterator[str]:
    """Of one shift, by the rosters of the person's home. It says of nobody why they are away."""
    places = places_of(rosters, employee_id)
    if not places:
        return
    cycle, name = places[0][0].pool.cycle, places[0][0].pool.nurses[places[0][1]].name
    visits = [s for r in rosters for s in incoming(r) if (s.employee_id, s.slot) == (employee_id, slot)]
    yield from (f"{name} works {cycle.spell(slot)} in {shift.unit}, as cover." for shift in visits)
    for place, (roster, i) in enumerate(() if visits else places):
        # A cover group's roster tells how cover was dealt, and the pools' what stands now.
        if roster.key.is_cover and slot in roster.schedule[i]:
            yield f"{name} was given {cycle.spell(slot)} as cover, and no longer has it."
        elif not place:
            yield from one_shift(Ledger(roster.staffed, roster.schedule), i, slot)
        elif roster.pool.demand[slot] and slot not in places[0][0].schedule[places[0][1]]:
            yield "It was open in another unit."
            yield from one_shift(Ledger(roster.pool, roster.schedule), i, slot)[1:]
    day, shift = cycle.date_of(slot), cycle.shift_of(slot).name
    for entry in journal.of(employee_id):
        if (entry.date, entry.shift) == (day, shift) or any(duty.place[:2] == (day, shift) for duty in entry.duties):
            yield f"Entry {entry.entry}: {entry.what}"


def _rosters(state: CycleState, draft: bool) -> list[Roster]:
    posted = {key: r for posting in state.postings[-1:] for key, r in posting.rosters.items()} | state.in_force
    keys = [*state.keys, *state.groups]
    found = (state.result(key).roster if draft else posted.get(key) or state.last_draft(key) for key in keys)
    return list(filter(None, found))


def _refusal(state: CycleState, employee_id: str) -> Refused:
    for key, pool in sorted(state.situated.items(), key=lambda item: item[0].is_cover):
        if any(person.employee_id == employee_id for person in pool.full_timers):
            return Refused(f"{employee_id} is a full-timer of {key}, whose rotation is not scheduled here.")
        if any(nurse.employee_id == employee_id for nurse in pool.nurses):
            cause = state.result(key).error or "They are newer than the posting: add --draft."
            return Refused(f"{employee_id} of {key} is in no schedule yet. {cause}")
    return Refused(f"{employee_id} is not employed during the cycle of {state.cycle}.")


def _add_strict(answer: Explanation, pool: Pool, i: int) -> None:
    from nursesched.solver.methods import strict_counts

    counts, proven = strict_counts(unposted_pool(pool), STRICT_SECONDS)
    answer.strict_shifts_per_block = own = list(counts[i])
    answer.sentences.append(
        f"Strict seniority, which deals the shifts without looking at scores, would give {answer.name} "
        f"{'' if proven else 'about '}{counted(sum(own), 'shift')} ({listed(map(str, own))} in the "
        f"{counted(len(own), 'block')}); this schedule gives {sum(answer.shifts_per_block)}."
    )


def explain(state: CycleState, employee: str, slots: list[int], *, draft: bool = False) -> Explanation:
    """By the schedule in force where there is one, unless the draft is asked for."""
    state.require_run()
    rosters = _rosters(state, draft)
    known = [*state.contacts, *(nurse.employee_id for roster in rosters for nurse in roster.pool.nurses)]
    if not (places := places_of(rosters, employee_id := employee_called(employee, known))):
        raise _refusal(state, employee_id)
    roster, i = places[0]
    ledger, nurse = Ledger(roster.pool, roster.schedule), roster.pool.nurses[i]
    version, unranked = None if draft else state.posted_since(roster.key), nurse.left or roster.key.is_cover
    answer = Explanation(
        nurse.employee_id,
        nurse.name,
        str(roster.key),
        f"posted version {version}" if version else "draft",
        None if unranked else i + 1,
        None if unranked else nurse.tier,
        nurse.minimum,
        ledger.counts[i],
        sentences=[line for own, place in places for line in standing(Ledger(own.pool, own.schedule), place)],
    )
    for slot in slots:
        answer.sentences += why(rosters, state.journal, employee_id, slot)
    if roster.options.seniority == "strict":
        answer.sentences.append("This schedule was made with strict seniority.")
    if not slots and not nurse.left:
        answer.sentences += own_exceptions(ledger, i)
    if not slots and not unranked:
        _add_strict(answer, roster.pool, i)
    for edit in (edit for other in rosters for edit in other.edits):
        if any(change.employee_id == nurse.employee_id for change in edit.changes):
            answer.sentences.append(
                f"{edit.by} edited {nurse.name}'s shifts on {edit.on}{f': {edit.reason}' * bool(edit.reason)}."
            )
    if version and not roster.key.is_cover and state.unposted(roster.key):
        answer.sentences.append("A revision is drafted but not posted; --draft explains that one.")
    return answer
