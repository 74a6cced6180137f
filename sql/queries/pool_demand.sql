select home, unit, designation, list(demand order by slot), list(required order by slot)
from part_time_demand
group by all
order by home, unit, designation
