"""Names and IDs that were respelled after a posting. Read as they stand, they would call off everybody's shifts."""

from collections.abc import Iterator, Mapping

from nursesched.domain.finding import Finding
from nursesched.domain.pool import Pool, PoolKey
from nursesched.domain.roster import Roster
from nursesched.ingest.identity import Directory


def _ids(pool: Pool) -> set[str]:
    return {nurse.employee_id for nurse in pool.nurses if not nurse.left}


def respellings(pools: Mapping[PoolKey, Pool], posted: Mapping[PoolKey, Roster]) -> Iterator[Finding]:
    unposted = [pool for key, pool in pools.items() if key not in posted]
    for key in sorted(posted.keys() & pools.keys()):
        pool, then = pools[key], _ids(posted[key].pool)
        joiners = Directory(_ids(pool) - then)
        for old, new in sorted((gone, come) for gone in then - _ids(pool) for come in joiners.fitting(gone)):
            problem = f"The ID {new!r} was {old!r} when {key} was posted."
            remedy = "Spell it as it was posted until this cycle ends; in Excel, format the column as text."
            yield Finding("error", "respelled-id", problem, remedy, "staff", pools=(key,))
        if pool.nurses or pool.full_timers or any(pool.required):
            continue
        for other in unposted:
            if 2 * len(_ids(other) & then) > len(then):
                problem = f"{other.key} was posted as {key}."
                remedy = (
                    "Keep the posted name in staff and demand until this cycle ends; the next can take the new one."
                )
                yield Finding("error", "renamed-pool", problem, remedy, "staff", pools=(key, other.key))
