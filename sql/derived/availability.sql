-- A row is one shift that a part-timer or a casual offered, with its score. A carried form goes day for day, and
-- repeats where its cycle was shorter than this one.
select employee_id, slot, score as offered
from preferences
inner join slots using (date, shift)

union all

select form_states.employee_id, slot, 2 as offered
from form_states
inner join input_preferences as carried on carried.load_id = carried_from and carried.employee_id = carried_id
inner join slots on slots.shift = carried.shift and day % carried_days = carried.date - carried_cycle
where score > 0
