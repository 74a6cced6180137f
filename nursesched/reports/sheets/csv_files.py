"""The three CSV files that cover every pool of a cycle."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from nursesched.domain.cycle import Cycle, shift_of
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.text import csv_text

Record = tuple[object, ...]


def _csv(columns: str, records: Iterable[Record]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["home", "unit", "designation", *columns.split()])
    writer.writerows([csv_text(cell) if isinstance(cell, str) else cell for cell in record] for record in records)
    return text.getvalue().encode()


def _assignments(cycle: Cycle, roster: Roster) -> Iterator[Record]:
    for nurse, slots in zip(roster.pool.nurses, roster.schedule, strict=True):
        for slot in sorted(slots):
            yield *roster.key, nurse.employee_id, cycle.date_of(slot), shift_of(slot), nurse.scores[slot]


def _unfilled(cycle: Cycle, roster: Roster) -> Iterator[Record]:
    for slot, unfilled in enumerate(roster.pool.unfilled(roster.schedule)):
        if unfilled:
            yield *roster.key, cycle.date_of(slot), shift_of(slot), unfilled


def _pool(result: PoolResult) -> Record:
    if not (roster := result.roster):
        return *result.key, "failed", None, None, None, None, None, None, result.error, None
    solution = roster.solution
    status = "failed" if result.error else roster.status
    totals = roster.demand, roster.filled, roster.preference, solution.preference_bound, round(solution.seconds, 2)
    return *result.key, status, roster.method, *totals, result.error, str(solution.cut_short).lower()


def cycle_tables(cycle: Cycle, results: Sequence[PoolResult]) -> dict[str, bytes]:
    rosters = [result.roster for result in results if result.roster]
    return {
        "assignments.csv": _csv("employee_id date shift score", (r for x in rosters for r in _assignments(cycle, x))),
        "unfilled.csv": _csv("date shift unfilled", (r for x in rosters for r in _unfilled(cycle, x))),
        "pools.csv": _csv(
            "status method demand filled preference preference_bound seconds error cut_short", map(_pool, results)
        ),
    }
