set variable cycle = (getvariable('given') ->> 'cycle')::date;
set variable days = (getvariable('given') ->> 'days')::integer;
set variable shifts = json_transform(
    getvariable('given') -> 'shifts', '[{"name": "varchar", "starts": "integer", "minutes": "integer"}]'
);
set variable tier_minimums = (getvariable('given') -> 'tier_minimums')::integer[];
set variable late_forms = getvariable('given') ->> 'late_forms';
set variable departures = json_transform(
    getvariable('given') -> 'departures', '[{"employee_id": "varchar", "date": "date"}]'
);
