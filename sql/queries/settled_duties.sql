-- A row is one shift that a pool's draft has to reckon with and cannot choose. IDs are spelled as in this cycle.
with posted_keys as (
    select distinct cycle, home, unit as worked_in, designation from posted_pools where since is not null
),

around as (
    select * from duties
    where
        date between getvariable('cycle') - $reach::integer and getvariable('cycle') + getvariable('days') + $reach::integer
        and date not between getvariable('cycle') and getvariable('cycle') + getvariable('days') - 1
        and cycle != getvariable('cycle')
),

every_source as (
    select * from around where posted
    union all
    -- An earlier cycle counts even as a draft, since it is posted first.
    select * from around
    anti join posted_keys using (cycle, home, worked_in, designation)
    where not posted and cycle < getvariable('cycle')
    union all
    select * from duties where posted and cycle = getvariable('cycle') and (kind = 'cover' or recorded)
    union all
    -- After a transfer, what is still posted in the old pool.
    select * from duties
    anti join ranks using (employee_id, home, unit, designation)
    where posted and cycle = getvariable('cycle') and kind = 'own' and not recorded
)

select
    date, starts, minutes, shift, code, paid, home, worked_in, designation,
    coalesce(id_now, employee_id), name, kind, origin, recorded
from every_source
left join spellings on bare_id = ltrim(employee_id, '0') and employee_id != ''
order by all
