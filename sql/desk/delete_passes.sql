delete from passes where hash = :hash or expires <= :now
