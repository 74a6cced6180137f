select employee_id, addresses from passes where hash = :hash and kind = :kind and expires > :now
