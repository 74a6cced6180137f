insert into deliveries values ($cycle, $address, $item, $version, now())
on conflict do nothing
