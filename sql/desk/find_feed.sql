select employee_id, secret from feeds where employee_id = :employee_id or secret = :secret
