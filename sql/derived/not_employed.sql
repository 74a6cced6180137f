-- A row is one shift on whose date a member does not have that role in that pool.
with partly as (
    select * from members
    where since > getvariable('cycle') or until < getvariable('cycle') + getvariable('days') - 1
)

select member, slot from partly cross join slots
except
select member, slot
from partly
inner join spells using (employee_id, role, home, unit, designation)
inner join slots on date between spells.since and spells.until
