with offers as (
    select employee_id, list(slot) as slots, list(offered) as offered from availability group by employee_id
),

away as (
    select employee_id, list(slot) as leave from on_leave group by employee_id
),

outside as (
    select member, list(slot) as not_employed from not_employed group by member
),

promised as (
    select employee_id, 'PT' as role, list(slot) as pinned
    from pins
    inner join slots using (date, shift)
    group by employee_id
)

select
    ranks.home, ranks.unit, ranks.designation, employee_id, name,
    coalesce(tier, 0), coalesce(minimum, 0), coalesce(tier_assumed, true), form, origin, status = 'casual',
    offers.slots, offers.offered, away.leave, outside.not_employed, pinned,
    max_shifts_per_block, max_hours_per_block, max_hours_per_week
from ranks
inner join members using (member, employee_id, role)
inner join form_states using (employee_id)
left join minimums using (member)
left join offers using (employee_id)
left join away using (employee_id)
left join outside using (member)
left join promised using (employee_id, role)
order by rank
