select employee_id, date, shift from previous_shifts where date < getvariable('cycle') order by all
