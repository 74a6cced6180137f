select home, unit, designation, roster, error from drafts where cycle = $cycle
