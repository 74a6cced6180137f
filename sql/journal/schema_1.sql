-- `body` is the whole entry as JSON. The other columns are for finding it: `first` and `last` are the days that it bears
-- on, and `token` is the desk's mark of one tap, so that a second records nothing.
create table entries (
    entry integer primary key,
    home text not null, employee_id text not null, first text not null, last text not null,
    token text unique,
    body text not null
);

create index entries_by_home on entries (home, last);

create index entries_by_employee on entries (employee_id, last);

create trigger entries_are_never_changed before update on entries
begin select raise(abort, 'an entry is undone by another'); end;

create trigger entries_are_never_removed before delete on entries
begin select raise(abort, 'an entry is undone by another'); end;

-- Preference forms handed in at the desk. `scores` is JSON: a list of date, shift and score.
create table forms (
    form integer primary key,
    cycle text not null, employee_id text not null, at text not null, keyed_by text not null,
    token text unique,
    scores text not null
);

create index forms_by_cycle on forms (cycle, employee_id);
