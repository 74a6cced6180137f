"""The words that our own workbooks are written with and read back by."""

FORM_SHEET = "nursesched form"  # its scores mean what the form says, whatever a legacy system's codes are
ISSUED_SHEET = "As issued"  # hidden in schedule.xlsx, to show what was changed that cannot be changed there
OPEN_SHIFTS = "Open shifts"
