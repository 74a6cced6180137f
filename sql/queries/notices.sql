-- A notice that was withdrawn and raised again is a new item to deliver.
select item || ' at ' || raised_at, subject, body from notices where cycle = $cycle order by raised_at, item
