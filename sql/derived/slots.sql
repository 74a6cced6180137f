-- A row is one shift of the cycle.
select
    slot::integer as slot,
    (slot // 3)::integer as day,
    getvariable('cycle') + (slot // 3)::integer as date,
    ['day', 'evening', 'night'][slot % 3 + 1] as shift
from range(126) as numbers (slot)
