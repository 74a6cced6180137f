"""Commands that add an entry to the journal. They take no lock and start no server."""

import shlex
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime
from typing import TYPE_CHECKING, Annotated

from cyclopts import App, Parameter

from nursesched.cli.options import NO_FILTERS, AsJson, Day, Employee, Filters, Root, ShiftName, Today
from nursesched.domain.journal import Outcome

if TYPE_CHECKING:
    from nursesched.pipeline.recording.recorder import Receipt, Recorder

record = App(name="record", help="Record what happens after posting. An entry is in force at once.")
_LISTED_OPENINGS = 3


@Parameter(name="*")
@dataclass(frozen=True)
class Signed:
    by: Annotated[str, Parameter(help="Who records it. Otherwise the login name.")] = ""
    reason: Annotated[str, Parameter(help="Why. An entry that breaks a rule needs one.")] = ""
    today: Today = None
    as_json: AsJson = False


_UNSIGNED = Signed()


def _say_what_next(recorder: "Recorder", receipt: "Receipt") -> None:
    from nursesched.cli.display import say
    from nursesched.cli.in_force import say_call_list
    from nursesched.pipeline.answers.call_in import call_list

    entry, timeline = receipt.entry, receipt.timeline
    filled = {duty.place for duty in entry.gives}
    opened = [duty.place for duty in entry.takes if duty.place not in filled]
    say(*(f"  Taken off: {duty.name}, {duty} in {duty.pool}" for duty in entry.takes if duty.place in opened))
    if entry.pool and entry.outcome and not filled:
        opened = [(entry.date, entry.shift, entry.pool)]
    lists = (
        (place, call_list(timeline, place[2], *place[:2]))
        for place in opened[:_LISTED_OPENINGS]
        if place[0] >= recorder.today
    )
    for (day, shift, key), answer in (pair for pair in lists if pair[1].unfilled):
        say("")
        say_call_list(answer)
        words = (
            "record",
            "offer",
            str(recorder.workspace.root),
            "--pool",
            str(key),
            "--date",
            str(day),
            "--shift",
            shift,
        )
        say("", f"For each call: nursesched {shlex.join(words)} --employee ID --outcome accepted|declined|no-answer")
        break


def _record(root: Root, signed: Signed, add: Callable[["Recorder"], "Receipt"]) -> int:
    began = datetime.now(UTC)
    from nursesched.cli.display import say, say_json
    from nursesched.pipeline.answers.log import entry_row
    from nursesched.pipeline.recording.recorder import Recorder
    from nursesched.pipeline.telling.at_once import tell_at_once
    from nursesched.workspace.lock import user_name
    from nursesched.workspace.paths import Workspace

    workspace = Workspace.open(root)
    by = " ".join(signed.by.split()) or user_name()
    receipt = add(recorder := Recorder(workspace, workspace.today(signed.today), by, signed.reason, as_of=began))
    entry = receipt.entry
    if not signed.as_json:
        say(f"Entry {entry.entry}{', recorded late' * entry.late}: {entry.what}")
        say(*(f"  Waived: {text}" for text in entry.waived))
        _say_what_next(recorder, receipt)
    notes = [*receipt.notes, *tell_at_once(receipt.timeline, entry)]
    if signed.as_json:
        say_json(entry_row(entry, {}) | {"notes": notes})
    else:
        say(*notes)
    return 0


@record.command(sort_key=1)
def absence(
    root: Root,
    /,
    *,
    employee: Employee,
    day: Annotated[date, Parameter(name="--date")],
    until: date | None = None,
    shift: str = "",
    signed: Signed = _UNSIGNED,
) -> int:
    """Somebody is away. Their shifts open, and the first one's call list is shown.

    Args:
        day: The first day away.
        until: The last day away, if there are several.
        shift: Only this shift of each day.
    """
    from nursesched.pipeline.recording.absences import record_absence

    return _record(root, signed, lambda recorder: record_absence(recorder, employee, day, until, shift))


@record.command(sort_key=2)
def departure(
    root: Root,
    /,
    *,
    employee: Employee,
    day: Annotated[date, Parameter(name="--date", help="Their last day.")],
    signed: Signed = _UNSIGNED,
) -> int:
    """Somebody leaves. Their later shifts open, in every cycle."""
    from nursesched.pipeline.recording.absences import record_departure

    return _record(root, signed, lambda recorder: record_departure(recorder, employee, day))


@record.command(sort_key=3)
def offer(
    root: Root,
    /,
    *,
    day: Day,
    shift: ShiftName,
    employee: Employee,
    outcome: Outcome,
    filters: Filters = NO_FILTERS,
    signed: Signed = _UNSIGNED,
) -> int:
    """One call for a shift of one pool, and its answer.

    Args:
        outcome: What they said. "accepted" gives them the shift.
    """
    from nursesched.pipeline.recording.filling import record_offer
    from nursesched.pipeline.state.timeline import pool_on

    def add(recorder: "Recorder") -> "Receipt":
        return record_offer(
            recorder, pool_on(recorder.workspace, filters.selection, day), day, shift, employee, outcome
        )

    return _record(root, signed, add)


@record.command(name="shift", sort_key=4)
def worked(
    root: Root,
    /,
    *,
    day: Day,
    shift: ShiftName,
    employee: Employee = "",
    agency: str = "",
    filters: Filters = NO_FILTERS,
    signed: Signed = _UNSIGNED,
) -> int:
    """Somebody works a shift of one pool: of any status, and from any unit of the home.

    Args:
        agency: Its name, in place of --employee.
    """
    from nursesched.pipeline.recording.filling import record_shift
    from nursesched.pipeline.state.timeline import pool_on

    def add(recorder: "Recorder") -> "Receipt":
        return record_shift(recorder, pool_on(recorder.workspace, filters.selection, day), day, shift, employee, agency)

    return _record(root, signed, add)


@record.command(sort_key=5)
def swap(
    root: Root,
    /,
    *,
    employee: Employee,
    day: Day,
    other: Annotated[str, Parameter(name="--with")],
    for_date: date | None = None,
    shift: str = "",
    for_shift: str = "",
    signed: Signed = _UNSIGNED,
) -> int:
    """A shift is handed over, or two are exchanged.

    Args:
        other: The ID of who takes it.
        for_date: The date of the shift that they give in return.
        shift: Which, where the employee has two on that date.
        for_shift: Likewise, of the shift in return.
    """
    from nursesched.pipeline.recording.swaps import record_swap

    return _record(
        root, signed, lambda recorder: record_swap(recorder, employee, day, other, for_date, shift, for_shift)
    )


@record.command(sort_key=6)
def undo(root: Root, /, *, entry: int, signed: Signed = _UNSIGNED) -> int:
    """Take an entry back, unless a later one rests on it.

    Args:
        entry: Its number, as `log` shows it.
    """
    from nursesched.pipeline.recording.undoing import record_undo

    return _record(root, signed, lambda recorder: record_undo(recorder, entry))
