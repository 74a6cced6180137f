delete from input_{table} where load_id not in (select load_id from loads)
