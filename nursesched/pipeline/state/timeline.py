"""The one answer to "who works when", across cycles. It reads snapshots and the journal, and waits for no run."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property, partial
from itertools import product

from nursesched.audit.limits import Workload
from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry, Journal, beside_exported
from nursesched.domain.pool import Nurse, PoolKey
from nursesched.pipeline.state.changed_inbox import InboxState, fresh_absences
from nursesched.pipeline.state.home_cycle import HomeCycle, Member
from nursesched.pipeline.state.snapshots import from_snapshots, inbox_marks
from nursesched.store.journal import journal_file, read_journal_of
from nursesched.store.snapshots import Snapshot, stored_keys, stored_people, stored_snapshot, stored_stamp
from nursesched.store.sqlite_file import Session
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection, employee_called

FIRST_DAY, LAST_DAY = date(1900, 1, 1), date(2999, 12, 31)
_LONGEST_CYCLE = timedelta(weeks=12)


def cycles_over(workspace: Workspace, first: date, last: date) -> list[Cycle]:
    """Those of the workspace that hold any of these days, or else the calendar's for the first."""
    if not FIRST_DAY <= first <= LAST_DAY:
        raise Refused(f"{first} is far from any schedule. Give the date as YYYY-MM-DD.")
    starts = (start for start in workspace.known_starts() if first - _LONGEST_CYCLE < start <= last)
    known = [cycle for cycle in map(workspace.calendar.cycle, starts) if cycle.end >= first]
    return known or [workspace.cycle_of(first)]


def pool_keys(workspace: Workspace, cycles: list[Cycle]) -> list[PoolKey]:
    keys = from_snapshots(workspace, cycles, lambda db: {key for cycle in cycles for key in stored_keys(db, cycle)})
    return sorted(key for key in keys if not key.is_cover)


def pool_on(workspace: Workspace, selection: Selection, day: date) -> PoolKey:
    if not (known := pool_keys(workspace, cycles_over(workspace, day, day))):
        raise Refused(f"No schedule holds {day}. `nursesched status` shows where the newest cycle stands.")
    return selection.one(known)


def find_people(
    workspace: Workspace, cycles: list[Cycle], *, employee_id: str | None = None, email: str | None = None
) -> set[tuple[str, str]]:
    """The ID and the home of all in these cycles who have that address, or that ID give or take leading zeros."""
    return from_snapshots(workspace, cycles, lambda db: stored_people(db, cycles, employee_id, email and email.lower()))


def find_employee(workspace: Workspace, cycles: list[Cycle], wanted: str) -> tuple[str, set[str]]:
    """The ID as the staff file spells it, and their homes."""
    found = find_people(workspace, cycles, employee_id=wanted.strip())
    employee_id = employee_called(wanted, (who for who, _ in found))
    return employee_id, {home for who, home in found if who == employee_id}


def _parts(cycles: list[Cycle], homes: list[str], db: Session) -> list[tuple[Cycle, str, object, Snapshot, Snapshot]]:
    found = []
    for cycle, home in product(cycles, homes):
        inputs, posting = stored_snapshot(db, cycle, "inputs", home), stored_snapshot(db, cycle, "posted", home)
        if any(pool.cycle != cycle for pool in inputs.all_pools):  # The shifts changed while the database was lost.
            inputs = Snapshot(contacts=inputs.contacts)
        found.append((cycle, home, stored_stamp(db, cycle, "inputs").get("marks"), inputs, posting))
    return found


