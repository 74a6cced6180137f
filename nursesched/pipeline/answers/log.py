"""The journal's entries, as a steward would inspect them."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from nursesched.domain.duty import Duty
from nursesched.domain.errors import PoolFailed, Refused
from nursesched.domain.journal import Entry, Journal
from nursesched.pipeline.state.timeline import Timeline, cycles_over, find_people, pool_keys
from nursesched.store.journal import journal_file, read_journal
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection, employee_called


@dataclass(frozen=True)
class Log:
    title: str  # says which entries these are
    entries: list[Entry]  # oldest first
    undone: dict[int, int]  # from an entry's number to that of its undo


def _chosen(workspace: Workspace, journal: Journal, selection: Selection, employee: str, day: date) -> list[Entry]:
    """A filter that fits nobody is refused, but one that fits somebody without entries is not."""
    entries, cycles = list(journal.entries), cycles_over(workspace, day, day)
    if employee:
        known = {who for who, _ in find_people(workspace, cycles, employee_id=employee.strip())}
        named = {who for entry in entries for who in (*entry.people, *entry.call_list)}
        employee = employee_called(employee, known | named)
        entries = [entry for entry in entries if employee in entry.people]
    if selection != Selection():
        keys = set(
            selection.choose({*pool_keys(workspace, cycles), *(key for e in journal.entries for key in e.pools)})
        )
        entries = [entry for entry in entries if not keys.isdisjoint(entry.pools)]
    return entries


def read_log(
    workspace: Workspace, today: date, selection: Selection, days: tuple[date, date] | None, employee: str = ""
) -> Log:
    """The entries that bear on those days, or all."""
    with journal_file(workspace).reading() as db:
        journal = read_journal(db, *days or ())
    day = days[0] if days else workspace.known_starts()[-1] if workspace.known_starts() else today
    entries = _chosen(workspace, journal, selection, employee, day)
    about = [value for value in vars(selection).values() if value] + [f"employee {employee}"] * bool(employee)
    about += [" to ".join(map(str, dict.fromkeys(days)))] if days else []
    return Log(
        ", ".join(about) or "All entries",
        [entry for entry in entries if not days or entry.is_about(*days)],
        journal.undone,
    )


def names_in(workspace: Workspace, today: date, entries: list[Entry]) -> dict[str, str]:
    """By employee ID, for the call lists."""
    names = {entry.employee_id: entry.name for entry in entries}
    if calls := [entry for entry in entries if entry.call_list]:
        days = [entry.date for entry in calls]
        timeline = Timeline.read(workspace, today, {entry.home for entry in calls}, min(days), max(days))
        names |= {who: roles[-1].name for part in timeline.parts for who, roles in part.members.items()}
    return names


def entry_row(entry: Entry, undone: Mapping[int, int]) -> dict[str, object]:
    def shifts(duties: tuple[Duty, ...]) -> list[dict[str, object]]:
        return [
            {"pool": str(d.pool), "date": d.date, "shift": d.shift.name, "employee_id": d.employee_id, "name": d.name}
            for d in duties
        ]

    plain = "entry", "by", "kind", "name", "date", "outcome", "reason", "waived", "call_list", "late", "what", "undoes"
    return {name: getattr(entry, name) for name in plain} | {
        "at": entry.at.isoformat(timespec="seconds"),
        "employee_id": entry.employee_id or None,
        "pool": entry.pool and str(entry.pool),
        "shift": entry.shift or None,
        "until": entry.until if entry.kind == "absence" else None,
        "undone_by": undone.get(entry.entry),
        "takes": shifts(entry.takes),
        "gives": shifts(entry.gives),
    }


def log_pdf(workspace: Workspace, today: date, log: Log) -> bytes:
    from nursesched.reports.pdf.journal_log import journal_log_pdf

    names = names_in(workspace, today, log.entries)
    try:
        return journal_log_pdf(log.title, log.entries, names, workspace.settings.calendar.timezone)
    except PoolFailed as failure:
        raise Refused(str(failure)) from None
