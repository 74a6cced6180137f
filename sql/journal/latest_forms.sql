-- Each person's last, or one person's.
select employee_id, at, scores, keyed_by from forms
where form in (
    select max(form) from forms
    where cycle = :cycle and employee_id = coalesce(:employee_id, employee_id)
    group by employee_id
)
order by form
