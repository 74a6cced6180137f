select pools from homes where cycle = :cycle
