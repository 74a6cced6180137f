-- A row is one part-timer with their tier and minimum of shifts a block.
with assumed as (
    -- Equal parts, the remainder going to the senior tiers.
    select
        *,
        ntile(len(getvariable('tier_minimums'))) over (partition by home, unit, designation order by rank) as tier
    from ranks
    where role = 'PT'
),

charted as (
    select member, coalesce(tiers.tier, assumed.tier) as tier, tiers.tier is null as tier_assumed
    from assumed
    left join tiers using (pool_size, rank)
)

-- A stored chart can outlive a longer list of minimums, until the inbox is read again.
select *, coalesce(getvariable('tier_minimums')[tier], 0) as minimum
from charted
