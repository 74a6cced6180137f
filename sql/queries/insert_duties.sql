insert into duties
select
    $cycle, $home, $unit, $designation, $posted,
    cells[1], cells[2], cells[3], cells[4], cells[5], cells[6], cells[7], cells[8], cells[9], cells[10], cells[11], cells[12]
from (select unnest($rows::json::varchar[][]) as cells)
