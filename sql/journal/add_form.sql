insert into forms values (null, :cycle, :employee_id, :at, :keyed_by, :token, :scores)
