select solved, rendered, failed, stage_seconds from runs where cycle = $cycle order by finished_at desc limit 1
