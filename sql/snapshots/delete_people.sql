delete from people where cycle = :cycle and part = :part
