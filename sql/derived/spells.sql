-- A row is one stretch of the cycle in which an employee has one role in one pool: FT, PT, or cover. Cover is the role
-- of casuals, and a second one of part-timers who work in other units; its pool has no unit.
with departures as (
    select unnest(getvariable('departures'), max_depth := 2)
),

begun as (
    select
        *,
        coalesce(effective_date, hire_date, date '0001-01-01') as since,
        coalesce(end_date, date '9999-12-31') as until
    from staff
),

-- A departure within the cycle is laid over its pool later, so that it can be undone at once.
in_cycle as (
    select * from begun
    anti join departures
        on departures.employee_id = begun.employee_id and date >= since and date < getvariable('cycle')
    where since < getvariable('cycle') + getvariable('days') and until >= getvariable('cycle')
)

select *, status as role, '' as origin from in_cycle where status != 'casual'
union all
select * replace ('' as unit), 'cover' as role, if(status = 'casual', 'Casual', in_cycle.unit) as origin
from in_cycle
where status = 'casual' or (status = 'PT' and other_units)
