select address, item, max(version) from deliveries where cycle = $cycle group by all
