delete from loads
where load_id in (select load_id from loads qualify row_number() over (partition by cycle order by load_id desc) > 2)
