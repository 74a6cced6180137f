"""Whom to phone for a shift, in order."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from nursesched.audit.limit_words import limit_names
from nursesched.domain.duty import Duty
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry
from nursesched.domain.pool import Nurse, PoolKey
from nursesched.pipeline.state.home_cycle import HomeCycle, Member
from nursesched.pipeline.state.timeline import Timeline
from nursesched.workspace.selection import shift_called

GROUPS = {
    "offered": "In this pool, and offered the shift",
    "not_offered": "In this pool, but did not offer it",
    "other_units": "Same designation, in the home's other units",
    "casual": "Casual staff",
    "over_limit": "It would pass a limit",
    "full_time": "Full-timers",
}


@dataclass(frozen=True)
class Candidate:
    employee_id: str
    name: str
    phone: str
    unit: str
    rank: int  # a casual's or a full-timer's is their place in this group
    offered: bool
    shifts_in_block: int
    minimum: int
    limits: list[str]  # that the shift would pass
    called: str | None  # what they said last


@dataclass(frozen=True)
class Group:
    group: str
    label: str
    nurses: list[Candidate]


@dataclass(frozen=True)
class Call:
    entry: int
    at: str
    employee_id: str
    name: str
    outcome: str


@dataclass(frozen=True)
class CallList:
    pool: str
    shift: str
    source: str  # "draft" or "posted version N"
    holders: list[str]
    unfilled: int
    groups: list[Group]
    calls: list[Call]  # oldest first
    notes: list[str]

    @property
    def in_order(self) -> list[Candidate]:
        return [candidate for group in self.groups for candidate in group.nurses]


def _group(member: Member, key: PoolKey, offered: bool, over: bool) -> str:
    if not isinstance(member.person, Nurse):
        return "full_time"
    if over or member.is_casual:
        return "over_limit" if over else "casual"
    return "other_units" if member.pool.key != key else "offered" if offered else "not_offered"


def _candidates(
    timeline: Timeline, part: HomeCycle, key: PoolKey, slot: int, calls: list[Entry]
) -> Iterator[tuple[str, tuple[object, ...], Candidate]]:
    """Each with a group and a place in it. Nobody who is away, at work, or within their rest."""
    cycle, said = part.cycle, {entry.employee_id: entry.outcome for entry in calls}
    block = cycle.block_slots(cycle.block_of(slot))
    for member in filter(None, (part.member(employee_id, slot) for employee_id in part.members)):
        who, person, own = member.employee_id, member.person, member.pool.key
        if own.designation != key.designation or slot in person.away:
            continue
        worked = timeline.worked(who, cycle, with_drafts=key not in part.posted)
        codes = dict.fromkeys(
            tally.limit.code for tally in timeline.workload(member, worked).in_way_of(cycle.work(slot))
        )
        if "B" in codes:
            continue
        nurse = person if isinstance(person, Nurse) else None
        counted = (duty for duty in worked if cycle.holds(duty.date) and (member.is_casual or duty.pool == own))
        count, minimum = sum(duty.slot(cycle) in block for duty in counted), nurse.minimum if nurse else 0
        offered = bool(nurse and nurse.scores[slot])
        turn = (max(0, count + 1 - minimum), member.rank) if nurse else (0, -member.contact.seniority_hours)
        names = limit_names(timeline.workspace.settings.rules.policy(key.designation), nurse.limits if nurse else ())
        about = who, member.name, member.contact.phone, own.unit, member.rank, offered, count, minimum
        candidate = Candidate(*about, [names[code] for code in codes], said.get(who))
        yield (
            _group(member, key, offered, bool(codes)),
            (own != key, member.is_casual, not offered, turn, own.unit, who),
            candidate,
        )


def call_list(timeline: Timeline, key: PoolKey, day: date, shift: str) -> CallList:
    """By the schedule in force or, for a pool that was never posted, by its draft."""
    part = timeline.on(key.home, day)
    cycle, version = part.cycle, part.posted.get(key)
    slot = cycle.slot(day, shift := shift_called(cycle, shift).name)
    if not version and all(roster.key != key for roster in part.inputs.rosters):
        cause = dict(part.inputs.errors).get(key, "`nursesched run` makes one.")
        raise Refused(f"No list can be made for {key}, which has no schedule on {day}. {cause}")
    calls = [e for e in timeline.journal.standing if e.outcome and (e.pool, e.date, e.shift) == (key, day, shift)]
    found = sorted(_candidates(timeline, part, key, slot, calls), key=lambda each: each[1])
    groups = [Group(name, label, [c for group, _, c in found if group == name]) for name, label in GROUPS.items()]
    for group in (group for group in groups if group.group in ("casual", "full_time")):
        group.nurses[:] = [replace(candidate, rank=place) for place, candidate in enumerate(group.nurses, 1)]
    duties = part.duties if version else part.drafted + part.rotations_to_come
    working = sorted((d for d in duties if (d.pool, d.date, d.shift.name) == (key, day, shift)), key=_by_kind)
    return CallList(
        str(key),
        cycle.spell(slot),
        f"posted version {version}" if version else "draft",
        [_holder(part, duty) for duty in working],
        max(0, part.pools[key].required[slot] - len(working)),
        groups,
        [Call(e.entry, e.at.isoformat(), e.employee_id, e.name, e.outcome or "") for e in calls],
        list(timeline.notes),
    )


def _by_kind(duty: Duty) -> tuple[int, str]:
    return ("own", "rotation", "cover").index(duty.kind), duty.name


def _holder(part: HomeCycle, duty: Duty) -> str:
    member = part.member(duty.employee_id, duty.slot(part.cycle))
    name = part.pools[duty.pool].label(member.person) if member else duty.name
    return name + {"own": "", "rotation": " (full-time)", "cover": f" ({duty.origin})"}[duty.kind]
