"""The [shifts] and [rules] sections: what a collective agreement says."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import time
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from nursesched.domain.policy import TAKEN_CODES, LateForms, Limit, Period, Policy, Seniority, SolveOptions
from nursesched.domain.pool import DESIGNATIONS
from nursesched.domain.shift import DAY_MINUTES, Shift
from nursesched.domain.text import listed
from nursesched.workspace.setting_types import Count, Positive, Section

_MOST_KINDS = 12
_LONGEST_RUN_DAYS = 182


def _clock(given: object) -> int:
    text = given.isoformat("minutes") if isinstance(given, time) else str(given)
    if not (found := re.fullmatch(r"([01]?[0-9]|2[0-3]|24(?=:00)):([0-5][0-9])(:00)?", text)):
        raise ValueError('should be a time on the 24-hour clock, such as "06:30"')
    return (60 * int(found[1]) + int(found[2])) % DAY_MINUTES


def _matching(pattern: str, should: str) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(should)
        return text

    return AfterValidator(check)


def _repeated(words: Iterable[str]) -> list[str]:
    return [word for word, times in Counter(words).items() if times > 1]


class ShiftSettings(Section):
    code: Annotated[str, _matching(r"[^\W_]{1,3}", "should be 1 to 3 letters or digits")]
    starts: Annotated[int, BeforeValidator(_clock)]
    ends: Annotated[int, BeforeValidator(_clock)]
    paid_hours: Annotated[float, Field(ge=0.25, le=24, strict=True)] | None = None

    def named(self, name: str) -> Shift:
        minutes = (self.ends - self.starts) % DAY_MINUTES or DAY_MINUTES
        return Shift(self.starts, minutes, name, self.code, round(60 * self.paid_hours) if self.paid_hours else minutes)


def distinct_shifts(shifts: Mapping[str, ShiftSettings]) -> Mapping[str, ShiftSettings]:
    """Files give a shift by its name or its code, in any letter case, so each must mean one shift."""
    if not 1 <= len(shifts) <= _MOST_KINDS:
        raise ValueError(f"should list 1 to {_MOST_KINDS} shifts; leave it out for day, evening and night")
    meaning: dict[str, str] = {}
    for name, shift in shifts.items():
        if not re.fullmatch(r"[^\W_][\w -]{0,29}(?<! )", name):
            raise ValueError(f"has the name {name!r}. Use up to 30 letters, digits, spaces, hyphens and underscores")
        for word in (name, shift.code):
            if (plain := re.sub(r"[\W_]", "", word.casefold())) == "off":
                raise ValueError(f"uses {word!r}, which means a day off in a rotation. Give {name} another")
            if (other := meaning.setdefault(plain, name)) != name:
                raise ValueError(f"uses {word!r} twice, for {other} and {name}. Give each its own name and code")
    return shifts


class LimitSettings(Section):
    code: Annotated[str, _matching("[A-Za-z]", "should be one letter"), AfterValidator(str.upper)]
    most: float = Field(ge=0, le=10_000, strict=True)
    counts: Literal["shifts", "hours", "weekends"] = "shifts"
    per: Period | None = None
    in_any: Positive | None = None
    shifts: Annotated[tuple[str, ...], Field(min_length=1)] | None = None
    designations: Annotated[tuple[str, ...], Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        if self.code in TAKEN_CODES:
            raise ValueError(f"has the code {self.code}, which is taken. Use a letter other than {listed(TAKEN_CODES)}")
        if (self.per is None) == (self.in_any is None):
            raise ValueError('should have either in_any, a number, or per, which is "week", "block" or "cycle"')
        if self.counts != "hours" and not float(self.most).is_integer():
            raise ValueError(f'should have a whole number of {self.counts} as its most, or counts = "hours"')
        if self.limit.reach > _LONGEST_RUN_DAYS:
            raise ValueError("should have an in_any of half a year at most")
        return self

    @property
    def limit(self) -> Limit:
        return Limit(self.code, self.most, self.counts, self.per, self.in_any, self.shifts or ())


class RuleSettings(Section):
    rest_hours: float = Field(default=Policy.rest_hours, ge=0, le=168, strict=True)
    max_shifts_per_block: Count = Policy.max_shifts_per_block
    max_weekend_shifts: Count = Policy.max_weekend_shifts
    max_shifts_per_week: Positive | None = None
    max_consecutive_days: Annotated[int, Field(ge=1, le=83, strict=True)] | None = None
    limits: tuple[LimitSettings, ...] = ()
    designations: tuple[Annotated[str, _matching(r"\w([\w .&-]{0,38}[\w.])?", "should be a short name")], ...] = Field(
        default=DESIGNATIONS, min_length=1
    )
    tier_minimums: tuple[Count, ...] = Field(default=(8, 6, 4, 3), min_length=1)
    seniority: Seniority = SolveOptions.seniority
    late_forms: LateForms = "carry"

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if twice := _repeated(name.casefold() for name in self.designations):
            raise ValueError(f"lists the designation {twice[0]!r} twice. Keep one")
        if twice := _repeated(limit.code for limit in self.limits):
            raise ValueError(f"has two limits with the code {twice[0]}. Give each its own letter")
        for limit in self.limits:
            if unknown := set(limit.designations or ()) - set(self.designations):
                raise ValueError(
                    f"limit {limit.code} names the designation {min(unknown)!r}. Use {listed(self.designations)}, or "
                    "add it to designations"
                )
        return self

    def policy(self, designation: str) -> Policy:
        clauses = tuple(own.limit for own in self.limits if designation in (own.designations or [designation]))
        return Policy(**self.model_dump(include=set(Policy.__dataclass_fields__)), clauses=clauses)

    @property
    def reach_days(self) -> int:
        return max(self.policy(designation).reach_days for designation in self.designations)
