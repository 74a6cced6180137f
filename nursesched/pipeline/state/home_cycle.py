"""One home in one cycle, as it stands now: its people, and who works when."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from itertools import filterfalse

from nursesched.domain.absence import Absence
from nursesched.domain.contact import Contact
from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty, Kind, duties_of
from nursesched.domain.in_force import duties_in_force, rosters_in_force, without
from nursesched.domain.journal import Journal
from nursesched.domain.pool import CASUAL, FullTimer, Nurse, Pool, PoolKey
from nursesched.domain.roster import Roster
from nursesched.domain.situation import rotation_duties, scored
from nursesched.store.snapshots import Snapshot


@dataclass(frozen=True)
class Member:
    """A person in one role: part-timer or full-timer of a pool, or casual of a cover group."""

    pool: Pool
    person: Nurse | FullTimer  # with today's leave, absences and scores
    rank: int  # from 1; 0 for a full-timer
    contact: Contact

    @property
    def employee_id(self) -> str:
        return self.person.employee_id

    @property
    def name(self) -> str:
        return self.person.name

    @property
    def is_casual(self) -> bool:
        return self.pool.key.is_cover

    @property
    def origin(self) -> str:
        return self.pool.key.unit or CASUAL


@dataclass(frozen=True)
class HomeCycle:
    home: str
    cycle: Cycle
    today: date
    inputs: Snapshot
    posting: Snapshot
    all_entries: Journal
    fresh: tuple[tuple[str, Absence], ...] = ()  # by employee ID: leave and end dates that no run has read yet

    @cached_property
    def journal(self) -> Journal:
        return self.all_entries.with_rehires(self.inputs.contacts)

    @cached_property
    def posted(self) -> dict[PoolKey, int]:
        """The version in which each posted pool last changed."""
        pairs = zip(self.posting.rosters, self.posting.versions, strict=True)
        return {roster.key: version for roster, version in pairs if not roster.key.is_cover}

    @cached_property
    def pools(self) -> dict[PoolKey, Pool]:
        """With the cover groups. Where no good inputs are known, a pool is as it was last verified."""
        rosters = (*self.inputs.rosters, *self.posting.rosters)
        return dict(sorted({pool.key: pool for pool in (*(r.pool for r in rosters), *self.inputs.pools)}.items()))

    @cached_property
    def members(self) -> dict[str, list[Member]]:
        """By employee ID. Somebody who changes status within the cycle has two."""
        return self.members_called(None)

    def members_called(self, only: str | None) -> dict[str, list[Member]]:
        """One of them, at a fraction of the cost, or all."""
        members: dict[str, list[Member]] = defaultdict(list)
        for key, pool in self.pools.items():
            nurses = [(n, rank) for rank, n in enumerate(pool.nurses, 1) if not n.left]
            ranked: list[tuple[Nurse | FullTimer, int]] = [
                *((nurse, rank) for nurse, rank in nurses if not key.is_cover or nurse.origin == CASUAL),
                *((person, 0) for person in pool.full_timers),
            ]
            for person, rank in (pair for pair in ranked if only in (None, pair[0].employee_id)):
                contact = self.inputs.contacts.get(person.employee_id, Contact())
                members[person.employee_id].append(Member(pool, self._now(person), rank, contact))
        return dict(members)

    def _fresh_leave(self, employee_id: str) -> frozenset[int]:
        cycle, own = self.cycle, (absence for whose, absence in self.fresh if whose == employee_id)
        return frozenset(s for one in own for s in cycle.slots if one.takes(cycle.date_of(s), cycle.shift_of(s)))

    def _now(self, person: Nurse | FullTimer) -> Nurse | FullTimer:
        who, cycle = person.employee_id, self.cycle
        if not (taken := self._fresh_leave(who)) and not self.journal.naming(who):
            return person
        person = replace(person, leave=person.leave | taken, absent=self.journal.absent(who, cycle))
        return scored(person, self.journal.willing(who, cycle)) if isinstance(person, Nurse) else person

    def member(self, employee_id: str, slot: int) -> Member | None:
        """In the role that they have then, if they have one."""
        roles = self.members.get(employee_id, [])
        return next((role for role in roles if slot not in role.person.not_employed), roles[-1] if roles else None)

    def cover_group(self, member: Member) -> Pool | None:
        """Theirs, if they are a casual or work in other units."""
        group = self.pools.get(member.pool.key.cover)
        return group if group and any(nurse.employee_id == member.employee_id for nurse in group.nurses) else None

    def rosters_now(self, designation: str) -> dict[PoolKey, Roster]:
        """The posted ones, with the later entries on top."""
        posted = {roster.key: roster for roster in self.posting.rosters if roster.key.designation == designation}
        return posted | rosters_in_force(self.cycle, posted, self.journal)

    def wall_now(self, key: PoolKey) -> Roster | None:
        """One of those as `duties` has it: with the latest leave, and less the shifts that it has freed."""
        freed: dict[str, frozenset[int]] = defaultdict(frozenset)
        for who in self.members:
            freed[who] = frozenset(slot for slot in self._fresh_leave(who) if self.cycle.date_of(slot) >= self.today)
        for duty in filterfalse(self._stands, self.booked):
            freed[duty.employee_id] |= {duty.slot(self.cycle)}
        roster = self.rosters_now(key.designation).get(key)
        return roster and without(roster, freed)

    def is_away(self, employee_id: str, slot: int) -> bool:
        member = self.member(employee_id, slot)
        return member is None or slot in member.person.away

    @cached_property
    def booked(self) -> list[Duty]:
        """The latest posting with the later entries on top."""
        return self._booked_on(self.cycle.slots)

    def _booked_on(self, slots: range) -> list[Duty]:
        return duties_in_force(self.cycle, {roster.key: roster for roster in self.posting.rosters}, self.journal, slots)

    def _stands(self, duty: Duty) -> bool:
        """Leave frees a shift that is still to come at once, before any revision is posted."""
        if duty.date < self.today or not duty.employee_id:
            return True
        slot = duty.slot(self.cycle)
        member = self.member(duty.employee_id, slot)
        changed_status = member and duty.kind != "cover" and (duty.kind == "own") != isinstance(member.person, Nurse)
        return not (member is None or slot in member.person.away or changed_status)

    @cached_property
    def duties(self) -> list[Duty]:
        """Who works when, in the posted pools."""
        return list(filter(self._stands, self.booked))

    def duties_on(self, slots: range) -> list[Duty]:
        """Some of those, at a fraction of the cost."""
        return list(filter(self._stands, self._booked_on(slots)))

    @cached_property
    def rotations_to_come(self) -> list[Duty]:
        """Those of the pools that are not posted."""
        pools = (pool for key, pool in self.pools.items() if key not in self.posted)
        duties = (
            duty
            for pool in pools
            for person in pool.full_timers
            for duty in rotation_duties(pool, person, person.shifts)
        )
        return [duty for duty in duties if not self.is_away(duty.employee_id, duty.slot(self.cycle))]

    @cached_property
    def drafted(self) -> list[Duty]:
        """What the drafts of the pools that are not posted would give."""
        drafts = (roster for roster in self.inputs.rosters if roster.key not in self.posted)
        return [d for roster in drafts for d in duties_of(roster) if d.kind != "rotation" and self._stands(d)]

    def unfilled(self, duties: Iterable[Duty], slots: range | None = None) -> dict[tuple[PoolKey, int], int]:
        """By pool and slot, with these at work. Below 0 where more work than are needed."""
        working = Counter((duty.pool, duty.slot(self.cycle)) for duty in duties)
        pools = (pool for key, pool in self.pools.items() if not key.is_cover)
        return {(p.key, t): p.required[t] - working[p.key, t] for p in pools for t in slots or self.cycle.slots}

    def duty_for(self, member: Member, key: PoolKey, slot: int) -> Duty:
        """How the person would stand on that posted pool's wall."""
        [pool] = [roster.pool for roster in self.posting.rosters if roster.key == key]
        kind: Kind = "cover"
        if any(nurse.employee_id == member.employee_id for nurse in pool.nurses) and isinstance(member.person, Nurse):
            kind = "own"
        elif any(person.employee_id == member.employee_id for person in pool.full_timers) and not member.rank:
            kind = "rotation"
        when, origin = (self.cycle.date_of(slot), self.cycle.shift_of(slot)), member.origin * (kind == "cover")
        return Duty(*when, key, member.employee_id, member.name, kind, origin, recorded=True)
