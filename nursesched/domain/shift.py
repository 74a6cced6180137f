"""Kinds of shift, and one of them worked on some day. All times are minutes by the wall clock."""

from dataclasses import dataclass

DAY_MINUTES = 24 * 60


def spell_time(minutes: int) -> str:
    return f"{minutes % DAY_MINUTES // 60:02}:{minutes % 60:02}"


@dataclass(frozen=True, order=True)
class Shift:
    starts: int  # after midnight
    minutes: int
    name: str
    code: str
    paid: int

    @property
    def ends(self) -> int:
        """After the midnight before it starts, so a night's end is past 24 hours."""
        return self.starts + self.minutes

    @property
    def times(self) -> str:
        return f"{spell_time(self.starts)}–{spell_time(self.ends)}"

    @property
    def paid_hours(self) -> float:
        return self.paid / 60

    @property
    def title(self) -> str:
        """As in 'Long night', for a heading."""
        words = self.name.replace("_", " ")
        return words[0].upper() + words[1:]


USUAL_SHIFTS = tuple(
    Shift(60 * hour, 480, name, name[0].upper(), 480) for name, hour in (("day", 7), ("evening", 15), ("night", 23))
)


@dataclass(frozen=True, order=True)
class Work:
    """A shift on a day counted from a cycle's first. In a neighbouring cycle it may have times that this one lacks."""

    day: int
    shift: Shift
    unit: str = ""  # where it is worked, if it is cover in another pool of this cycle
    recorded: bool = False  # by a journal entry, so any breach by it has been waived

    @property
    def starts(self) -> int:
        return DAY_MINUTES * self.day + self.shift.starts

    @property
    def ends(self) -> int:
        return self.starts + self.shift.minutes
