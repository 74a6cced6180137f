insert or ignore into feeds values (:employee_id, :secret)
