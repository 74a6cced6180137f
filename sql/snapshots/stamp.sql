select stamp from stamps where cycle = :cycle and part = :part
