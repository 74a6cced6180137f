"""Whether a draft is still up to date at the moment when it is posted, and after."""

from collections.abc import Iterable
from dataclasses import replace

from nursesched.domain.errors import Refused
from nursesched.domain.journal import Journal
from nursesched.domain.pool import Pool, PoolKey
from nursesched.domain.posting import Posting
from nursesched.domain.roster import Roster
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.telling.notices import command
from nursesched.store.database import writing
from nursesched.store.rosters import Draft, save_also_for


class Overtaken(Refused):
    """By an entry that was recorded while the version was being made."""


def refuse_if_overtaken(state: CycleState, later: Journal, rosters: Iterable[Roster]) -> None:
    """An amendment is never overtaken: a later entry simply lies on top of it."""
    for roster in (roster for roster in rosters if not roster.amended):
        people = {person.employee_id for person in roster.staffed.people}
        for entry in later.entries:
            bears = entry.gives or entry.is_about(state.cycle.start, state.cycle.end)
            if bears and (roster.key in entry.pools or not people.isdisjoint(entry.people)):
                raise Overtaken(
                    f"Entry {entry.entry} was recorded meanwhile, and the draft of {roster.key} lacks it, so nothing "
                    f"was posted. First: {command(state.workspace, state.cycle, 'run')}"
                )


def _without_cover(pool: Pool) -> Pool:
    nurses = (replace(n, elsewhere=frozenset(work for work in n.elsewhere if not work.unit)) for n in pool.nurses)
    return replace(pool, nurses=tuple(nurses), visitors=())


def keep_current(before: CycleState, after: CycleState, posting: Posting) -> None:
    """Posted cover is an input of the pools that it joins. A schedule that was posted with it has reckoned with it."""
    if after.journal != before.journal:
        return
    new = [pool.roster for pool in posting.pools if pool.roster and pool.since == posting.version]
    current: dict[PoolKey, str] = {}
    for roster in sorted(new, key=lambda roster: roster.key.is_cover):
        key = roster.key
        if roster.amended or key not in before.situated or not after.is_stale(key):
            continue
        was_current = roster.fingerprint == before.fingerprint(key) or (
            (draft := before.current_roster(key)) and draft.fingerprint == roster.fingerprint
        )
        same = len(after.assumed_by(key)) == len(before.assumed_by(key)) if key.is_cover else True
        if was_current and same and _without_cover(after.situated[key]) == _without_cover(before.situated[key]):
            current[key] = after.fingerprint(key)
            after.remember(key, Draft(roster, also_for=current[key]))
    if current:
        with writing(after.workspace.database) as db:
            for key, fingerprint in current.items():
                save_also_for(db, after.cycle, key, fingerprint)
