delete from notices
where cycle = $cycle and starts_with(item, $topic) and not list_contains($standing::json::varchar[], item)
