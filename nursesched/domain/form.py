"""A preference form that was handed in at the desk."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime


@dataclass(frozen=True)
class DeskForm:
    employee_id: str
    at: datetime  # with its zone
    scores: Mapping[tuple[date, str], int]  # by date and shift name; a shift that is not listed is 0
    by: str = ""  # who keyed it in, if not its owner
