-- One load's rows of an input table, under the table's plain name.
create or replace temp table "{table}" as
select * from input_{table} where load_id = $load_id
