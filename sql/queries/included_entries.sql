-- A row is one posted pool of this cycle or one near it, with the last entry that its posting includes.
select home, unit, designation, cycle, arg_max(last_entry, version)
from posted_pools
where since = version and abs(cycle - getvariable('cycle')) <= 84 + $reach
group by all
order by cycle
