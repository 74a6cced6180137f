-- A row is one employee who is employed on some day of the cycle. Nobody else takes up a rank or a tier.
select *
from staff
where coalesce(hire_date < getvariable('cycle') + 42, true) and coalesce(end_date >= getvariable('cycle'), true)
