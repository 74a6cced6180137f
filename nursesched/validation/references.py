"""Who is on the staff, and which pools a faulty row belongs to."""

from typing import Any

import pandas as pd

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding, Severity
from nursesched.domain.pool import PoolKey
from nursesched.ingest.columns import POOL_COLUMNS
from nursesched.ingest.meaning.people import People
from nursesched.validation.frames import Records
from nursesched.validation.spans import employed

CHANGING = "changing"  # the status of somebody who is full-time for only part of the cycle
HAND_IN_FORMS = ["PT", "casual", CHANGING]


class References:
    """Built from all staff rows, faulty ones too: their employees are known, and their pools must fail."""

    def __init__(self, staff: pd.DataFrame, demand: pd.DataFrame, people: People, cycle: Cycle) -> None:
        places = pd.concat([frame[list(POOL_COLUMNS)] for frame in (staff, demand)]).dropna().drop_duplicates()
        self._pools = sorted(key for key in map(PoolKey._make, places.itertuples(index=False)) if not key.is_cover)
        self.people = people
        # Of a person's several rows, those of this cycle speak for them, if there are any.
        named = staff.dropna(subset="employee_id")
        current = employed(named, cycle)
        self._homes: dict[str, set[PoolKey]] = {}
        self._statuses: dict[str, str] = {}
        for row in pd.concat([current, named[~named["employee_id"].isin(current["employee_id"])]]).itertuples():
            self._homes.setdefault(row.employee_id, set()).update(self._fitting(row))
            if isinstance(row.status, str) and self._statuses.setdefault(row.employee_id, row.status) != row.status:
                both = {row.status, self._statuses[row.employee_id]}
                self._statuses[row.employee_id] = "PT" if both == {"PT", "casual"} else CHANGING
        part_timers = current.query("status == 'PT'").drop_duplicates("employee_id")
        self._sizes = part_timers.groupby(list(POOL_COLUMNS)).size()

    def joined(self, frame: pd.DataFrame) -> pd.DataFrame:
        """With the ID, name and status from the staff file, or nulls."""
        ids = frame["employee_id"]
        return frame.assign(
            staff_id=ids.where(ids.isin(self._homes.keys()), ""),
            staff_name=ids.map(self.people.names).astype("str").fillna(""),
            staff_status=ids.map(self._statuses).astype("str"),
        )

    def pools_of(self, employee_id: str) -> tuple[PoolKey, ...]:
        """A casual's is the home's cover group."""
        return tuple(sorted(self._homes.get(employee_id, ())))

    def _pools_of_size(self, size: float) -> tuple[PoolKey, ...]:
        return tuple(map(PoolKey._make, self._sizes.index[self._sizes == size]))

    def _pools_of_row(self, records: Records, row: Any) -> tuple[PoolKey, ...]:
        if "home" in records.table.readable:
            return self._fitting(row)
        if "pool_size" in records.table.readable:
            return self._pools_of_size(row.pool_size)
        if not row.employee_id_doubted:
            return self.pools_of(row.employee_id)
        fitting = (one for column in ("employee_id", "name") for one in self.people.could_be(records.cell(row, column)))
        return tuple(sorted({pool for employee_id in fitting for pool in self.pools_of(employee_id)}))

    def finding(self, records: Records, row: Any, severity: Severity, kind: str, problem: str, remedy: str) -> Finding:
        """At the row, and for every pool that it could belong to."""
        part = records.part(row)
        return Finding(
            severity, kind, problem, remedy, part.file, part.sheet, row.row, self._pools_of_row(records, row)
        )

    def _fitting(self, row: Any) -> tuple[PoolKey, ...]:
        """A row that names only part of its pool could belong to any pool that fits that part."""
        given = {place: text for place, name in enumerate(POOL_COLUMNS) if isinstance(text := getattr(row, name), str)}
        if len(given) == len(POOL_COLUMNS):
            key = PoolKey(*given.values())
            return (key.cover if getattr(row, "status", "") == "casual" else key,)
        return tuple(pool for pool in self._pools if given and all(pool[p] == text for p, text in given.items()))
