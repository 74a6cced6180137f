"""Which leave counts, once its rows are read beside one another."""

from collections.abc import Iterator
from datetime import date, tzinfo

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.layout.by_content import OMITTED
from nursesched.ingest.meaning.leave_times import DAY, SPAN, settle_span
from nursesched.ingest.meaning.people import People
from nursesched.ingest.table_part import Doubt, Part, Record, drop, records_of
from nursesched.ingest.values.date_order import FROM_1900_TO_1904, is_near


def settle_leave(parts: list[Part], people: People, cycle: Cycle, zone: tzinfo) -> Iterator[Finding]:
    drop(record for record in records_of(parts) if record.get("standing") == OMITTED)
    records = list(records_of(parts))
    by_person: dict[str, list[Record]] = {}
    for record in records:
        settle_span(record, zone)
        record.set(status=record.get("status") or "approved")
        if not fault_of(record) and record.get("employee_id") in people.names:
            by_person.setdefault(record.get("employee_id"), []).append(record)
    yield from _all_lost(records, people, cycle)
    for employee_id, own in by_person.items():
        approved = [record for record in own if record.get("status") == "approved"]
        for record in approved:
            if record.get("end_date") is None and record.get("start_date") <= cycle.end:
                problem = f"The leave of {people.spell(employee_id)} has no end, so it lasts for the rest of the cycle."
                yield record.finding("no-end", problem, "Enter its last day as soon as that is known.")
        for record in own:
            if record.get("status") in ("cancelled", "denied") and _days(record)[1] >= cycle.start:
                yield from _contradict(record, approved, people.spell(employee_id))


def fault_of(record: Record) -> Doubt | None:
    values = map(record.get, ("employee_id", *SPAN, "status"))
    return next((value for value in values if isinstance(value, Doubt)), None)


def approved_leave(parts: list[Part]) -> Iterator[Record]:
    return (record for record in records_of(parts) if record.get("status") == "approved" and not fault_of(record))


def away_on(day: date, parts: list[Part]) -> set[str]:
    return {
        record.get("employee_id") for record in approved_leave(parts) if _days(record)[0] <= day <= _days(record)[1]
    }


def _days(record: Record) -> tuple[date, date]:
    return record.get("start_date"), record.get("end_date") or date.max


def _all_lost(records: list[Record], people: People, cycle: Cycle) -> Iterator[Finding]:
    ids = [record.get("employee_id") for record in records if record.get("status") == "approved"]
    if ids and people.names and all(isinstance(one, str) and one not in people.names for one in ids):
        problem = (
            f"No approved row is about anybody in the staff file, so all leave would be lost. The first is "
            f"{quoted(ids[0])}."
        )
        remedy = "Export it with the IDs of the staff file. If nobody has leave, keep only the headings."
        yield Finding("error", "all-leave-lost", problem, remedy, records[0].part.file)
    elif records and not any(fault_of(record) or _is_timely(record, cycle) for record in records):
        problem, file = "No leave is within a year of this cycle.", records[0].part.file
        start, end = cycle.start - FROM_1900_TO_1904, cycle.end - FROM_1900_TO_1904
        if any(first <= end and start <= last for first, last in map(_days, records)):
            problem += " Some would be in it four years and a day later, as when dates are copied from an old Mac."
            yield Finding("error", "all-leave-lost", problem, "Correct the dates, or delete the old rows.", file)
        else:
            yield Finding("warning", "old-leave", problem, "Check that it is the latest export.", file)


def _is_timely(record: Record, cycle: Cycle) -> bool:
    first, last = _days(record)
    return first <= cycle.start <= last or is_near(first, cycle) or is_near(last, cycle)


def _contradict(other: Record, approved: list[Record], who: str) -> Iterator[Finding]:
    """Days that are cancelled inside a longer leave are cut out of it.

    Any other overlap may be a request that was made again, so the approval stands.
    """
    first, last = _days(other)
    status = other.get("status")
    overlapping = [record for record in approved if _days(record)[0] <= last and first <= _days(record)[1]]

    def is_inside(record: Record) -> bool:
        start, end = _days(record)
        return (start < first and last < end) or (first == last and start != end)

    if not overlapping:
        return
    place = overlapping[0].place_from(other)
    if (
        status == "cancelled"
        and not (other.get("start_time") or other.get("end_time"))
        and all(map(is_inside, overlapping))
    ):
        for record in overlapping:
            approved += _cut_out(record, first, last)
        days = f"{first} is" if first == last else f"{first} to {last} are"
        problem = f"{days} cancelled inside the leave of {who} in {place}, so they can be scheduled then."
        yield other.finding("cancelled-days", problem, "If the leave stands whole, delete this row.")
    else:
        problem = f"This leave of {who} is {status}, but {place} approves some of the same time, and that counts."
        yield other.finding("contradicted-leave", problem, "Delete or shorten the row that is out of date.")


def _cut_out(record: Record, first: date, last: date) -> list[Record]:
    """Returns the record that it adds, if leave remains on both sides."""
    start, end = _days(record)
    later = record.copy() if start < first and last < end else record
    if last < end:
        later.set(start_date=last + DAY, start_time=None)
    if start < first:
        record.set(end_date=first - DAY, end_time=None)
    return [] if later is record else [later]
