insert or replace into stamps values (:cycle, :part, :stamp)
