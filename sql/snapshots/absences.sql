select body from absences where cycle = :cycle and stamp = :stamp
