-- Somebody's absence follows them to another home.
select entry, body from entries
where home in (select value from json_each(:homes)) and last >= :first and first <= :last
union
select entry, body from entries
where employee_id in (select value from json_each(:people)) and last >= :first and first <= :last
order by entry
