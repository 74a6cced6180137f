"""What the staff file says of a person that no schedule depends on."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Contact:
    email: str = ""
    phone: str = ""
    since: date = date.min  # when their latest row began
    seniority_hours: float = 0
