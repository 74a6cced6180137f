-- Who is away by an inbox that has changed since its last run, as compressed JSON. `stamp` is of its files and settings.
create table absences (cycle text primary key, stamp text not null, body blob not null);
