-- There are no foreign keys: DuckDB refuses to delete a parent and its children in one transaction.
create table schema_version (version integer not null);

-- One reading of a cycle's inbox. The last two of each cycle are kept.
create table loads (
    load_id integer primary key,
    cycle date not null,
    fingerprint varchar not null,
    findings json not null,
    loaded_at timestamp not null
);

-- The rows that passed validation, each with the file, sheet and row that it came from.
create table input_staff (
    load_id integer, file varchar, sheet varchar, "row" integer,
    employee_id varchar not null, name varchar not null,
    home varchar not null, unit varchar not null, designation varchar not null, status varchar not null,
    seniority_hours double, hire_date date, end_date date, email varchar, phone varchar
);
create table input_demand (
    load_id integer, file varchar, sheet varchar, "row" integer,
    home varchar not null, unit varchar not null, designation varchar not null,
    shift varchar not null, required integer not null, weekday integer, date date
);
create table input_rotations (
    load_id integer, file varchar, sheet varchar, "row" integer,
    employee_id varchar not null, day integer not null, shift varchar not null
);
create table input_leave (
    load_id integer, file varchar, sheet varchar, "row" integer,
    employee_id varchar not null, start_date date not null, end_date date not null, status varchar not null
);
create table input_preferences (
    load_id integer, file varchar, sheet varchar, "row" integer,
    employee_id varchar not null, date date not null, shift varchar not null, score integer not null
);
create table input_forms (
    load_id integer, file varchar, sheet varchar, "row" integer,
    employee_id varchar not null
);
create table input_previous_shifts (
    load_id integer, file varchar, sheet varchar, "row" integer,
    employee_id varchar not null, date date not null, shift varchar not null
);
create table input_pins (
    load_id integer, file varchar, sheet varchar, "row" integer,
    employee_id varchar not null, date date not null, shift varchar not null, reason varchar
);
create table input_tiers (
    load_id integer, file varchar, sheet varchar, "row" integer,
    pool_size integer not null, rank integer not null, tier integer not null
);

-- A pool's latest verified roster. With an error the pool has failed, and the roster is its earlier one.
create table drafts (
    cycle date, home varchar, unit varchar, designation varchar,
    roster json,
    shifts struct(employee_id varchar, slot integer)[],
    error varchar not null,
    primary key (cycle, home, unit, designation)
);

-- A pool in one posted version. Only the version that first posted a roster (since = version) holds it.
create table posted_pools (
    cycle date, version integer, home varchar, unit varchar, designation varchar,
    posted_on date not null,
    since integer,
    roster json,
    shifts struct(employee_id varchar, slot integer)[],
    error varchar not null,
    primary key (cycle, version, home, unit, designation)
);

-- Something that the operators are told once.
create table notices (
    cycle date, item varchar, subject varchar not null, body varchar not null, raised_at timestamp not null,
    primary key (cycle, item)
);

-- One item (a pool's PDFs, a nurse's shifts, a form, a notice) that one address has been sent.
create table deliveries (
    cycle date, address varchar, item varchar, version integer, sent_at timestamp not null,
    primary key (cycle, address, item, version)
);

-- A finished run. stage_seconds maps each stage to its wall time.
create table runs (
    cycle date not null, finished_at timestamp not null,
    solved integer not null, rendered integer not null, failed integer not null,
    stage_seconds json not null
);
