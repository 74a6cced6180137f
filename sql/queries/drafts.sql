select home, unit, designation, roster, error, also_for from drafts where cycle = $cycle
