-- A row is one shift that a part-timer offered: her score on the form, and her score after absences.
with offers as (
    select employee_id, date, shift, score as offered
    from preferences

    union all

    select form_states.employee_id, date + days_back as date, shift, 2 as offered
    from form_states
    inner join input_preferences as carried
        on carried.load_id = form_states.carried_from and carried.employee_id = form_states.carried_id
    where score > 0
),

away as (
    select distinct employee_id, day from absences
)

select employee_id, slot, offered, if(away.day is null, offered, 0) as score
from offers
inner join slots using (date, shift)
left join away using (employee_id, day)
