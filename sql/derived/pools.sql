-- A row is one pool. A posted pool stays after its last row has left the inbox, so that its shifts can be called off.
select home, unit, designation from members where role != 'cover'
union
select home, unit, designation from demand
union
select home, unit, designation from duties where posted and cycle = getvariable('cycle') and kind != 'rotation'
