select version, posted_on, home, unit, designation, since, roster, error
from posted_pools
where cycle = $cycle
order by version, home, unit, designation
