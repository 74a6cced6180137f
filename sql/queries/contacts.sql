-- From each person's latest row that has begun by the cycle's end.
with dated as (
    select *, coalesce(effective_date, hire_date, date '0001-01-01') as since from staff
)

select employee_id, coalesce(email, ''), coalesce(phone, ''), since, coalesce(seniority_hours, 0)
from dated
qualify 1 = row_number() over (
    partition by employee_id order by since >= getvariable('cycle') + getvariable('days'), since desc
)
