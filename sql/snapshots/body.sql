select body from homes where cycle = :cycle and part = :part and home = :home
