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
    select coalesce(id_now, employee_id) as owner, employee_id as carried_id, load_id, days_back::integer as days_back
    from input_forms
    inner join unbroken using (load_id)
    left join spellings on bare_id = ltrim(employee_id, '0')
    where getvariable('late_forms') = 'carry' and owner not in (select employee_id from forms)
    qualify row_number() over (partition by owner order by days_back, owner != carried_id) = 1
)

select
    employee_id,
    case
        when employee_id in (select employee_id from forms) then 'submitted'
        when last_forms.load_id is not null then 'carried'
        else 'missing'
    end as form,
    last_forms.load_id as carried_from,
    carried_id,
    days_back
from ranks
left join last_forms on owner = employee_id
