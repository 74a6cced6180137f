update drafts set also_for = $also_for
where cycle = $cycle and home = $home and unit = $unit and designation = $designation
