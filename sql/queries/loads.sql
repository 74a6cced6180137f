select load_id, fingerprint, findings from loads where cycle = $cycle order by load_id desc
