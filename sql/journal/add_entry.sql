insert into entries values (:entry, :home, :employee_id, :first, :last, :token, :body)
