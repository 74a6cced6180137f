-- A row is one shift that approved leave takes from an employee. An end with a time takes the shifts that it overlaps;
-- one without, those that start on its date.
select distinct employee_id, slot
from leave
inner join slots on
    if(start_time is null, date >= start_date, ends_at > start_date + start_time)
    and coalesce(if(end_time is null, date <= end_date, starts_at < end_date + end_time), true)
where status = 'approved'
