delete from feeds where employee_id = :employee_id
