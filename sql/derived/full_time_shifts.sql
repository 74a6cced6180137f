-- A row is one shift of a full-timer's rotation, and whether they work it.
select member, home, unit, designation, slots.slot, on_leave.slot is null and not_employed.slot is null as works
from rotations
inner join members using (employee_id)
inner join slots on slots.day = rotations.day - 1 and slots.shift = rotations.shift
left join on_leave using (employee_id, slot)
left join not_employed using (member, slot)
where role = 'FT'
