-- A row is one day on which an employee cannot work, with its cause.
with days as (
    select distinct day, date from slots
)

select employee_id, day, 'leave' as cause
from leave
inner join days on days.date between leave.start_date and leave.end_date
where leave.status = 'approved'

union

select employee_id, day, 'not_employed' as cause
from members
inner join days on days.date < members.hire_date or days.date > members.end_date
