insert into posted_pools
values ($cycle, $version, $home, $unit, $designation, $posted_on, $since, $roster, $error, $last_entry)
