select employee_id, at from forms where cycle = :cycle order by form
