-- A row is one shift that a part-timer works outside her pool's schedule, as a slot of this cycle.
-- Only those within reach of a limit are kept, so that a change far from the edge leaves the pool as it was.
with exported as (
    select employee_id, 3 * (date - getvariable('cycle')) + list_position(['day', 'evening', 'night'], shift) - 1 as slot
    from previous_shifts
    where date < getvariable('cycle')
),

previous_drafts as (
    select unnest(shifts, recursive := true)
    from drafts
    anti join (select * from posted_pools where since is not null) using (cycle, home, unit, designation)
    where cycle = getvariable('cycle') - 42
),

previous_cycle as (
    select employee_id, slot from posted_shifts where cycle = getvariable('cycle') - 42
    union all
    select employee_id, slot from previous_drafts
),

neighbours as (
    select employee_id, slot - 126 as slot from previous_cycle where not exists (from exported)
    union all
    select employee_id, slot + 126 as slot from posted_shifts where cycle = getvariable('cycle') + 42
),

every_source as (
    select employee_id, slot from exported
    union
    select coalesce(id_now, employee_id), slot from neighbours left join spellings on bare_id = ltrim(employee_id, '0')
    union
    -- After a transfer, what is still posted for her in her old pool.
    select employee_id, slot
    from posted_shifts
    anti join ranks using (employee_id, home, unit, designation)
    where cycle = getvariable('cycle')
)

select employee_id, slot::integer as slot
from every_source
where slot >= -getvariable('reach') and slot < 126 + getvariable('reach')
