-- A failure has no roster, and leaves the earlier one in place.
insert into drafts
values ($cycle, $home, $unit, $designation, $roster, $shifts::json, $error)
on conflict do update set
    roster = coalesce(excluded.roster, drafts.roster),
    shifts = coalesce(excluded.shifts, drafts.shifts),
    error = excluded.error
