select home from homes where cycle = :cycle
