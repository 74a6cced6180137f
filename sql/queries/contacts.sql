-- From each person's latest row that has begun by the cycle's end.
select employee_id, coalesce(email, ''), coalesce(phone, '')
from staff
qualify 1 = row_number() over (
    partition by employee_id
    order by
        coalesce(effective_date, hire_date) >= getvariable('cycle') + getvariable('days'),
        coalesce(effective_date, hire_date) desc
)
