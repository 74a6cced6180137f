select cycle, max(last_entry) from posted_pools group by cycle order by cycle
