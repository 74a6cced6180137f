"""Every setting of nursesched.toml, with its default."""

from datetime import date
from typing import Annotated, Literal, Self, get_args
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from nursesched.domain.cycle import Cycle
from nursesched.domain.policy import Method, SolveOptions
from nursesched.domain.shift import USUAL_SHIFTS
from nursesched.domain.text import listed
from nursesched.workspace.agreement_settings import RuleSettings, ShiftSettings, distinct_shifts
from nursesched.workspace.desk_settings import LOOPBACK_URL, DeskSettings
from nursesched.workspace.mail_settings import MailSettings
from nursesched.workspace.setting_types import ADDRESS as ADDRESS
from nursesched.workspace.setting_types import Count, Positive, Section

Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
Weeks = Annotated[int, Field(ge=1, le=12, strict=True)]


def _timezone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError("should be a time zone, such as America/Toronto") from None
    return name


def _of_our_time(day: date) -> date:
    if not 1990 <= day.year <= 2200:
        raise ValueError("should be a date, such as 2027-02-03")
    return day


class CalendarSettings(Section):
    first_cycle: Annotated[date, AfterValidator(_of_our_time)] | None = None
    weeks: Weeks = Cycle.weeks
    block_weeks: Weeks = Cycle.block_weeks
    work_week_starts: Annotated[Weekday, BeforeValidator(lambda day: str(day).lower())] = "sunday"
    timezone: Annotated[str, AfterValidator(_timezone)] = "America/Toronto"
    holidays: str = "CA-ON"
    opens: Count = 49
    forms_due: Count = 21
    posts: Count = 14
    auto_post: bool = True

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.opens >= self.forms_due >= self.posts:
            raise ValueError("should have opens >= forms_due >= posts, as each counts days before the cycle")
        if self.weeks % self.block_weeks:
            fits = " or ".join(str(weeks) for weeks in range(1, self.weeks + 1) if self.weeks % weeks == 0)
            raise ValueError(
                f"has block_weeks = {self.block_weeks}, which does not divide weeks = {self.weeks}. Set it to {fits}"
            )
        return self

    @property
    def first_weekday(self) -> int:
        """Monday is 0."""
        return get_args(Weekday).index(self.work_week_starts)


class InputSettings(Section):
    date_order: Literal["infer", "dmy", "mdy", "ymd"] = "infer"
    columns: dict[str, dict[str, str]] = Field(default_factory=dict)  # table -> its own heading -> our column
    codes: dict[str, dict[str, str | int]] = Field(default_factory=dict)  # our column -> its own word -> our word


class SolverSettings(Section):
    method: Method = SolveOptions.method
    time_limit: float = Field(default=SolveOptions.time_limit, gt=0, le=86_400, strict=True)


class RunnerSettings(Section):
    workers: Positive | None = None
    dask_address: str | None = None


class Settings(Section):
    calendar: CalendarSettings = CalendarSettings()
    shifts: Annotated[dict[str, ShiftSettings], AfterValidator(distinct_shifts)] | None = None
    rules: RuleSettings = RuleSettings()
    input: InputSettings = InputSettings()
    solver: SolverSettings = SolverSettings()
    runner: RunnerSettings = RunnerSettings()
    mail: MailSettings = MailSettings()
    desk: DeskSettings = DeskSettings()

    @model_validator(mode="after")
    def _shifts_are_known(self) -> Self:
        names = list(self.shifts or (shift.name for shift in USUAL_SHIFTS))
        for limit in self.rules.limits:
            if unknown := set(limit.shifts or ()) - set(names):
                raise ValueError(
                    f"[rules] limit {limit.code} names the unknown shift {min(unknown)!r}. The shifts are "
                    f"{listed(names)}: use one of them, or add it under [shifts]"
                )
        return self

    def cycle(self, start: date) -> Cycle:
        """As a cycle is until it has been posted."""
        shifts = sorted(shift.named(name) for name, shift in self.shifts.items()) if self.shifts else USUAL_SHIFTS
        return Cycle(start, self.calendar.weeks, self.calendar.block_weeks, tuple(shifts))

    @property
    def desk_url(self) -> str:
        """Empty without a [desk] section."""
        return (self.desk.url or LOOPBACK_URL) if "desk" in self.model_fields_set else ""

    @property
    def options(self) -> SolveOptions:
        return SolveOptions(self.solver.method, self.rules.seniority, self.solver.time_limit)
