-- A row is one row of scheduled staff, an employee's latest last. They have left only when all their rows end.
select
    employee_id, name, home, unit, designation,
    list([coalesce(effective_date, hire_date, date '0001-01-01'), coalesce(end_date, date '9999-12-31')])
        over person as spells,
    if(bool_or(end_date is null) over person, null, max(end_date) over person) as last_day,
    file, sheet, "row"
from staff
window person as (partition by employee_id)
qualify status in ('PT', 'FT')
order by end_date nulls last
