"""Whom to phone for a shift, in order."""

from collections.abc import Iterator
from dataclasses import dataclass

from nursesched.audit.ledger import Ledger
from nursesched.audit.limit_words import limit_names
from nursesched.domain.cycle import block_of
from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import schedule_of, shifts_by_employee
from nursesched.domain.roster import Roster
from nursesched.pipeline.state.cycle_state import CycleState

GROUPS = {
    "offered": "In this pool, and offered the shift",
    "not_offered": "In this pool, but did not offer it",
    "other_units": "Same designation, in the home's other units",
    "over_limit": "It would pass a limit",
}
_DECIDE_WHO_IS_FREE = ("staff", "leave", "previous_shifts")  # A row of these that was not read makes a list unsafe.


@dataclass(frozen=True)
class Candidate:
    employee_id: str
    name: str
    phone: str
    unit: str
    rank: int
    offered: bool
    shifts_in_block: int
    minimum: int
    limits: list[str]  # that the shift would pass


@dataclass(frozen=True)
class Group:
    group: str
    label: str
    nurses: list[Candidate]


@dataclass(frozen=True)
class CallList:
    pool: str
    shift: str
    source: str  # "draft" or "posted version N"
    holders: list[str]
    unfilled: int
    groups: list[Group]
    notes: list[str]


def _ledger(state: CycleState, roster: Roster) -> Ledger:
    """The schedule in force, against today's staff and leave. Leave frees only shifts that are still to come."""
    pool = state.pools[roster.key]
    held = schedule_of(pool, shifts_by_employee(roster.pool, roster.schedule))
    schedule = tuple(
        frozenset(slot for slot in own if slot < state.open_from or slot not in nurse.away)
        for nurse, own in zip(pool.nurses, held, strict=True)
    )
    return Ledger(pool, schedule)


def _candidates(state: CycleState, ledger: Ledger, slot: int) -> Iterator[tuple[tuple[int, int], Candidate]]:
    """Each with their next turn. Nobody who is away, or within their rest, which covers being on the shift."""
    block, names = block_of(slot), limit_names(ledger.pool.policy)
    for i, nurse in enumerate(ledger.pool.nurses):
        codes = ledger.limits_in_way(i, slot)
        if slot not in nurse.away and "B" not in codes:
            who = nurse.employee_id, nurse.name, state.contacts[nurse.employee_id].phone, ledger.pool.key.unit, i + 1
            load = ledger.counts[i][block], nurse.minimum
            yield ledger.next_turn(i, block), Candidate(*who, nurse.scores[slot] > 0, *load, [names[c] for c in codes])


def _group(candidate: Candidate, key: PoolKey) -> str:
    if candidate.limits:
        return "over_limit"
    if candidate.unit != key.unit:
        return "other_units"
    return "offered" if candidate.offered else "not_offered"


def call_list(state: CycleState, key: PoolKey, slot: int) -> CallList:
    ledgers, notes = {}, []
    for other in (k for k in state.keys if (k.home, k.designation) == (key.home, key.designation)):
        roster = state.in_force(other)
        doubts = [f for f in state.errors if other in f.pools and f.file.lower().startswith(_DECIDE_WHO_IS_FREE)]
        cause = str(doubts[0]) if doubts else state.result(other).error
        if roster and other in state.pools and not doubts:
            ledgers[other] = _ledger(state, roster)
        elif other == key:
            raise Refused(f"No safe list can be made for {key}. {cause}")
        else:
            notes.append(f"{other} is left out. {cause}")
    found = [pair for ledger in ledgers.values() for pair in _candidates(state, ledger, slot)]
    found.sort(key=lambda pair: (pair[1].unit != key.unit, not pair[1].offered, pair[0], pair[1].unit))
    groups = [Group(name, label, [c for _, c in found if _group(c, key) == name]) for name, label in GROUPS.items()]
    own, version = ledgers[key], state.posted_since(key)
    holders = [own.name(i) for i in own.holders[slot]]
    holders += [f"{own.pool.label(person)} (full-time)" for person in own.pool.full_timers if slot in person.shifts]
    source = f"posted version {version}" if version else "draft"
    return CallList(str(key), state.cycle.spell(slot), source, holders, own.unfilled(slot), groups, notes)
