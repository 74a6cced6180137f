"""The words that schedule.xlsx is written with and read back by."""

AWAY = "away"
OPEN_SHIFTS = "Open shifts"
ISSUED_SHEET = "Full-timers as issued"  # hidden; lets the reader see that a full-timer's row was changed
