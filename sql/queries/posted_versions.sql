select distinct cycle, version from posted_pools
