-- A pass is a 'link' or a 'sign-in'. Only a hash of its secret is kept. It is of an employee, with their addresses as
-- they were, or of one address of [desk], with no employee. `expires` is in seconds since 1970.
create table passes (
    hash text primary key,
    kind text not null, employee_id text not null, addresses text not null, expires real not null
);

create table feeds (employee_id text primary key, secret text not null unique);

-- One row: where the desk was last served, for links that are printed while `url` is not set.
create table served (one integer primary key, url text not null);
