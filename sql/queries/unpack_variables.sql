set variable cycle = (getvariable('given') ->> 'cycle')::date;
set variable tier_minimums = (getvariable('given') -> 'tier_minimums')::integer[];
set variable late_forms = getvariable('given') ->> 'late_forms';
set variable reach = (getvariable('given') ->> 'reach')::integer;
