"""The dates that each row of the staff file is for, and the rows of one person that cannot both be true."""

from itertools import combinations
from typing import Any

import pandas as pd

from nursesched.domain.cycle import Cycle
from nursesched.ingest.table_part import Doubt
from nursesched.ingest.values.words import name_parts


def since(staff: pd.DataFrame) -> pd.Series:
    return staff["effective_date"].fillna(staff["hire_date"])


def employed(staff: pd.DataFrame, cycle: Cycle) -> pd.DataFrame:
    """The rows that are for some day of the cycle."""
    return staff[~(since(staff) > pd.Timestamp(cycle.end)) & ~(staff["end_date"] < pd.Timestamp(cycle.start))]


def clashes(staff: pd.DataFrame, cycle: Cycle) -> pd.Series:
    """A number for each row, which those of a person share if they clash."""
    numbers = pd.Series(staff.index, staff.index, "float64")
    staff = staff.assign(since=since(staff), current=staff.index.isin(employed(staff, cycle).index))
    for _, own in staff[staff.duplicated("employee_id", keep=False)].groupby("employee_id"):
        clashing = [row.Index for pair in combinations(own.itertuples(), 2) if _clash(*pair) for row in pair]
        numbers[clashing] = min(clashing, default=0)
    return numbers


def _clash(one: Any, other: Any) -> bool:
    if not (one.end_date < other.since or other.end_date < one.since):
        return True
    return one.current and other.current and (_in_two_pools(one, other) or _are_two_people(one, other))


def _in_two_pools(one: Any, other: Any) -> bool:
    pools = {(row.home, row.unit, row.designation) for row in (one, other)}
    return one.status == other.status == "PT" and len(pools) > 1


def _are_two_people(one: Any, other: Any) -> bool:
    return name_parts(str(one.name)).isdisjoint(name_parts(str(other.name)))


def explain_clash(one: Any, other: Any, conflict: Doubt) -> Doubt:
    if _are_two_people(one, other):
        return conflict
    if _in_two_pools(one, other):
        remedy = (
            "Nobody can be part-time in two pools in one cycle. Keep the row of their own unit, with other_units = yes "
            "to offer them the home's other units. Date a move from a cycle's first day."
        )
        return conflict._replace(kind="two-pools", remedy=remedy)
    return conflict._replace(
        remedy=f"{conflict.remedy} If one follows the other, give them an end_date and an effective_date."
    )
