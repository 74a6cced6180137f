delete from drafts where cycle = $cycle and home = $home and unit = $unit and designation = $designation
