-- Cycles may differ in length.
alter table loads add column days integer default 42;

alter table input_staff add column effective_date date;
alter table input_staff add column other_units boolean;
alter table input_staff add column max_shifts_per_block integer;
alter table input_staff add column max_hours_per_block double;
alter table input_staff add column max_hours_per_week double;

-- Leave may have no end. A time is null where that end is a whole day.
alter table input_leave alter column end_date drop not null;
alter table input_leave add column start_time time;
alter table input_leave add column end_time time;

-- Posting cover changes a pool's inputs, but not what they call for: its draft is as good for this fingerprint.
alter table drafts add column also_for varchar default '';

-- The last entry of the journal that the roster includes.
alter table posted_pools add column last_entry integer default 0;

-- One person on one shift, in a pool's draft or its latest posting: what neighbouring cycles and other pools need of a
-- roster. It gives dates, names and times, since a slot's number means nothing outside its cycle. A cover group's
-- draft has an empty unit, and lists shifts that are worked in other units.
create table duties (
    cycle date, home varchar, unit varchar, designation varchar, posted boolean,
    date date, starts integer, minutes integer, shift varchar, code varchar, paid integer,
    worked_in varchar, employee_id varchar, name varchar, kind varchar, origin varchar, recorded boolean
);

-- Format 1 kept part-timers' slots, 3 × day + shift, and left the full-timers' in the roster.
insert into duties
with rosters as (
    select cycle, home, unit, designation, false as posted, roster, shifts from drafts where roster is not null
    union all
    select cycle, home, unit, designation, true as posted, roster, shifts
    from posted_pools
    where since = version
    qualify version = max(version) over (partition by cycle, home, unit, designation)
),

full_timers as (
    select
        * exclude (roster, shifts),
        unnest(
            json_transform(roster -> '$.pool.full_timers', '[{"employee_id": "varchar", "shifts": ["integer"]}]'),
            max_depth := 2
        )
    from rosters
),

slots as (
    select * exclude (roster, shifts), unnest(shifts, recursive := true), 'own' as kind from rosters
    union all
    select * exclude (shifts), unnest(shifts) as slot, 'rotation' as kind from full_timers
)

select
    cycle, home, unit, designation, posted,
    cycle + slot // 3, 420 + 480 * (slot % 3), 480, ['day', 'evening', 'night'][slot % 3 + 1],
    ['D', 'E', 'N'][slot % 3 + 1], 480, unit, employee_id, '', kind, '', false
from slots;

alter table drafts drop column shifts;
alter table posted_pools drop column shifts;
