with worked as (
    select member, list(slot) as rotation, list(slot) filter (works) as shifts from full_time_shifts group by member
),

away as (
    select employee_id, list(slot) as leave from on_leave group by employee_id
),

outside as (
    select member, list(slot) as not_employed from not_employed group by member
)

select home, unit, designation, employee_id, name, rotation, shifts, away.leave, outside.not_employed
from members
left join worked using (member)
left join away using (employee_id)
left join outside using (member)
where role = 'FT'
order by name, employee_id
