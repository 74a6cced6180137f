"""Every setting of nursesched.toml, with its default."""

import re
from datetime import date
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from nursesched.domain.policy import LateForms, Method, Policy, Seniority, SolveOptions

ADDRESS = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]+@[\w-]+(\.[\w-]+)*", re.ASCII)


def _address(text: str) -> str:
    if not ADDRESS.fullmatch(text):
        raise ValueError("should be one mail address, such as name@example.org")
    return text


def _timezone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError("should be a time zone, such as America/Toronto") from None
    return name


Address = Annotated[str, AfterValidator(_address)]
Count = Annotated[int, Field(ge=0, le=1000, strict=True)]
Positive = Annotated[int, Field(ge=1, le=1000, strict=True)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class CalendarSettings(Section):
    first_cycle: date | None = None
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
        return self


class RuleSettings(Section):
    rest_hours: float = Field(default=Policy.rest_hours, ge=0, le=168, strict=True)
    max_shifts_per_block: Count = Policy.max_shifts_per_block
    max_weekend_shifts: Count = Policy.max_weekend_shifts
    max_shifts_per_week: Positive | None = None
    max_consecutive_days: Annotated[int, Field(ge=1, le=41, strict=True)] | None = None
    tier_minimums: tuple[Count, ...] = Field(default=(8, 6, 4, 3), min_length=1)
    seniority: Seniority = SolveOptions.seniority
    late_forms: LateForms = "carry"

    @property
    def policy(self) -> Policy:
        return Policy(**self.model_dump(include=set(Policy.__dataclass_fields__)))


class InputSettings(Section):
    date_order: Literal["infer", "dmy", "mdy"] = "infer"
    columns: dict[str, dict[str, str]] = {}  # table -> its own heading -> our column
    codes: dict[str, dict[str, str | int]] = {}  # our column -> its own word -> our word


class SolverSettings(Section):
    method: Method = SolveOptions.method
    time_limit: float = Field(default=SolveOptions.time_limit, gt=0, le=86_400, strict=True)


class RunnerSettings(Section):
    workers: Positive | None = None
    dask_address: str | None = None


class MailSettings(Section):
    host: str | None = None
    port: Annotated[int, Field(ge=1, le=65_535)] | None = None
    username: str | None = None
    sender: Address = "nursesched@localhost"
    security: Literal["starttls", "tls", "none"] = "starttls"
    operators: tuple[Address, ...] = ()
    nurses: bool = False
    recipients: dict[str, tuple[Address, ...]] = {}


class Settings(Section):
    calendar: CalendarSettings = CalendarSettings()
    rules: RuleSettings = RuleSettings()
    input: InputSettings = InputSettings()
    solver: SolverSettings = SolverSettings()
    runner: RunnerSettings = RunnerSettings()
    mail: MailSettings = MailSettings()

    @property
    def options(self) -> SolveOptions:
        return SolveOptions(self.solver.method, self.rules.seniority, self.solver.time_limit)
