"""What is given of one cycle, whatever its drafts say: its inputs, its journal and its postings."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from nursesched.domain.contact import Contact
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.finding import Finding
from nursesched.domain.in_force import rosters_in_force
from nursesched.domain.journal import Journal
from nursesched.domain.pool import CASUAL, Nurse, Pool, PoolKey
from nursesched.domain.posting import Posting, same_wall
from nursesched.domain.roster import Roster
from nursesched.domain.situation import situate
from nursesched.domain.text import counted
from nursesched.pipeline.state.contradictions import contradictions
from nursesched.pipeline.state.inputs import folder_warnings, inbox_fingerprint
from nursesched.pipeline.state.posting_warnings import leave_on_days_gone_by, pattern_kept
from nursesched.pipeline.state.respellings import respellings
from nursesched.store.forms import form_times
from nursesched.store.journal import journal_file
from nursesched.store.loads import Load
from nursesched.store.pools import Inputs
from nursesched.validation.pool_warnings import pool_warnings
from nursesched.workspace.paths import Workspace


@dataclass
class CycleFacts:
    """A key is that of a pool or of a cover group, unless a name says which."""

    workspace: Workspace
    cycle: Cycle
    today: date
    load: Load | None  # None where the cycle has never been run
    inputs: Inputs  # from that load, under today's settings
    journal: Journal
    postings: list[Posting]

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
        return self._by_group.get(group, [])

    @cached_property
    def _by_group(self) -> dict[PoolKey, list[PoolKey]]:
        by_group: dict[PoolKey, list[PoolKey]] = {}
        for key in self.keys:
            by_group.setdefault(key.cover, []).append(key)
        return by_group

    def has_cover(self, key: PoolKey) -> bool:
        """Whether its cover group has anybody in it."""
        group = self.situated.get(key.cover)
        return key.cover in self.input_errors or bool(group and group.nurses)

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
        return self._since.get(key)

    @cached_property
    def _since(self) -> dict[PoolKey, int | None]:
        return {pool.key: pool.since for posting in self.postings[-1:] for pool in posting.pools}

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
