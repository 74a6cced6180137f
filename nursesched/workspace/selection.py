"""The pool filters."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey


def same_name(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()


@dataclass(frozen=True)
class Selection:
    home: str | None = None
    unit: str | None = None
    designation: str | None = None
    pool: str | None = None

    def choose(self, keys: Iterable[PoolKey]) -> list[PoolKey]:
        """Refuses filters that leave nothing, since that is a slip of the keyboard."""
        chosen = list(keys)
        for flag, wanted in vars(self).items():
            if not wanted:
                continue
            # A pool is compared whole, because a unit's name may hold a slash.
            names = {key: str(key) if flag == "pool" else getattr(key, flag) for key in chosen}
            chosen = [key for key in chosen if same_name(names[key], wanted)]
            if not chosen:
                near = get_close_matches(wanted, sorted(set(names.values())), n=3, cutoff=0)
                raise Refused(f"No pool matches --{flag} {wanted!r}. The nearest: {'; '.join(near) or 'none'}.")
        return chosen
