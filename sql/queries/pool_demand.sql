-- A cover group needs nobody until its pools are solved, but its forms show every shift that they require.
with cover_groups as (
    select home, '' as unit, designation, slot, 0 as demand, sum(coalesce(required, 0))::integer as required
    from (select home, designation from pools union select home, designation from members)
    cross join slots
    left join part_time_demand using (home, designation, slot)
    group by all
)

select home, unit, designation, list(demand order by slot), list(required order by slot)
from (select * from part_time_demand union all by name select * from cover_groups)
group by all
order by home, unit, designation
