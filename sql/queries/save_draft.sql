-- A failure has no roster, and leaves the earlier one in place.
insert into drafts
values ($cycle, $home, $unit, $designation, $roster, $error, $also_for)
on conflict do update set
    roster = coalesce(excluded.roster, drafts.roster),
    also_for = if(excluded.roster is null, drafts.also_for, excluded.also_for),
    error = excluded.error
