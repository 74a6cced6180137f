"""An open shift, apart from any cycle's slots."""

import datetime as dt
from dataclasses import dataclass

from nursesched.domain.pool import PoolKey
from nursesched.domain.shift import Shift


@dataclass(frozen=True, order=True)
class Vacancy:
    pool: PoolKey
    date: dt.date
    shift: Shift
    unfilled: int
