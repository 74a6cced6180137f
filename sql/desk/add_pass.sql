insert into passes values (:hash, :kind, :employee_id, :addresses, :expires)
