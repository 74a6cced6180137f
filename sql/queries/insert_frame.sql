insert into "{table}" by name
select $load_id::integer as load_id, * from frame
