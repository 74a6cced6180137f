insert into runs values ($cycle, now(), $solved, $rendered, $failed, $stage_seconds)
