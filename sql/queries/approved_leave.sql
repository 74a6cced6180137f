select employee_id, start_date, end_date, file, sheet, "row"
from leave
where status = 'approved'
order by start_date, file, sheet, "row"
