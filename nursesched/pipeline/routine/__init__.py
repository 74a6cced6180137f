"""The calendar's day: what is due, and the forms that go out."""
