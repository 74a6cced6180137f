-- A row is one shift of one pool: the staff that it requires, and the part-timers that it still needs.
with applicable as (
    -- A date beats a weekday, which beats the standing row.
    select
        home, unit, designation, slot,
        arg_max(required, case when demand.date is not null then 2 when weekday is not null then 1 else 0 end) as required
    from demand
    inner join slots using (shift)
    where coalesce(demand.date = slots.date, weekday = isodow(slots.date) - 1, true)
    group by all
),

cover as (
    select home, unit, designation, slot, count(*) as full_timers
    from full_time_shifts
    where works
    group by all
)

select
    home, unit, designation, slot,
    coalesce(applicable.required, 0) as required,
    greatest(0, coalesce(applicable.required, 0) - coalesce(full_timers, 0)) as demand
from pools
cross join slots
left join applicable using (home, unit, designation, slot)
left join cover using (home, unit, designation, slot)
