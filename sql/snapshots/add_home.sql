insert into homes values (:cycle, :part, :home, :pools, :body)
