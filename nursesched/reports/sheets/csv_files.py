"""The three CSV files that cover every pool of a cycle."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from nursesched.domain.cycle import Cycle
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.text import csv_text
from nursesched.reports.figures import paid_filled, pools_and_groups
from nursesched.reports.wording import hours

Record = tuple[object, ...]


def pool_table(columns: str, records: Iterable[Record]) -> bytes:
    """Each record begins with its pool."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["home", "unit", "designation", *columns.split()])
    writer.writerows([csv_text(cell) if isinstance(cell, str) else cell for cell in record] for record in records)
    return text.getvalue().encode()


def _when(cycle: Cycle, slot: int) -> Record:
    return cycle.date_of(slot), cycle.shift_of(slot).name


def _assignments(roster: Roster, group: Roster | None) -> Iterator[Record]:
    cycle = roster.pool.cycle
    for nurse, slots in zip(roster.pool.nurses, roster.schedule, strict=True):
        for slot in sorted(slots):
            yield *roster.key, nurse.employee_id, *_when(cycle, slot), nurse.scores[slot], "own"
    scores = {nurse.employee_id: nurse.scores for nurse in group.pool.nurses} if group else {}
    for visitor in roster.staffed.visitors:
        for slot in sorted(visitor.shifts) if visitor.employee_id else ():
            score = None
            # By date and name: a pool that was posted earlier may have fewer kinds of shift.
            if group and visitor.employee_id in scores and group.pool.cycle.shift(name := cycle.shift_of(slot).name):
                score = scores[visitor.employee_id][group.pool.cycle.slot(cycle.date_of(slot), name)]
            yield *roster.key, visitor.employee_id, *_when(cycle, slot), score, "cover"


def _unfilled(roster: Roster) -> Iterator[Record]:
    for slot, unfilled in enumerate(roster.unfilled):
        if unfilled:
            yield *roster.key, *_when(roster.pool.cycle, slot), unfilled


def _pool(result: PoolResult) -> Record:
    if not (roster := result.roster):
        return *result.key, "failed", *[None] * 6, result.error, *[None] * 3
    solution = roster.solution
    status = "failed" if result.error else roster.status
    totals = roster.demand, roster.filled, roster.preference, solution.preference_bound, round(solution.seconds, 2)
    rest = result.error, str(solution.cut_short).lower(), roster.covered, hours(paid_filled(roster))
    return *result.key, status, roster.method, *totals, *rest


def cycle_tables(cycle: Cycle, results: Sequence[PoolResult]) -> dict[str, bytes]:
    pools, groups = pools_and_groups(results)
    rosters, by_key = [pool.roster for pool in pools if pool.roster], {group.key: group.roster for group in groups}
    assignments = (record for roster in rosters for record in _assignments(roster, by_key.get(roster.key.cover)))
    columns = "status method demand filled preference preference_bound seconds error cut_short covered hours"
    return {
        "assignments.csv": pool_table("employee_id date shift score kind", assignments),
        "unfilled.csv": pool_table(
            "date shift unfilled", (record for roster in rosters for record in _unfilled(roster))
        ),
        "pools.csv": pool_table(columns, map(_pool, pools)),
    }
