insert into loads
select coalesce(max(load_id), 0) + 1, $cycle, $fingerprint, $findings, now(), $days
from loads
returning load_id
