-- A row is one part-timer and her place in her pool, from 1.
select
    employee_id, home, unit, designation,
    row_number() over (pool order by seniority_hours desc, hire_date, employee_id) as rank,
    count(*) over pool as pool_size
from members
where status = 'PT'
window pool as (partition by home, unit, designation)
