insert or replace into absences values (:cycle, :stamp, :body)
