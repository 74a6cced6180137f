"""Documents for people: PDF, HTML, Excel, CSV and iCalendar."""
