"""Who is on the staff today: in a running or coming cycle, with no end date or departure gone by."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.ingest.fresh_staff import Listing, fresh_staff
from nursesched.pipeline.state.changed_inbox import InboxState
from nursesched.pipeline.state.home_cycle import HomeCycle, Member
from nursesched.pipeline.state.snapshots import from_snapshots, inbox_marks
from nursesched.pipeline.state.timeline import LAST_DAY, Timeline, cycles_over, find_people
from nursesched.store.snapshots import stored_stamp
from nursesched.workspace.paths import Workspace


@dataclass(frozen=True)
class Employee:
    employee_id: str
    timeline: Timeline  # of their homes, from today on
    roles: list[tuple[HomeCycle, Member]]  # in the running cycle and those to come, oldest first
    addresses: frozenset[str]  # all that those cycles give, in small letters

    @property
    def name(self) -> str:
        return self.roles[-1][1].name

    @property
    def pools(self) -> set[PoolKey]:
        return {member.pool.key for _, member in self.roles}


def current_cycles(workspace: Workspace, today: date) -> list[Cycle]:
    """The running one and those to come."""
    return cycles_over(workspace, today, LAST_DAY) if workspace.known_starts() else []


@lru_cache(maxsize=8)
def _read_staff(inbox: InboxState) -> dict[str, Listing]:
    return fresh_staff(inbox.workspace.inbox(inbox.cycle), inbox.cycle, inbox.workspace.settings)


def _newer_staff(workspace: Workspace, cycles: list[Cycle]) -> dict[Cycle, dict[str, Listing]]:
    """Of the cycles whose exports have changed since their last run."""
    run = from_snapshots(workspace, cycles, lambda db: [stored_stamp(db, c, "inputs").get("marks") for c in cycles])
    now = (InboxState(workspace, cycle, inbox_marks(workspace.inbox(cycle))) for cycle in cycles)
    changed = (inbox for inbox, marks in zip(now, run, strict=True) if inbox.marks and inbox.marks != marks)
    return {inbox.cycle: found for inbox in changed if (found := _read_staff(inbox))}


def _as_run(cycle: Cycle, roles: list[Member]) -> Listing:
    last = max((slot for role in roles for slot in cycle.slots if slot not in role.person.not_employed), default=-1)
    addresses = frozenset(role.contact.email.lower() for role in roles) - {""}
    return Listing(addresses, date.max if last == cycle.slots[-1] else cycle.date_of(last))


def employee_now(workspace: Workspace, today: date, employee_id: str) -> Employee | None:
    cycles = current_cycles(workspace, today)
    homes = {home for who, home in find_people(workspace, cycles, employee_id=employee_id) if who == employee_id}
    if not homes:
        return None
    timeline, newer = Timeline.read(workspace, today, homes, today, cycles[-1].end), _newer_staff(workspace, cycles)
    parts = (part for part in timeline.parts if part.cycle.end >= today)
    roles = [(part, member) for part in parts for member in part.members_called(employee_id).get(employee_id, ())]
    listings = [
        newer[cycle].get(employee_id.lstrip("0"))
        if cycle in newer
        else _as_run(cycle, [member for part, member in roles if part.cycle == cycle])
        for cycle in {part.cycle for part, _ in roles}
    ]
    if not (listed := list(filter(None, listings))):
        return None
    # One cycle's word is enough, as the others may not have been told. A later row in the staff file is a rehire.
    departures = (entry.date for entry in timeline.journal.of(employee_id) if entry.kind == "departure")
    since = max(member.contact.since for _, member in roles)
    if any(since <= day < today for day in (*departures, *(listing.last_day for listing in listed))):
        return None
    return Employee(employee_id, timeline, roles, frozenset().union(*(listing.addresses for listing in listed)))


def employees_at(workspace: Workspace, today: date, address: str) -> list[Employee]:
    """All on the staff who have that address."""
    cycles, address = current_cycles(workspace, today), address.lower()
    found = find_people(workspace, cycles, email=address)
    for staff in _newer_staff(workspace, cycles).values():
        for bare in (bare for bare, listing in staff.items() if address in listing.addresses):
            found |= find_people(workspace, cycles, employee_id=bare)
    employees = (employee_now(workspace, today, who) for who in sorted({who for who, _ in found}))
    return [employee for employee in employees if employee and address in employee.addresses]
