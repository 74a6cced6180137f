"""The journal as a steward inspects it: every entry, with the offers of each shift together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nursesched.domain.journal import Entry, Journal
from nursesched.reports import wording
from nursesched.reports.pdf.printing import print_pdf


@dataclass(frozen=True)
class Told:
    entry: Entry
    reason: str
    undone_by: int | None
    call_list: str


def _call_list(entry: Entry, earlier: Sequence[Told], names: Mapping[str, str]) -> str:
    if entry.kind != "offer":
        return ""
    if not entry.call_list:
        return "The call list was empty."
    listed = entry.employee_id in entry.call_list
    place = f"Place {entry.call_list.index(entry.employee_id) + 1} on" if listed else "Not on"
    if same := next((told.entry for told in earlier if told.entry.call_list == entry.call_list), None):
        return f"{place} the call list, which stood as in entry {same.entry}."
    people = (f"{names[who]} ({who})" if who in names else who for who in entry.call_list)
    return f"{place} the call list, which stood: {'; '.join(f'{n}. {who}' for n, who in enumerate(people, 1))}."


def journal_log_pdf(title: str, entries: Sequence[Entry], names: Mapping[str, str], timezone: str) -> bytes:
    """`names` is by employee ID."""
    journal = Journal(tuple(entries))
    groups: dict[object, list[Told]] = {}
    for entry in sorted(entries, key=lambda entry: entry.entry):
        group = groups.setdefault((entry.pool, entry.date, entry.shift) if entry.kind == "offer" else entry.entry, [])
        group.append(
            Told(entry, journal.open_reason(entry), journal.undone.get(entry.entry), _call_list(entry, group, names))
        )
    return print_pdf(
        "print/journal_log.html",
        title=title,
        entries=entries,
        groups=list(groups.values()),
        timezone=timezone,
        wording=wording,
        stamp="",
    )
