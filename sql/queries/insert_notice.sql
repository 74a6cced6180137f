insert into notices values ($cycle, $item, $subject, $body, now())
on conflict do nothing
returning item
