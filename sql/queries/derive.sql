create or replace temp table {table} as
{select}
