-- A row is one employee whose ID can be told without its leading zeros, which another cycle's files may have lost.
select ltrim(employee_id, '0') as bare_id, any_value(employee_id) as id_now
from (select distinct employee_id from staff)
group by bare_id
having count(*) = 1
