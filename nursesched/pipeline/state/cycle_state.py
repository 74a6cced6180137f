"""All that is known of one cycle, read in one brief connection."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property

from nursesched.domain.canonical import fingerprint
from nursesched.domain.contact import Contact
from nursesched.domain.cover import with_cover
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.finding import Finding
from nursesched.domain.in_force import rosters_in_force
from nursesched.domain.journal import Journal
from nursesched.domain.pool import CASUAL, Nurse, Pool, PoolKey
from nursesched.domain.posting import Posting, as_revision, changes, same_wall
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.situation import situate
from nursesched.domain.text import counted
from nursesched.pipeline.state.contradictions import contradictions
from nursesched.pipeline.state.inputs import folder_warnings, inbox_fingerprint, read_inbox
from nursesched.pipeline.state.posting_warnings import leave_on_days_gone_by, pattern_kept
from nursesched.pipeline.state.respellings import respellings
from nursesched.store.database import reading, writing
from nursesched.store.format_1 import as_format_1
from nursesched.store.forms import form_times
from nursesched.store.journal import journal_file, read_journal
from nursesched.store.loads import Load, stored_loads
from nursesched.store.pools import Inputs, load_inputs
from nursesched.store.rosters import NOT_SOLVED, Draft, save_draft, stored_drafts, stored_postings
from nursesched.validation.pool_warnings import pool_warnings
from nursesched.workspace.paths import Workspace


def days_around(workspace: Workspace, cycle: Cycle) -> tuple[date, date]:
    """The first and the last on which a shift can bear on the cycle."""
    reach = timedelta(workspace.settings.rules.reach_days)
    return cycle.start - reach, cycle.end + reach


@dataclass
class CycleState:
    """A key is that of a pool or of a cover group, unless a name says which."""

    workspace: Workspace
    cycle: Cycle
    today: date
    load: Load | None  # None where the cycle has never been run
    inputs: Inputs  # from that load, under today's settings
    journal: Journal
    drafts: dict[PoolKey, Draft]
    postings: list[Posting]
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
            stored = stored_drafts(db, cycle), stored_postings(db, cycle)
        return cls(workspace, cycle, today, load, inputs, journal.with_rehires(inputs.contacts), *stored)

    @classmethod
    def read_current(cls, workspace: Workspace, cycle: Cycle, today: date) -> "CycleState":
        """From the inbox as it is now, which is slow only where it has changed since the last run."""
        state = cls.read(workspace, cycle, today)
        return cls.read(workspace, cycle, today, read_inbox(workspace, cycle)) if state.inbox_changed else state

    def store(self, key: PoolKey, draft: Draft) -> None:
        with writing(self.workspace.database) as db:
            save_draft(db, self.cycle, key, draft)
        self.drafts[key] = draft if draft.roster else replace(self.drafts.get(key, draft), error=draft.error)
        self._fingerprints.pop(key.cover, None)
        for changed in (key.cover, *self.pools_of(key.cover)):
            self._results.pop(changed, None)

    # The inputs

    @cached_property
    def situated(self) -> dict[PoolKey, Pool]:
        """The pools and the cover groups, before any of their own posted shifts is held."""
        return situate(self.cycle, self.inputs.pools, self.inputs.settled(self.journal), self.journal)

    @cached_property
    def pools(self) -> dict[PoolKey, Pool]:
        return {key: pool for key, pool in self.situated.items() if not key.is_cover}

    @cached_property
    def keys(self) -> list[PoolKey]:
        """Of the pools."""
        return sorted(key for key in self.pools.keys() | self.input_errors.keys() if not key.is_cover)

    def pools_of(self, group: PoolKey) -> list[PoolKey]:
        return [key for key in self.keys if key.cover == group]

    def has_cover(self, key: PoolKey) -> bool:
        """Whether its cover group has anybody in it."""
        group = self.situated.get(key.cover)
        return key.cover in self.input_errors or bool(group and group.nurses)

    @property
    def groups(self) -> list[PoolKey]:
        """One with nobody in it is solved only to say whom to ask, so only where another unit's people could help."""

        def could_use_help(group: PoolKey) -> bool:
            rosters = [roster for key in self.pools_of(group) if (roster := self.own_result(key).roster)]
            return len(rosters) > 1 and any(any(roster.unfilled) for roster in rosters)

        return [g for g in dict.fromkeys(key.cover for key in self.keys) if self.has_cover(g) or could_use_help(g)]

    @cached_property
    def form_holders(self) -> list[tuple[Pool, Nurse]]:
        """The part-timers and the casuals, each with the pool whose shifts their form lists."""
        cover = {n.employee_id: pool for key, pool in self.situated.items() if key.is_cover for n in pool.nurses}
        return [
            (replace(pool, required=cover[nurse.employee_id].required) if nurse.employee_id in cover else pool, nurse)
            for key, pool in self.situated.items()
            for nurse in pool.nurses
            if not key.is_cover or nurse.origin == CASUAL
        ]

    def without_forms(self) -> list[tuple[Pool, Nurse]]:
        """One that was handed in at the desk counts before any run has read it."""
        with journal_file(self.workspace).reading() as db:
            at_desk = form_times(db, self.cycle)
        return [(p, n) for p, n in self.form_holders if n.form != "submitted" and n.employee_id not in at_desk]

    @property
    def contacts(self) -> dict[str, Contact]:
        return self.inputs.contacts

    def require_run(self) -> None:
        if self.load is None:
            raise Refused(f"The cycle {self.cycle} has no schedule yet. `nursesched run` makes one.")

    @cached_property
    def inbox_changed(self) -> bool:
        return self.load is None or self.load.fingerprint != inbox_fingerprint(self.workspace, self.cycle)

    @cached_property
    def errors(self) -> list[Finding]:
        stored = [finding for finding in (self.load.findings if self.load else ()) if finding.is_error]
        return [*stored, *respellings(self.pools, self.posted)]

    @property
    def errors_of_no_pool(self) -> list[Finding]:
        return [finding for finding in self.errors if not finding.pools]

    @cached_property
    def input_errors(self) -> dict[PoolKey, str]:
        by_pool: dict[PoolKey, list[Finding]] = {}
        for finding in self.errors:
            for key in finding.pools:
                by_pool.setdefault(key, []).append(finding)
        return {
            key: f"{first} ({counted(len(others), 'more error')}: see validation.html.)" if others else str(first)
            for key, (first, *others) in by_pool.items()
        }

    @cached_property
    def sound_pools(self) -> list[Pool]:
        """Those whose inputs are whole."""
        return [pool for key, pool in self.pools.items() if key not in self.input_errors]

    @cached_property
    def findings(self) -> list[Finding]:
        all_posted = self.pools.keys() <= self.posted.keys()
        return [
            *self.errors,
            *contradictions(self.workspace, self.cycle, self.load, self.today, all_posted=all_posted),
            *leave_on_days_gone_by(self.situated, self.in_force.values(), self.open_from),
            *(finding for finding in (self.load.findings if self.load else ()) if not finding.is_error),
            *pool_warnings([pool for key, pool in self.situated.items() if key not in self.input_errors]),
            *folder_warnings(self.workspace),
            *pattern_kept(self.workspace, self.cycle, self.today),
        ]

    # What is posted

    @property
    def open_from(self) -> int:
        """Where history ends, in a posted pool."""
        return min(max(0, self.cycle.slot(self.today)), len(self.cycle.slots))

    def cover_open_from(self, group: PoolKey) -> int:
        return self.open_from * any(key in self.posted for key in self.pools_of(group))

    @cached_property
    def posted(self) -> dict[PoolKey, Roster]:
        """Of the pools."""
        return {key: r for posting in self.postings[-1:] for key, r in posting.rosters.items() if not key.is_cover}

    def posted_since(self, key: PoolKey) -> int | None:
        return next((pool.since for posting in self.postings[-1:] for pool in posting.pools if pool.key == key), None)

    @cached_property
    def in_force(self) -> dict[PoolKey, Roster]:
        """The posted pools, with the later entries on top."""
        return self.posted | rosters_in_force(self.cycle, self.posted, self.journal)

    @cached_property
    def amendments(self) -> dict[PoolKey, Roster]:
        """Those that the entries have changed, on the wall or in the compliance report."""
        return {
            key: now
            for key, now in self.in_force.items()
            if now is not (then := self.posted[key])
            if now.entries != then.entries or not same_wall(now, then)
        }

    # The drafts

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
