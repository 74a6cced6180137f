with worked as (
    select employee_id, list(slot) as rotation, list(slot) filter (works) as shifts
    from full_time_shifts
    group by employee_id
),

away as (
    select employee_id, list(day) as leave from absences where cause = 'leave' group by employee_id
)

select home, unit, designation, employee_id, name, rotation, shifts, away.leave
from members
left join worked using (employee_id)
left join away using (employee_id)
where status = 'FT'
order by name, employee_id
