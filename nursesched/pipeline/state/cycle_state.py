"""All that is known of one cycle, read in one brief connection."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.finding import Finding
from nursesched.domain.journal import Journal
from nursesched.domain.pool import Nurse, Pool, PoolKey
from nursesched.domain.posting import Posting, changes, wall_fingerprint
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.situation import situate
from nursesched.domain.text import counted
from nursesched.pipeline.state.contradictions import contradictions
from nursesched.pipeline.state.inputs import folder_warnings, inbox_fingerprint, read_inbox
from nursesched.pipeline.state.respellings import respellings
from nursesched.store.database import reading
from nursesched.store.format_1 import as_format_1
from nursesched.store.loads import Load, stored_loads
from nursesched.store.pools import Contact, Inputs, load_inputs
from nursesched.store.rosters import NOT_SOLVED, Draft, stored_drafts, stored_postings
from nursesched.validation.pool_warnings import pool_warnings
from nursesched.workspace.paths import Workspace


@dataclass
class CycleState:
    workspace: Workspace
    cycle: Cycle
    today: date
    load: Load | None  # None where the cycle has never been run
    inputs: Inputs  # from that load, under today's settings
    journal: Journal
    drafts: dict[PoolKey, Draft]
    postings: list[Posting]

    @classmethod
    def read(cls, workspace: Workspace, cycle: Cycle, today: date, load: Load | None = None) -> "CycleState":
        """From the stored inputs, unless a fresh load is given."""
        with reading(workspace.database) as db:
            load = load or next(iter(stored_loads(db, cycle)), None)
            journal = Journal()
            inputs = load_inputs(db, cycle, load, workspace.settings.rules, journal) if load else Inputs()
            return cls(
                workspace, cycle, today, load, inputs, journal, stored_drafts(db, cycle), stored_postings(db, cycle)
            )

    @classmethod
    def read_current(cls, workspace: Workspace, cycle: Cycle, today: date) -> "CycleState":
        """From the inbox as it is now, which is slow only where it has changed since the last run."""
        state = cls.read(workspace, cycle, today)
        return cls.read(workspace, cycle, today, read_inbox(workspace, cycle)) if state.inbox_changed else state

    @cached_property
    def _situated(self) -> dict[PoolKey, Pool]:
        return situate(self.cycle, self.inputs.pools, self.inputs.settled(self.journal), self.journal)

    @cached_property
    def pools(self) -> dict[PoolKey, Pool]:
        """Before any of their own posted shifts is held."""
        return {key: pool for key, pool in self._situated.items() if not key.is_cover}

    @property
    def contacts(self) -> dict[str, Contact]:
        return self.inputs.contacts

    def require_run(self) -> None:
        if self.load is None:
            raise Refused(f"The cycle {self.cycle} has no schedule yet. `nursesched run` makes one.")

    @cached_property
    def inbox_changed(self) -> bool:
        return self.load is None or self.load.fingerprint != inbox_fingerprint(self.workspace, self.cycle)

    @property
    def open_from(self) -> int:
        """Where history ends, in a posted pool."""
        return min(max(0, self.cycle.slot(self.today)), len(self.cycle.slots))

    @cached_property
    def posted(self) -> dict[PoolKey, Roster]:
        return self.postings[-1].rosters if self.postings else {}

    def posted_since(self, key: PoolKey) -> int | None:
        return next((pool.since for posting in self.postings[-1:] for pool in posting.pools if pool.key == key), None)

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
        warnings = (finding for finding in (self.load.findings if self.load else ()) if not finding.is_error)
        all_posted = self.pools.keys() <= self.posted.keys()
        differing = contradictions(self.workspace, self.cycle, self.load, self.today, all_posted=all_posted)
        return [*self.errors, *differing, *warnings, *pool_warnings(self.sound_pools), *folder_warnings(self.workspace)]

    @cached_property
    def keys(self) -> list[PoolKey]:
        return sorted(self.pools.keys() | self.input_errors.keys())

    def fingerprint(self, key: PoolKey) -> str:
        """Of the pool's inputs, and of the settings file's say on how it is solved."""
        return self._fingerprint_of(self.pools[key])

    def _fingerprint_of(self, *inputs: object) -> str:
        settings = self.workspace.settings
        return fingerprint(*inputs, settings.options, settings.rules.tier_minimums, settings.rules.late_forms)

    def _is_made_from_todays_inputs(self, roster: Roster) -> bool:
        return roster.fingerprint == self.fingerprint(roster.key) or (
            roster.fingerprint == self._fingerprint_of(as_format_1(self.pools[roster.key]))
        )

    def result(self, key: PoolKey) -> PoolResult:
        draft = self.drafts.get(key, Draft(error=NOT_SOLVED))
        error = self.input_errors.get(key) or draft.error
        return PoolResult(key, None if error else draft.roster, error)

    def current_roster(self, key: PoolKey) -> Roster | None:
        """The stored one, if it was made from today's inputs and changes no posted day that has since gone by."""
        roster = self.drafts.get(key, Draft()).roster
        if roster is None or key in self.input_errors or not self._is_made_from_todays_inputs(roster):
            return None
        moved = changes(self.posted[key], roster.pool, roster.schedule) if key in self.posted else ()
        return None if moved and moved[0].slot < self.open_from else roster

    def is_stale(self, key: PoolKey) -> bool:
        """Whether it needs a run, for a reason other than having failed."""
        return self.result(key).error in ("", NOT_SOLVED) and self.current_roster(key) is None

    def unposted(self, key: PoolKey) -> Roster | None:
        """Its draft, where that has something that staff have not been given."""
        roster, posted = self.result(key).roster, self.posted.get(key)
        return None if roster and posted and wall_fingerprint(roster) == wall_fingerprint(posted) else roster

    def in_force(self, key: PoolKey) -> Roster | None:
        """The posting where there is one, else the draft."""
        return self.posted.get(key) or self.drafts.get(key, Draft()).roster

    def without_forms(self) -> list[tuple[Pool, Nurse]]:
        """Part-timers whose form has not come."""
        return [(pool, nurse) for pool in self.pools.values() for nurse in pool.nurses if nurse.form != "submitted"]
