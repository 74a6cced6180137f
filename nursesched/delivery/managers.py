"""Each manager's mail: the PDFs of her own pools that she has not had yet."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from nursesched.delivery.letter import Letter
from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import PostedPool, Posting, changes
from nursesched.domain.roster import Roster
from nursesched.domain.text import pool_folder
from nursesched.reports.templating import render
from nursesched.store.history import Delivered
from nursesched.store.posted_versions import read_posted
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import same_name
from nursesched.workspace.settings import MailSettings

LARGEST_MAIL_BYTES = 15_000_000
_ENCODED_SIZE = 4 / 3 * 78 / 76  # base64, in lines of 76
_TEXT_BYTES_A_POOL = 60_000  # room for part headers, and for the longest list of changes
_PDFS = ("schedule.pdf", "compliance.pdf")


def covers(scope: str, key: PoolKey) -> bool:
    """A scope is a home, a home/unit or a whole pool."""
    return any(same_name(scope, "/".join(key[:parts])) for parts in (1, 2, 3))


def managers_of(mail: MailSettings, key: PoolKey) -> set[str]:
    return {
        address.lower() for scope, addresses in mail.recipients.items() if covers(scope, key) for address in addresses
    }


def _item(key: PoolKey) -> str:
    return f"pool {to_json(key)}"


def _files(pools: Sequence[PostedPool]) -> list[str]:
    return [f"{pool_folder(pool.key)}/{name}" for pool in pools if pool.roster for name in _PDFS]


def _attachments(folder: Path, pools: Sequence[PostedPool]) -> dict[str, bytes]:
    return {name.replace("/", " - "): read_posted(folder, name) for name in _files(pools)}


def _split(folder: Path, pools: Sequence[PostedPool]) -> list[list[PostedPool]]:
    parts: list[list[PostedPool]] = []
    room = 0.0
    for pool in pools:
        paths = [folder / name for name in _files([pool])]
        size = _TEXT_BYTES_A_POOL + _ENCODED_SIZE * sum(path.stat().st_size for path in paths if path.exists())
        if size > room:
            parts.append([])
            room = LARGEST_MAIL_BYTES
        parts[-1].append(pool)
        room -= size
    return parts


def _opened(before: Roster, after: Roster) -> dict[int, int]:
    """The open places of each shift that has more of them than it had."""
    places = zip(before.pool.unfilled(before.schedule), after.pool.unfilled(after.schedule), strict=True)
    return {slot: now for slot, (then, now) in enumerate(places) if now > then}


def manager_letters(
    workspace: Workspace, cycle: Cycle, postings: Sequence[Posting], delivered: Delivered
) -> Iterator[Letter]:
    """A manager who missed a version gets only the latest, with all that has changed since her last."""
    latest, rosters = postings[-1], {posting.version: posting.rosters for posting in postings}
    folder = workspace.posted(cycle, latest.version)
    own: dict[str, list[PostedPool]] = {}
    for pool in latest.pools:
        for address in managers_of(workspace.settings.mail, pool.key):
            own.setdefault(address, []).append(pool)
    for address, pools in sorted(own.items()):
        # Version 0 is the news that a pool has no schedule.
        had = {pool.key: delivered.get((address, _item(pool.key)), -1) for pool in pools}
        parts = _split(folder, [pool for pool in pools if had[pool.key] < (pool.since or 0)])
        for number, part in enumerate(parts, 1):
            revised = {
                pool.key: (
                    changes(before, pool.roster.pool, pool.roster.schedule, "reassigned"),
                    _opened(before, pool.roster),
                )
                for pool in part
                if pool.roster and (before := rosters.get(had[pool.key], {}).get(pool.key))
            }
            subject = (
                f"{'Revised' if revised else 'Posted'} schedules for the cycle of {cycle}, version {latest.version}"
            )
            subject += f" (part {number} of {len(parts)})" if len(parts) > 1 else ""
            failed = [pool for pool in pools if pool.error]
            body = render("mail/manager.txt", cycle=cycle, pools=part, revised=revised, failed=failed)
            items = {_item(pool.key): pool.since or 0 for pool in part}
            yield Letter(address, subject, body, items, partial(_attachments, folder, part))
