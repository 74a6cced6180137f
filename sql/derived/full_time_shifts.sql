-- A row is one shift of a full-timer's rotation, and whether she works it.
with away as (
    select distinct employee_id, day from absences
)

select members.employee_id, home, unit, designation, slot, away.day is null as works
from rotations
inner join members using (employee_id)
inner join slots on slots.day = rotations.day - 1 and slots.shift = rotations.shift
left join away on away.employee_id = members.employee_id and away.day = slots.day
where members.status = 'FT'
