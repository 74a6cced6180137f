with offers as (
    select employee_id, list(slot) as slots, list(offered) as offered, list(score) as scores
    from availability
    group by employee_id
),

away as (
    select
        employee_id,
        list(day) filter (cause = 'leave') as leave,
        list(day) filter (cause = 'not_employed') as not_employed
    from absences
    group by employee_id
),

outside as (
    select employee_id, list(slot) as elsewhere from elsewhere group by employee_id
),

promised as (
    select employee_id, list(slot) as pinned from pins inner join slots using (date, shift) group by employee_id
)

select
    ranks.home, ranks.unit, ranks.designation, employee_id, name, tier, minimum, tier_assumed, form,
    offers.slots, offers.offered, offers.scores, away.leave, not_employed, outside.elsewhere, pinned
from ranks
inner join members using (employee_id)
inner join minimums using (employee_id)
inner join form_states using (employee_id)
left join offers using (employee_id)
left join away using (employee_id)
left join outside using (employee_id)
left join promised using (employee_id)
order by rank
