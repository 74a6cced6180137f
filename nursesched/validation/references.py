"""Who is on the staff, and which pools a faulty row belongs to."""

from typing import Any

import pandas as pd

from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.ingest.identity import Directory
from nursesched.ingest.tables import POOL_COLUMNS
from nursesched.validation.frames import Records


class References:
    """Built from all staff rows, faulty ones too: their employees are known, and their pools must fail."""

    def __init__(self, staff: pd.DataFrame, demand: pd.DataFrame, cycle: Cycle) -> None:
        places = pd.concat([frame[list(POOL_COLUMNS)] for frame in (staff, demand)]).dropna().drop_duplicates()
        self._pools = sorted(map(PoolKey._make, places.itertuples(index=False)))
        named = staff.dropna(subset="employee_id")
        self._people = named.drop_duplicates("employee_id").set_index("employee_id")
        self._homes: dict[str, set[PoolKey]] = {}
        for row in named.itertuples():
            self._homes.setdefault(row.employee_id, set()).update(self._fitting(row))
        self.directory = Directory(self._homes)
        part_timers = employed(staff, cycle).query("status == 'PT'").drop_duplicates("employee_id")
        self._sizes = part_timers.groupby(list(POOL_COLUMNS)).size()

    def joined(self, frame: pd.DataFrame) -> pd.DataFrame:
        """With her ID, name and status from the staff file, or nulls."""
        ids = frame["employee_id"]
        return frame.assign(
            staff_id=ids.where(ids.isin(self._homes.keys()), ""),
            staff_name=ids.map(self._people["name"]).astype("str").fillna(""),
            staff_status=ids.map(self._people["status"]).astype("str"),
        )

    def pools_of(self, employee_id: str) -> tuple[PoolKey, ...]:
        return tuple(sorted(self._homes.get(employee_id, ())))

    def pools_of_size(self, size: float) -> tuple[PoolKey, ...]:
        return tuple(map(PoolKey._make, self._sizes.index[self._sizes == size]))

    def pools_of_row(self, records: Records, row: Any) -> tuple[PoolKey, ...]:
        if "home" in records.table.readable:
            return self._fitting(row)
        if "pool_size" in records.table.readable:
            return self.pools_of_size(row.pool_size)
        if not row.employee_id_doubted:
            return self.pools_of(row.employee_id)
        fitting = self.directory.fitting(records.cell(row, "employee_id"))
        return tuple(sorted({pool for employee_id in fitting for pool in self.pools_of(employee_id)}))

    def _fitting(self, row: Any) -> tuple[PoolKey, ...]:
        """A row that names only part of its pool could belong to any pool that fits that part."""
        given = {place: text for place, name in enumerate(POOL_COLUMNS) if isinstance(text := getattr(row, name), str)}
        if len(given) == len(POOL_COLUMNS):
            return (PoolKey(*given.values()),)
        return tuple(pool for pool in self._pools if given and all(pool[p] == text for p, text in given.items()))


def employed(staff: pd.DataFrame, cycle: Cycle) -> pd.DataFrame:
    """Those employed on some day of the cycle."""
    return staff[~(staff["hire_date"] > pd.Timestamp(cycle.end)) & ~(staff["end_date"] < pd.Timestamp(cycle.start))]
