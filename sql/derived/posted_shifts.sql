-- A row is one shift of a pool's latest posting, in this cycle or one beside it.
with latest as (
    select cycle, home, unit, designation, shifts
    from posted_pools
    where since = version and abs(cycle - getvariable('cycle')) <= 42
    qualify version = max(version) over (partition by cycle, home, unit, designation)
)

select cycle, home, unit, designation, unnest(shifts, recursive := true)
from latest
