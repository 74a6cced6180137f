-- A failure has no roster, and leaves the earlier one in place.
insert into drafts
values ($cycle, $home, $unit, $designation, $roster, $error)
on conflict do update set roster = coalesce(excluded.roster, drafts.roster), error = excluded.error
