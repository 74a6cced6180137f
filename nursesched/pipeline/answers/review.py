"""The drafts and revisions that wait to be posted, each by what it changes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from nursesched.domain.canonical import fingerprint
from nursesched.domain.duty import Duty, duties_of
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import wall_fingerprint
from nursesched.domain.roster import Roster
from nursesched.pipeline.state.home_cycle import HomeCycle


@dataclass(frozen=True, order=True)
class Move:
    duty: Duty
    added: bool
    cause: str


@dataclass(frozen=True)
class Waiting:
    part: HomeCycle
    roster: Roster

    @property
    def is_revision(self) -> bool:
        return self.roster.key in self.part.posted

    @property
    def is_overtaken(self) -> bool:
        """By a later entry, so it has to be drafted again."""
        return any(entry.entry > self.roster.last_entry for entry in self.part.journal.touching(self.roster.pool))

    @property
    def moves(self) -> list[Move]:
        """From the schedule in force, full-timers too."""
        roster, cycle = self.roster, self.part.cycle
        old = {duty.identity: duty for duty in self.part.booked if duty.pool == roster.key}
        new = {duty.identity: duty for duty in duties_of(roster)}
        causes = {(change.employee_id, change.slot): change.reason for change in roster.changes}
        moved = (((old | new)[identity], identity in new) for identity in old.keys() ^ new.keys())
        moves = (Move(d, added, causes.get((d.employee_id, d.slot(cycle)), "rotation or leave")) for d, added in moved)
        return sorted(moves, key=lambda move: (move.duty.date, move.duty.shift, move.added, move.duty.name))


def waiting_in(part: HomeCycle, wanted: Callable[[PoolKey], bool]) -> list[Waiting]:
    failed = dict(part.inputs.failures)
    drafts = (r for r in part.inputs.rosters if r.key not in part.posted and not r.key.is_cover and r.key not in failed)
    rosters = sorted((*drafts, *part.inputs.revisions), key=lambda roster: roster.key)
    return [Waiting(part, roster) for roster in rosters if wanted(roster.key)]


def review_mark(waiting: Iterable[Waiting]) -> str:
    """Of what a reviewer has seen, so that nothing else is posted in their name."""
    return fingerprint([(one.roster.key, wall_fingerprint(one.roster)) for one in waiting])
