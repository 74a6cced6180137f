-- A row is one shift of the cycle, with its times by the wall clock.
with numbered as (
    select
        slot::integer as slot,
        (slot // len(getvariable('shifts')))::integer as day,
        getvariable('shifts')[slot % len(getvariable('shifts')) + 1] as kind
    from range(getvariable('days') * len(getvariable('shifts'))) as numbers (slot)
)

select
    slot, day, getvariable('cycle') + day as date, kind.name as shift,
    date + to_minutes(kind.starts) as starts_at,
    date + to_minutes(kind.starts + kind.minutes) as ends_at
from numbered
