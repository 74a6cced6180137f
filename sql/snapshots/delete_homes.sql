delete from homes where cycle = :cycle and part = :part
