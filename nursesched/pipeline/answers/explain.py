"""Why a nurse got, or did not get, shifts."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from nursesched.audit.explanation import one_shift, own_exceptions, standing
from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import BLOCKS
from nursesched.domain.errors import Refused
from nursesched.domain.pool import Pool
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted, listed
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.fixed_shifts import unposted_pool

STRICT_SECONDS = 10.0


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


def _employee_id(wanted: str, known: Iterable[str]) -> str:
    """Leading zeros may be left off, where only one employee fits."""
    known = sorted(set(known))
    fits = [wanted] if wanted in known else [one for one in known if one.lstrip("0") == wanted.lstrip("0")]
    if len(fits) != 1:
        advice = f"Give one of {listed(fits)}." if fits else "Give the ID as the staff file has it."
        raise Refused(f"No one employee of this cycle has the ID {wanted!r}. {advice}")
    return fits[0]


def _find(state: CycleState, wanted: str, draft: bool) -> tuple[Roster, int]:
    rosters = [r for key in state.keys if (r := state.result(key).roster if draft else state.in_force(key))]
    places = [(roster, i) for roster in rosters for i in range(len(roster.pool.nurses))]
    employee_id = _employee_id(wanted, [*state.contacts, *(r.pool.nurses[i].employee_id for r, i in places)])
    if own := [(roster, i) for roster, i in places if roster.pool.nurses[i].employee_id == employee_id]:
        return min(own, key=lambda place: place[0].pool.nurses[place[1]].left)
    for key, pool in state.pools.items():
        if any(person.employee_id == employee_id for person in pool.full_timers):
            raise Refused(f"{employee_id} is a full-timer of {key}, whose rotation is not scheduled here.")
        if any(nurse.employee_id == employee_id for nurse in pool.nurses):
            cause = state.result(key).error or "They are newer than the posting: add --draft."
            raise Refused(f"{employee_id} of {key} is in no schedule yet. {cause}")
    raise Refused(f"{employee_id} is not employed during the cycle of {state.cycle}.")


def _add_strict(answer: Explanation, pool: Pool, i: int) -> None:
    from nursesched.solver.methods import strict_counts

    counts, proven = strict_counts(unposted_pool(pool), STRICT_SECONDS)
    answer.strict_shifts_per_block = own = list(counts[i])
    answer.sentences.append(
        f"Strict seniority, which deals the shifts without looking at scores, would give "
        f"{answer.name} "
        f"{'' if proven else 'about '}{counted(sum(own), 'shift')} ({listed(map(str, own))} in the {BLOCKS} blocks); "
        f"this schedule gives {sum(answer.shifts_per_block)}."
    )


def explain(state: CycleState, employee: str, slots: list[int], *, draft: bool = False) -> Explanation:
    """By the posting where there is one, unless the draft is asked for."""
    state.require_run()
    roster, i = _find(state, employee.strip(), draft)
    ledger, nurse = Ledger(roster.pool, roster.schedule), roster.pool.nurses[i]
    version = None if draft else state.posted_since(roster.key)
    answer = Explanation(
        nurse.employee_id,
        nurse.name,
        str(roster.key),
        f"posted version {version}" if version else "draft",
        None if nurse.left else i + 1,
        None if nurse.left else nurse.tier,
        nurse.minimum,
        ledger.counts[i],
        sentences=standing(ledger, i),
    )
    for slot in slots:
        answer.sentences += one_shift(ledger, i, slot)
    if roster.options.seniority == "strict":
        answer.sentences.append("This schedule was made with strict seniority.")
    if not slots and not nurse.left:
        answer.sentences += own_exceptions(ledger, i)
        _add_strict(answer, roster.pool, i)
    for edit in roster.edits:
        if any(change.employee_id == nurse.employee_id for change in edit.changes):
            answer.sentences.append(
                f"{edit.by} edited {nurse.name}'s shifts on {edit.on}{f': {edit.reason}' * bool(edit.reason)}."
            )
    if version and state.unposted(roster.key):
        answer.sentences.append("A revision is drafted but not posted; --draft explains that one.")
    return answer
