"""What differs between two readings of the exports. Two cycles are compared day for day."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nursesched.domain.pool import FullTimer, Nurse, Pool, PoolKey
from nursesched.domain.text import counted, listed
from nursesched.reports.pages.alignment import aligned, as_of
from nursesched.reports.wording import own_limit_sentences, shift_line, spell_days, spell_shifts, spell_time_off

KINDS = (
    "Pools",
    "Joiners",
    "Leavers",
    "Staff changes",
    "Ranks and tiers",
    "Demand",
    "Rotations",
    "Leave",
    "Availability",
    "Pins",
)


@dataclass(frozen=True)
class Difference:
    kind: str  # one of KINDS
    pools: tuple[PoolKey, ...]
    text: str


@dataclass(frozen=True)
class _Member:
    pool: Pool
    person: Nurse | FullTimer
    rank: int

    def __str__(self) -> str:
        return f"{self.person.name} ({self.person.employee_id})"

    @property
    def status(self) -> str:
        return "part-time" if isinstance(self.person, Nurse) else "full-time"

    def spell(self, slots: frozenset[int]) -> str:
        return spell_time_off(self.pool.cycle, slots, self.pool.shifts)


def _members(pools: Sequence[Pool]) -> dict[str, list[_Member]]:
    """Somebody who changes status or pool within the cycle is a member more than once."""
    members: dict[str, list[_Member]] = defaultdict(list)
    for pool in pools:
        ranked = [_Member(pool, nurse, rank) for rank, nurse in enumerate(pool.nurses, 1) if not nurse.left]
        for member in (*ranked, *(_Member(pool, person, 0) for person in pool.full_timers)):
            members[member.person.employee_id].append(member)
    return dict(members)


def _demand(old: Pool, new: Pool) -> Iterator[str]:
    cycle = new.cycle
    if old.shifts != new.shifts:
        yield f"The shifts are now: {'; '.join(map(shift_line, new.shifts))}."
    days: dict[tuple[str, int, int], list[int]] = defaultdict(list)
    for slot, was in enumerate(aligned(old.required, new.required, old.cycle, cycle)):
        if was != new.required[slot]:
            days[cycle.shift_of(slot).name, was, new.required[slot]].append(cycle.day_of(slot))
    for (shift, was, now), changed in days.items():
        yield f"The {shift} shift needs {now} staff, not {was}, on {spell_days(cycle, changed)}."


def _staffed(pool: Pool) -> str:
    return listed(str(member) for member, *_ in _members([pool]).values()) or "no staff"


def _pools(old: dict[PoolKey, Pool], new: dict[PoolKey, Pool]) -> Iterator[Difference]:
    for key in sorted(old.keys() | new.keys()):
        if key not in old:
            yield Difference(
                "Pools", (key,), f"This pool is new, or its input had errors. It has {_staffed(new[key])}."
            )
        elif key not in new:
            text = f"This pool has left the exports, or its input has errors. It had {_staffed(old[key])}."
            yield Difference("Pools", (key,), text)
        else:
            yield from (Difference("Demand", (key,), text) for text in _demand(old[key], new[key]))


def _availability(old: Nurse, new: Nurse) -> Iterator[str]:
    if old.form != new.form:
        forms = {"submitted": "has handed in a form", "carried": "has a carried form", "missing": "has no form"}
        yield forms[new.form]
    if old.offered != new.offered:
        pairs = [(was, now) for was, now in zip(old.offered, new.offered, strict=True) if was != now]
        added, withdrawn = sum(not was for was, _ in pairs), sum(not now for _, now in pairs)
        counts = {"added": added, "withdrawn": withdrawn, "scored differently": len(pairs) - added - withdrawn}
        detail = ", ".join(f"{number} {what}" for what, number in counts.items() if number)
        yield f"offers {counted(sum(map(bool, new.offered)), 'shift')} ({detail})"


def _part_timer(old: Nurse, new: Nurse, was: _Member, now: _Member) -> Iterator[tuple[str, str]]:
    cycle = now.pool.cycle
    standing = {"rank": (was.rank, now.rank), "tier": (old.tier, new.tier), "minimum": (old.minimum, new.minimum)}
    if moves := [f"{what} {before} to {after}" for what, (before, after) in standing.items() if before != after]:
        yield "Ranks and tiers", f"goes from {listed(moves)}"
    if old.limits != new.limits:
        yield "Staff changes", f"now has {listed(own_limit_sentences(new)) or 'no limits of their own'}"
    if changes := list(_availability(old, new)):
        yield "Availability", listed(changes)
    if added := new.not_employed - old.not_employed:
        yield "Staff changes", f"is not employed on {now.spell(added)}"
    if was.pool.cycle.start == cycle.start:
        if gone := old.not_employed - new.not_employed:
            yield "Staff changes", f"is now employed on {now.spell(gone)}"
        if gone := old.pinned - new.pinned:
            yield "Pins", f"is no longer pinned to {spell_shifts(cycle, gone)}"
        if added := new.pinned - old.pinned:
            yield "Pins", f"is now pinned to {spell_shifts(cycle, added)}"


def _person(was: _Member, now: _Member) -> Iterator[tuple[str, str]]:
    """The kind of each difference, and the rest of a sentence that starts with the person's name."""
    old, new, cycle = as_of(was.person, now.person, was.pool.cycle, now.pool.cycle), now.person, now.pool.cycle
    if was.pool.key != now.pool.key:
        yield "Staff changes", f"moves from {was.pool.key} to {now.pool.key}"
    if was.status != now.status:
        yield "Staff changes", f"goes from {was.status} to {now.status}"
    if old.name != new.name:
        yield "Staff changes", f"was named {old.name}"
    # Leave belongs to its dates, so another cycle's is no match for it.
    same_cycle = was.pool.cycle.start == cycle.start
    if added := new.leave - old.leave if same_cycle else new.leave:
        yield "Leave", f"has {'new ' * same_cycle}leave on {now.spell(added)}"
    if same_cycle and (gone := old.leave - new.leave):
        yield "Leave", f"no longer has leave on {now.spell(gone)}"
    if isinstance(old, Nurse) and isinstance(new, Nurse):
        yield from _part_timer(old, new, was, now)
    elif isinstance(old, FullTimer) and isinstance(new, FullTimer):
        moved = {"gains": new.rotation - old.rotation, "loses": old.rotation - new.rotation}
        if changes := [f"{verb} {spell_shifts(cycle, slots, 4)}" for verb, slots in moved.items() if slots]:
            yield "Rotations", "; ".join(changes)
        if lost := {cycle.day_of(slot) for slot in new.rotation & new.not_employed & old.shifts}:
            yield "Staff changes", f"is not employed for their shifts of {spell_days(cycle, lost)}"


def differences(old: Sequence[Pool], new: Sequence[Pool]) -> list[Difference]:
    old_pools, new_pools = {pool.key: pool for pool in old}, {pool.key: pool for pool in new}
    before, after = _members(old), _members(new)
    found = list(_pools(old_pools, new_pools))
    for employee_id, members in after.items():
        for now in members:
            if earlier := before.get(employee_id):
                was = min(earlier, key=lambda one: (one.pool.key != now.pool.key) + (one.status != now.status))
                pools = tuple(dict.fromkeys([was.pool.key, now.pool.key]))
                found += [Difference(kind, pools, f"{now} {text}.") for kind, text in _person(was, now)]
            elif now.pool.key in old_pools:
                rank = f", at rank {now.rank}" if now.rank else ""
                found.append(Difference("Joiners", (now.pool.key,), f"{now} joins, {now.status}{rank}."))
    return list(dict.fromkeys(found)) + [
        Difference("Leavers", (was.pool.key,), f"{was}, {was.status}, has left.")
        for employee_id, (*_, was) in before.items()
        if employee_id not in after and was.pool.key in new_pools
    ]
