"""What a person means by a pool filter, a shift or an ID."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.shift import Shift
from nursesched.domain.text import listed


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

    def one(self, keys: Iterable[PoolKey]) -> PoolKey:
        chosen = self.choose(keys)
        if len(chosen) != 1:
            raise Refused(f"Name one pool, as in --pool {str(chosen[0]) if chosen else 'HOME/UNIT/DESIGNATION'!r}.")
        return chosen[0]


def shift_called(cycle: Cycle, word: str) -> Shift:
    """By its name or its code."""
    for shift in cycle.shifts:
        if any(same_name(word.replace("_", " "), own.replace("_", " ")) for own in (shift.name, shift.code)):
            return shift
    raise Refused(f"There is no shift {word!r}. The shifts are {listed(shift.name for shift in cycle.shifts)}.")


def employee_called(wanted: str, known: Iterable[str]) -> str:
    """Leading zeros may be left off, where only one employee fits."""
    wanted, known = wanted.strip(), sorted(set(known))
    fits = [wanted] if wanted in known else [one for one in known if wanted and one.lstrip("0") == wanted.lstrip("0")]
    if len(fits) != 1:
        advice = f"Give one of {listed(fits)}." if fits else "Give the ID as the staff file has it."
        raise Refused(f"No one employee of this cycle has the ID {wanted!r}. {advice}")
    return fits[0]
