select employee_id, home from people where cycle = :cycle and bare_id = ltrim(:employee_id, '0')
union
select employee_id, home from people where cycle = :cycle and email = :email
