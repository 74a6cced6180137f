"""From when to when a row of leave runs, on the home's wall clock."""

from datetime import date, datetime, time, timedelta, tzinfo

from nursesched.domain.absence import Absence
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.table_part import Doubt, Record, is_blank
from nursesched.ingest.values.times import clock, moment

DAY = timedelta(1)
SPAN = ("start_date", "end_date", "start_time", "end_time")
_NEVER = 2999  # the year from which a date stands for no end


def settle_span(record: Record, zone: tzinfo) -> None:
    """Leaves dates, and times as HH:MM. Where the leave is whole days, or has no end, those are None."""
    one_day = _fill_dates(record)
    first, last, starts, ends = values = [record.get(column) for column in SPAN]
    if any(isinstance(value, Doubt) for value in values):
        return
    opening = starts or record.cell("start_date") or record.cell("date")
    closing = "" if last is None else ends or record.cell("end_date")
    begins = until = None
    if not _are_whole_days(*((clock(text) or [None])[0] for text in (opening, closing))):
        begins = moment(first, opening, zone) if clock(opening) else None
        until = moment(last, closing, zone) if clock(closing) else None
        if begins and one_day and not until:
            hours, last = record.get("hours"), begins.date()
            until = begins + timedelta(hours=hours) if isinstance(hours, float) and hours > 0 else None
        elif begins and until and until <= begins and first == last and (ends or until.time() == time()):
            until += DAY  # A night, given by the date on which it starts.
        elif begins and not (until or starts) and last == first + DAY and ".xls" in record.part.file.lower():
            until = datetime.combine(last, time())  # A workbook does not tell midnight from a plain date.
        first, last = begins.date() if begins else first, until.date() if until else last
        since_midnight = (at - datetime.combine(at, time()) if at else None for at in (begins, until))
        if begins == until or _are_whole_days(*since_midnight):
            begins = until = None
    record.set(
        start_date=first, end_date=last, start_time=begins and f"{begins:%H:%M}", end_time=until and f"{until:%H:%M}"
    )
    if last and (last < first or (begins and until and until < begins)):
        end, start = (f"{at:%Y-%m-%d %H:%M}" if at else day for at, day in ((until, last), (begins, first)))
        problem = f"The end_date {end} is before the start_date {start}."
        record.set(end_date=Doubt("ends-before-start", problem, "Correct one of the two dates."))


def _are_whole_days(starts: timedelta | None, ends: timedelta | None) -> bool:
    """Midnight to midnight is how exports spell plain dates, so it too includes the last day."""
    return not starts and (not ends or ends >= timedelta(hours=23, minutes=59))


def _fill_dates(record: Record) -> bool:
    """From the row's other columns. Returns whether it is one day because the file has a row for each."""
    headings, back = record.part.headings, record.get("return_date")
    if "start_date" not in headings:
        blank = Doubt("blank-date", "The date is blank.", "Enter a date, such as 2027-02-03.")
        record.set(start_date=record.get("date") or blank)
    if isinstance(never := record.get("start_date"), date) and never.year >= _NEVER:
        record.set(start_date=Doubt("date", f"The start_date is {never}.", "Enter the first day of the leave."))
    last, first = record.get("end_date"), record.get("start_date")
    if not is_blank(last):
        record.set(end_date=None if isinstance(last, date) and last.year >= _NEVER else last)
    elif back:
        record.set(
            end_date=max(back - DAY, min(back, first)) if isinstance(back, date) and isinstance(first, date) else back
        )
    elif headings.keys() & {"end_date", "return_date"} and record.get("days") != 1:
        record.set(end_date=None)
    else:
        record.set(end_date=None if isinstance(first, Doubt) else first)
        for column, most in (("days", 1), ("hours", 24)):
            if isinstance(amount := record.get(column), float) and not 0 <= amount <= most:
                problem = f"The row has one date, but {quoted(headings[column])} says {quoted(record.cell(column))}."
                record.set(end_date=Doubt("leave-length", problem, "Give each leave a start_date and an end_date."))
        return True
    return False


def absence_of(record: Record) -> Absence:
    """Once it is settled."""
    first, last, *times = map(record.get, SPAN)
    return Absence(first, last, *(time.fromisoformat(at) if at else None for at in times))
