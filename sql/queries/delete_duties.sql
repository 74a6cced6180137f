delete from duties
where cycle = $cycle and home = $home and unit = $unit and designation = $designation and posted = $posted