@dataclass(frozen=True)
class Timeline:
    workspace: Workspace
    today: date
    journal: Journal
    parts: tuple[HomeCycle, ...]
    outdated: tuple[str, ...]  # which inputs are older than the inbox, and why
    unread: tuple[str, ...]  # what could not be read of the leave and end dates that are there now

    @classmethod
    def read(
        cls,
        workspace: Workspace,
        today: date,
        homes: Iterable[str],
        first: date,
        last: date,
        *,
        db: Session | None = None,
    ) -> "Timeline":
        """Of these homes, for these days and as far around them as a limit reaches. `db` is the journal, if open."""
        reach, homes = timedelta(workspace.settings.rules.reach_days), sorted(homes)
        cycles = cycles_over(workspace, max(first, FIRST_DAY + reach) - reach, min(last, LAST_DAY) + reach)
        parts, unread = [], []
        outdated: list[str] = []
        for cycle, home, marks, inputs, posting in from_snapshots(workspace, cycles, partial(_parts, cycles, homes)):
            part = HomeCycle(home, cycle, today, inputs, posting, Journal())
            now = inbox_marks(workspace.inbox(cycle))
            if part.pools and (marks != now or inputs.errors):
                names = {person.employee_id: person.name for pool in part.pools.values() for person in pool.staff}
                fresh, troubles = fresh_absences(InboxState(workspace, cycle, now), names)
                part = replace(part, fresh=tuple(fresh))
                if cycle.start <= last and cycle.end >= first:
                    outdated += _outdated(part, changed=marks != now)
                    unread += troubles
            parts.append(part)
        people = {person.employee_id for part in parts for pool in part.pools.values() for person in pool.staff}
        asked = homes, people, min(cycles[0].start, first), max(cycles[-1].end, last)
        if db is None:
            with journal_file(workspace).reading() as own:
                journal = read_journal_of(own, *asked)
        else:
            journal = read_journal_of(db, *asked)
        notes = (tuple(dict.fromkeys(texts)) for texts in (outdated, unread))
        return cls(workspace, today, Journal(), tuple(parts), *notes)._under(journal)

    @property
    def notes(self) -> tuple[str, ...]:
        return *self.outdated, *(f"Warning: {text}" for text in self.unread)

    def _under(self, journal: Journal) -> "Timeline":
        return replace(self, journal=journal, parts=tuple(replace(part, all_entries=journal) for part in self.parts))

    def after(self, entry: Entry) -> "Timeline":
        """As it would be with one more entry."""
        included = [roster.last_entry for part in self.parts for roster in part.posting.rosters]
        return self._under(
            Journal(
                (*self.journal.entries, replace(entry, entry=entry.entry or max([self.journal.last, *included]) + 1))
            )
        )

    def on(self, home: str, day: date) -> HomeCycle:
        for part in self.parts:
            if part.home == home and part.cycle.holds(day) and part.pools:
                return part
        return HomeCycle(home, self.workspace.cycle_of(day), self.today, Snapshot(), Snapshot(), self.journal)

    @property
    def duties(self) -> Iterator[Duty]:
        return (duty for part in self.parts for duty in part.duties)

    @cached_property
    def _worked(self) -> dict[Cycle, dict[str, list[Duty]]]:
        return {}

    def worked(self, employee_id: str, cycle: Cycle, *, with_drafts: bool = False) -> list[Duty]:
        """All that a shift in the cycle has to reckon with. An earlier cycle counts even as a draft."""
        if cycle not in self._worked:
            drafts = [d for part in self.parts if part.cycle < cycle for d in part.drafted]
            duties = [*self.duties, *drafts, *(duty for part in self.parts for duty in part.rotations_to_come)]
            exported = [duty for part in self.parts if part.cycle == cycle for duty in part.inputs.exported]
            self._worked[cycle] = defaultdict(list)
            for duty in beside_exported(duties, exported, self.journal):
                self._worked[cycle][duty.employee_id].append(duty)
        drafted = (d for part in self.parts if with_drafts and part.cycle == cycle for d in part.drafted)
        return [*self._worked[cycle][employee_id], *(duty for duty in drafted if duty.employee_id == employee_id)]

    def workload(self, member: Member, duties: Iterable[Duty]) -> Workload:
        pool, own = member.pool, member.person.limits if isinstance(member.person, Nurse) else ()
        policy = self.workspace.settings.rules.policy(pool.key.designation)
        return Workload(policy, own, pool.cycle, [duty.work(pool.cycle) for duty in duties])


def _outdated(part: HomeCycle, *, changed: bool) -> Iterator[str]:
    if changed:
        yield (
            f"The inbox of the cycle of {part.cycle} has changed since the last run. This goes by the last good "
            "inputs, with the leave and end dates that are there now."
        )
    for key, error in part.inputs.errors:
        yield f"{key} goes by its last good inputs, since its pool has failed: {error}"
