select employee_id, coalesce(email, ''), coalesce(phone, '') from staff
