"""Who manages which pool, and how a mail with several pools' documents is split."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from nursesched.delivery.letter import Letter
from nursesched.domain.pool import PoolKey
from nursesched.domain.text import pool_folder
from nursesched.workspace.mail_settings import MailSettings
from nursesched.workspace.selection import same_name

LARGEST_MAIL_BYTES = 15_000_000
_ENCODED_SIZE = 4 / 3 * 78 / 76  # base64, in lines of 76
_TEXT_BYTES_A_POOL = 60_000  # room for part headers, and for the longest list of changes
_DOCUMENTS = ("schedule.pdf", "compliance.pdf", "schedule.xlsx")
_OF_COVER = ("compliance.pdf",)  # Its shifts are on the walls of the units where they are worked.


def covers(scope: str, key: PoolKey) -> bool:
    """A scope is a home, a home/unit or a whole pool."""
    return any(same_name(scope, "/".join(key[:parts])) for parts in (1, 2, 3))


def managers_of(mail: MailSettings, key: PoolKey) -> set[str]:
    return {
        address.lower() for scope, addresses in mail.recipients.items() if covers(scope, key) for address in addresses
    }


def by_manager(mail: MailSettings, keys: Iterable[PoolKey]) -> dict[str, list[PoolKey]]:
    own: dict[str, list[PoolKey]] = {}
    for key in keys:
        for address in managers_of(mail, key):
            own.setdefault(address, []).append(key)
    return dict(sorted(own.items()))


def _files(key: PoolKey) -> list[str]:
    return [f"{pool_folder(key)}/{name}" for name in (_OF_COVER if key.is_cover else _DOCUMENTS)]


def documents(read: Callable[[str], bytes], keys: Iterable[PoolKey]) -> dict[str, bytes]:
    return {name.replace("/", " - "): read(name) for key in keys for name in _files(key)}


def _split(folder: Path, keys: Sequence[PoolKey], largest: int) -> list[list[PoolKey]]:
    parts: list[list[PoolKey]] = []
    room = 0.0
    for key in keys:
        paths = [folder / name for name in _files(key)]
        size = _TEXT_BYTES_A_POOL + _ENCODED_SIZE * sum(path.stat().st_size for path in paths if path.exists())
        if size > room:
            parts.append([])
            room = largest
        parts[-1].append(key)
        room -= size
    return parts


def in_parts(write: Callable[[Sequence[PoolKey]], Letter], folder: Path, keys: Sequence[PoolKey]) -> Letter:
    """The letter on all these pools, which goes as several where their documents in the folder are too large."""

    def parts(server_takes: int | None) -> list[Letter]:
        letters = list(map(write, _split(folder, keys, min(LARGEST_MAIL_BYTES, server_takes or LARGEST_MAIL_BYTES))))
        if len(letters) == 1:
            return letters
        return [replace(one, subject=f"{one.subject} (part {n} of {len(letters)})") for n, one in enumerate(letters, 1)]

    return replace(write(keys), parts=parts)
