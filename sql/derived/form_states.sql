-- A row is one part-timer or casual, and where their availability comes from. A carried form may itself have been
-- carried, so it is their latest one in the unbroken run of stored cycles before this.
with recursive earlier as (
    select cycle, max(load_id) as load_id, arg_max(days, load_id) as days from loads group by cycle
),

unbroken as (
    select * from earlier where cycle + days = getvariable('cycle')
    union
    select earlier.* from earlier inner join unbroken on earlier.cycle + earlier.days = unbroken.cycle
),

last_forms as (
    select coalesce(id_now, employee_id) as owner, employee_id as carried_id, unbroken.*
    from input_forms
    inner join unbroken using (load_id)
    left join spellings on bare_id = ltrim(employee_id, '0')
    where getvariable('late_forms') = 'carry' and owner not in (select employee_id from forms)
    qualify row_number() over (partition by owner order by cycle desc, owner != carried_id) = 1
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
    last_forms.cycle as carried_cycle,
    last_forms.days as carried_days
from (select distinct employee_id from ranks)
left join last_forms on owner = employee_id
