-- A row is one part-timer and their place in their pool, from 1; or a place in a cover group, where casuals come last.
select
    member, employee_id, role, home, unit, designation,
    row_number() over (pool order by status = 'casual', seniority_hours desc nulls last, hire_date, employee_id) as rank,
    count(*) over pool as pool_size
from members
where role != 'FT'
window pool as (partition by home, unit, designation)
