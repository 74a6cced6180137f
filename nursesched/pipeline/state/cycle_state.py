"""A cycle's drafts, and how they stand to its facts. All is read in one brief connection."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cover import with_cover
from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import as_revision, changes, same_wall
from nursesched.domain.roster import PoolResult, Roster
from nursesched.pipeline.state.cycle_facts import CycleFacts
from nursesched.pipeline.state.inputs import read_inbox
from nursesched.store.database import reading, writing
from nursesched.store.format_1 import as_format_1
from nursesched.store.journal import journal_file, read_journal
from nursesched.store.loads import Load, stored_loads
from nursesched.store.pools import Inputs, load_inputs
from nursesched.store.rosters import NOT_SOLVED, Draft, save_draft, stored_drafts, stored_postings
from nursesched.workspace.paths import Workspace


def days_around(workspace: Workspace, cycle: Cycle) -> tuple[date, date]:
    """The first and the last on which a shift can bear on the cycle."""
    reach = timedelta(workspace.settings.rules.reach_days)
    return cycle.start - reach, cycle.end + reach


@dataclass
class CycleState(CycleFacts):
    drafts: dict[PoolKey, Draft]
    _fingerprints: dict[PoolKey, str] = field(default_factory=dict, init=False)
    _results: dict[PoolKey, PoolResult] = field(default_factory=dict, init=False)

    @classmethod
    def read(cls, workspace: Workspace, cycle: Cycle, today: date, load: Load | None = None) -> "CycleState":
        """From the stored inputs, unless a fresh load is given."""
        with journal_file(workspace).reading() as entries:
            journal = read_journal(entries, *days_around(workspace, cycle))
        with reading(workspace.database) as db:
            load = load or next(iter(stored_loads(db, cycle)), None)
            inputs = load_inputs(db, cycle, load, workspace.settings.rules, journal) if load else Inputs()
            stored = stored_postings(db, cycle), stored_drafts(db, cycle)
        return cls(workspace, cycle, today, load, inputs, journal.with_rehires(inputs.contacts), *stored)

    @classmethod
    def read_current(cls, workspace: Workspace, cycle: Cycle, today: date) -> "CycleState":
        """From the inbox as it is now, which is slow only where it has changed since the last run."""
        state = cls.read(workspace, cycle, today)
        return cls.read(workspace, cycle, today, read_inbox(workspace, cycle)) if state.inbox_changed else state

    def store(self, key: PoolKey, draft: Draft) -> None:
        with writing(self.workspace.database) as db:
            save_draft(db, self.cycle, key, draft)
        self.remember(key, draft)

    def remember(self, key: PoolKey, draft: Draft) -> None:
        self.drafts[key] = draft if draft.roster else replace(self.drafts.get(key, draft), error=draft.error)
        self._fingerprints.pop(key.cover, None)
        for changed in (key.cover, *self.pools_of(key.cover)):
            self._results.pop(changed, None)

    @property
    def groups(self) -> list[PoolKey]:
        """One with nobody in it is solved only to say whom to ask, so only where another unit's people could help."""

        def could_use_help(group: PoolKey) -> bool:
            rosters = [roster for key in self.pools_of(group) if (roster := self.own_result(key).roster)]
            return len(rosters) > 1 and any(any(roster.unfilled) for roster in rosters)

        return [g for g in dict.fromkeys(key.cover for key in self.keys) if self.has_cover(g) or could_use_help(g)]

    def last_touch(self, key: PoolKey) -> int:
        """The last entry about it or its people."""
        return max((entry.entry for entry in self.journal.touching(self.situated[key])), default=0)

    def assumed_by(self, group: PoolKey) -> list[Roster]:
        """The drafts that its cover is found for: a pool that has failed, or needs a run, is left out."""
        return [r for key in self.pools_of(group) if not self.own_result(key).error and (r := self.current_roster(key))]

    def fingerprint(self, key: PoolKey) -> str:
        """Of its inputs, and of the settings file's say on how it is solved."""
        if key not in self._fingerprints:
            own = [(r.fingerprint, r.schedule, r.cover, r.edits) for r in self.assumed_by(key)] if key.is_cover else []
            self._fingerprints[key] = self._fingerprint_of(
                self.situated[key], *own, *filter(None, [self.last_touch(key)])
            )
        return self._fingerprints[key]

    def _fingerprint_of(self, *inputs: object) -> str:
        settings = self.workspace.settings
        return fingerprint(*inputs, settings.options, settings.rules.tier_minimums, settings.rules.late_forms)

    def _is_made_from_todays_inputs(self, key: PoolKey, draft: Draft) -> bool:
        made_from = draft.also_for, draft.roster and draft.roster.fingerprint
        if self.fingerprint(key) in made_from:
            return True
        return (
            not (key.is_cover or self.last_touch(key))
            and self._fingerprint_of(as_format_1(self.pools[key])) in made_from
        )

    def _changes_history(self, roster: Roster) -> bool:
        key = roster.key
        if key.is_cover:
            new = (slots - nurse.fixed for nurse, slots in zip(roster.pool.nurses, roster.schedule, strict=True))
            waits = not self.drafts[key].also_for
            return waits and any(slot < self.cover_open_from(key) for slots in new for slot in slots)
        moved = (
            changes(self.in_force[key], roster.staffed, roster.schedule)
            if key in self.posted and self.open_from
            else ()
        )
        return bool(moved) and moved[0].slot < self.open_from

    def current_roster(self, key: PoolKey) -> Roster | None:
        """The stored one, if it was made from today's inputs and changes no posted day that has since gone by."""
        draft = self.drafts.get(key, Draft())
        if draft.roster is None or key in self.input_errors or key not in self.situated:
            return None
        current = self._is_made_from_todays_inputs(key, draft) and not self._changes_history(draft.roster)
        return draft.roster if current else None

    def own_result(self, key: PoolKey) -> PoolResult:
        """A pool's draft without the cover that has been found since."""
        draft = self.drafts.get(key, Draft(error=NOT_SOLVED))
        error = self.input_errors.get(key) or draft.error
        return PoolResult(key, None if error else draft.roster, error)

    def _result(self, key: PoolKey) -> PoolResult:
        own = self.own_result(key)
        if own.roster and key.is_cover:  # Cover that was found for other drafts means nothing.
            return own if self.current_roster(key) else PoolResult(key, None, NOT_SOLVED)
        group = self.result(key.cover).roster if own.roster and self.has_cover(key) else None
        if not (own.roster and group and self.current_roster(key)):
            return own
        roster, version = with_cover(own.roster, group.cover), self.posted_since(key)
        if version and roster is not own.roster:
            roster = as_revision(roster, self.in_force[key], version)
        return PoolResult(key, roster)

    def result(self, key: PoolKey) -> PoolResult:
        if key not in self._results:
            self._results[key] = self._result(key)
        return self._results[key]

    @property
    def cover_results(self) -> list[PoolResult]:
        """A group with nobody in it is not missed until it has been solved."""
        return [r for r in map(self.result, self.groups) if self.has_cover(r.key) or r.error != NOT_SOLVED]

    def is_stale(self, key: PoolKey) -> bool:
        """Whether it needs a run, for a reason other than having failed."""
        return self.own_result(key).error in ("", NOT_SOLVED) and self.current_roster(key) is None

    def is_news(self, roster: Roster) -> bool:
        """Whether a pool's draft has something that staff have not been given. One older than an entry lacks that."""
        key = roster.key
        knows_entries = key not in self.situated or roster.last_entry >= self.last_touch(key)
        given = (self.in_force if knows_entries else self.posted).get(key)
        return given is None or not same_wall(roster, given)

    def unposted(self, key: PoolKey) -> Roster | None:
        """A pool's draft, where that is news."""
        roster = self.result(key).roster
        return roster if roster and self.is_news(roster) else None

    def last_draft(self, key: PoolKey) -> Roster | None:
        """Even if the pool has failed since."""
        return self.result(key).roster or self.drafts.get(key, Draft()).roster
