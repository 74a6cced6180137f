"""Each manager's mail on a posting: the documents of their own pools that they have not had yet."""

from collections.abc import Iterator, Sequence
from functools import partial

from nursesched.delivery.letter import Letter
from nursesched.delivery.managers import by_manager, documents, in_parts
from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import Posting, changes, with_causes
from nursesched.domain.roster import Roster
from nursesched.reports.templating import render
from nursesched.store.history import Delivered
from nursesched.store.posted_versions import read_posted
from nursesched.workspace.paths import Workspace


def _item(key: PoolKey) -> str:
    return f"pool {to_json(key)}"


def _open_places(roster: Roster) -> dict[str, int]:
    return {roster.pool.cycle.spell(slot): places for slot, places in enumerate(roster.unfilled) if places}


def revision_lines(before: Roster, after: Roster) -> list[str]:
    """What was recorded and what changed, then each shift that has more open places than it had."""
    moved = with_causes(changes(before, after.staffed, after.schedule, "reassigned"), after.changes)
    lines = [f"Entry {one.entry}: {one.what}" for one in after.entries if one.entry > before.last_entry]
    lines, then = lines + [change.spell(after.pool.cycle) for change in moved], _open_places(before)
    opened = [
        f"Now open: {shift}" + f", {places} places" * (places > 1)
        for shift, places in _open_places(after).items()
        if places > then.get(shift, 0)
    ]
    return [*(lines or ["Full-time shifts, open shifts or names. No part-timer's shift moves."]), *opened]


def manager_letters(
    workspace: Workspace, cycle: Cycle, postings: Sequence[Posting], delivered: Delivered
) -> Iterator[Letter]:
    """A manager who missed a version gets only the latest, with all that has changed since their last."""
    latest, rosters = postings[-1], {posting.version: posting.rosters for posting in postings}
    folder, pools = workspace.posted(cycle, latest.version), {pool.key: pool for pool in latest.pools}

    def write(address: str, had: dict[PoolKey, int], keys: Sequence[PoolKey]) -> Letter:
        posted = {key: roster for key in keys if (roster := pools[key].roster)}
        revised = {
            key: revision_lines(before, roster)
            for key, roster in posted.items()
            if (before := rosters.get(had[key], {}).get(key))
        }
        subject = f"{'Revised' if revised else 'Posted'} schedules for the cycle of {cycle}, version {latest.version}"
        failed = [pools[key] for key in had if pools[key].error]
        body = render("mail/manager.txt", cycle=cycle, rosters=posted, revised=revised, failed=failed)
        items = {_item(key): pools[key].since or 0 for key in keys}
        return Letter(address, subject, body, items, partial(documents, partial(read_posted, folder), posted))

    for address, own in by_manager(workspace.settings.mail, pools).items():
        # Version 0 is the news that a pool has no schedule.
        had = {key: delivered.get((address, _item(key)), -1) for key in own}
        if new := [key for key in own if had[key] < (pools[key].since or 0)]:
            yield in_parts(partial(write, address, had), folder, new)
