-- A row is one pool. A posted pool stays after its last row has left the inbox, so that its shifts can be called off.
select home, unit, designation from members
union
select home, unit, designation from demand
union
select home, unit, designation from posted_shifts where cycle = getvariable('cycle')
