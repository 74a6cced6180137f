"""Commands that answer on the schedule in force. They read snapshots and the journal, and wait for no run."""

from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from cyclopts import Parameter

from nursesched.cli.options import DEFAULT_WHEN, NO_FILTERS, AsJson, Day, Filters, Root, ShiftName, Today, When
from nursesched.domain.errors import Refused
from nursesched.domain.text import counted, listed

if TYPE_CHECKING:
    from nursesched.pipeline.answers.call_in import CallList

_SAID = {"accepted": "accepted", "declined": "declined", "no-answer": "no answer"}


def say_call_list(answer: "CallList") -> None:
    from nursesched.cli.display import say, table

    say(f"{answer.pool}, {answer.shift}, by the {answer.source}.")
    say(f"On the shift: {listed(answer.holders) or 'nobody'}. {counted(answer.unfilled, 'open place')}.")
    if answer.calls:
        say(f"Called: {listed(f'{call.name} ({_SAID[call.outcome]}, {call.at[11:16]})' for call in answer.calls)}.")
    for number, group in enumerate(answer.groups, 1):
        say("", f"{number}. {group.label}{':' if group.nurses else ': nobody.'}")
        rows = [
            (
                c.name,
                c.employee_id,
                c.phone or "no number",
                c.unit,
                "yes" if c.offered else "no",
                f"{c.shifts_in_block}" + f" (minimum {c.minimum})" * (group.group not in ("casual", "full_time")),
                _SAID.get(c.called or ""),
                listed(c.limits),
            )
            for c in group.nurses
        ]
        if rows:
            table(("Name", "ID", "Phone", "Unit", "Offered", "Shifts in block", "Called", ""), rows, "   ")


def call_in(
    root: Root,
    /,
    *,
    day: Day,
    shift: ShiftName,
    filters: Filters = NO_FILTERS,
    when: When = DEFAULT_WHEN,
    as_json: AsJson = False,
) -> int:
    """List whom to phone for a shift of one pool, in order."""
    from nursesched.cli.display import say, say_json
    from nursesched.pipeline.answers.call_in import call_list
    from nursesched.pipeline.state.timeline import Timeline, pool_on
    from nursesched.workspace.paths import Workspace

    workspace = Workspace.open(root)
    if when.cycle and not (cycle := workspace.choose_cycle(when.cycle)).holds(day):
        raise Refused(f"{day} is not in the cycle of {cycle}, which ends on {cycle.end}. Leave out --cycle.")
    key = pool_on(workspace, filters.selection, day)
    answer = call_list(Timeline.read(workspace, workspace.today(when.today), [key.home], day, day), key, day, shift)
    if as_json:
        say_json(answer)
    else:
        say_call_list(answer)
        say(*answer.notes)
    return 0


def who(
    root: Root,
    /,
    *,
    day: Annotated[date, Parameter(name="--date")],
    until: date | None = None,
    csv: Path | None = None,
    pdf: Path | None = None,
    filters: Filters = NO_FILTERS,
    today: Today = None,
    as_json: AsJson = False,
) -> int:
    """Show who works, and what is open, by the schedule in force.

    Args:
        day: The first day.
        until: The last day, if there are several.
        csv: A file for payroll, with paid hours.
        pdf: A file for the daily sheet: a page for each unit and day.
    """
    from nursesched.cli.display import say, say_json, table
    from nursesched.pipeline.answers.who import daily_sheet, open_rows, payroll_csv, shift_rows, who_works
    from nursesched.workspace.paths import Workspace

    workspace = Workspace.open(root)
    answer = who_works(workspace, workspace.today(today), filters.selection, day, until or day)
    written = [workspace.write_out(csv, payroll_csv(answer))] if csv else []
    written += [workspace.write_out(pdf, daily_sheet(workspace, answer, day))] if pdf else []
    if as_json:
        say_json({"shifts": shift_rows(answer), "open": open_rows(answer), "notes": answer.notes})
        return 0
    rows = [
        (
            d.pool,
            d.date,
            d.shift,
            d.name,
            d.employee_id,
            d.origin,
            f"Waived: {answer.waivers[d].waived_in_short}" if d in answer.waivers else "",
        )
        for d in answer.shifts
    ]
    rows += [(v.pool, v.date, v.shift, f"OPEN: {counted(v.unfilled, 'place')}", "", "", "") for v in answer.open]
    if rows and not written:
        rows.sort(key=lambda row: (row[0][:2], row[1], row[2], row[0]))
        table(("Pool", "Date", "Shift", "Name", "ID", "From", ""), ((*row[:2], row[2].name, *row[3:]) for row in rows))
    places = sum(vacancy.unfilled for vacancy in answer.open)
    say(f"{counted(len(answer.shifts), 'shift')} worked, {counted(places, 'place')} open.")
    say(*answer.notes, *(f"Wrote {path}" for path in written))
    return 0


def log(
    root: Root,
    /,
    *,
    cycle: date | None = None,
    day: Annotated[date | None, Parameter(name="--date")] = None,
    employee: str = "",
    pdf: Path | None = None,
    filters: Filters = NO_FILTERS,
    today: Today = None,
    as_json: AsJson = False,
) -> int:
    """List the journal's entries, oldest first.

    Args:
        cycle: Only those that bear on the cycle with this first day.
        day: Only those that bear on this day.
        employee: Only those about the person with this ID.
        pdf: A file for the record, with each call list as it stood.
    """
    from nursesched.cli.display import say, say_json
    from nursesched.pipeline.answers.log import entry_row, log_pdf, read_log
    from nursesched.workspace.paths import Workspace

    if cycle and day:
        raise Refused("Give --cycle or --date, not both.")
    workspace = Workspace.open(root)
    days = (cycle, workspace.choose_cycle(cycle).end) if cycle else (day, day) if day else None
    answer = read_log(workspace, now := workspace.today(today), filters.selection, days, employee)
    written = [workspace.write_out(pdf, log_pdf(workspace, now, answer))] if pdf else []
    if as_json:
        say_json({"entries": [entry_row(entry, answer.undone) for entry in answer.entries]})
        return 0
    for entry in () if written else answer.entries:
        marks = " Recorded late." * entry.late + (
            f" Undone by entry {undo}." if (undo := answer.undone.get(entry.entry)) else ""
        )
        say(f"{entry.entry}. {entry.at:%Y-%m-%d %H:%M}, {entry.by}: {entry.what}{marks}")
        say(*(f"   Waived: {text}" for text in entry.waived), *([f"   Reason: {entry.reason}"] if entry.reason else []))
    say(f"{counted(len(answer.entries), 'entry', 'entries')}.", *(f"Wrote {path}" for path in written))
    return 0
