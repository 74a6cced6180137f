-- A part is 'inputs' or 'posted'. Its stamp says what it was made from.
create table stamps (cycle text, part text, stamp text not null, primary key (cycle, part));

-- `pools` is JSON: the keys of the home's pools. `body` is its snapshot, as compressed JSON.
create table homes (
    cycle text, part text, home text, pools text not null, body blob not null,
    primary key (cycle, part, home)
);

-- `bare_id` has no leading zeros, and `email` is in small letters.
create table people (cycle text, part text, bare_id text, employee_id text, email text, home text);

create index people_by_id on people (cycle, bare_id);

create index people_by_email on people (cycle, email);
