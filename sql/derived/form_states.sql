-- A row is one part-timer and where her availability comes from. A carried form may itself have been carried,
-- so it is her latest one in the unbroken run of stored cycles before this.
with earlier as (
    select max(load_id) as load_id, getvariable('cycle') - cycle as days_back
    from loads
    where cycle < getvariable('cycle') and (getvariable('cycle') - cycle) % 42 = 0
    group by cycle
),

unbroken as (
    select * from earlier
    qualify days_back = 42 * row_number() over (order by days_back)
),

last_forms as (
    select employee_id, arg_min(unbroken.load_id, days_back) as load_id, min(days_back)::integer as days_back
    from input_forms
    inner join unbroken using (load_id)
    where getvariable('late_forms') = 'carry' and employee_id not in (select employee_id from forms)
    group by employee_id
)

select
    employee_id,
    case
        when employee_id in (select employee_id from forms) then 'submitted'
        when last_forms.load_id is not null then 'carried'
        else 'missing'
    end as form,
    last_forms.load_id as carried_from,
    days_back
from ranks
left join last_forms using (employee_id)
