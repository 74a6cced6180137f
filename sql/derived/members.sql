-- A row is one employee in one role in one pool, as their last spell there gives them. Nobody who is employed on no
-- day of the cycle takes up a rank or a tier.
select dense_rank() over (order by employee_id, role, home, unit, designation) as member, *
from spells
qualify since = max(since) over (partition by employee_id, role, home, unit, designation)
