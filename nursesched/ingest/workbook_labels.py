"""The words that our own workbooks are written with and read back by."""

FORM_SHEET = "nursesched form"  # its scores mean what the form says, whatever a legacy system's codes are
ISSUED_SHEET = "As issued"  # hidden in schedule.xlsx, to show what was changed that cannot be changed there
OPEN_SHIFTS = "Open shifts"
JOINED = "+"  # between the codes of two shifts on one date
# For information only, and passed over when a schedule is read back:
VISITOR = "←"  # begins the name in the row of somebody from another unit
ELSEWHERE = "→"  # begins the code of a shift that is worked in another unit
WAIVED = "!"  # ends a shift that was recorded with a limit waived
PARTLY_AWAY = "(–)"
