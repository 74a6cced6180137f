"""Commands that only answer. They take no lock and start no server."""

from datetime import date
from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter

from nursesched.cli.options import DEFAULT_WHEN, NO_FILTERS, AsJson, Filters, Flag, Root, When
from nursesched.domain.cycle import SHIFTS, Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.text import counted, listed

Shift = Literal["day", "evening", "night"]
Day = Annotated[date, Parameter(name="--date", help="The date on which the shift starts.")]


def _slot(cycle: Cycle, day: date, shift: str) -> int:
    if not cycle.start <= day <= cycle.end:
        raise Refused(f"{day} is not in the cycle of {cycle}, which ends on {cycle.end}. Leave out --cycle.")
    return cycle.slot(day, shift)


def status(root: Root, /, *, when: When = DEFAULT_WHEN, filters: Filters = NO_FILTERS, as_json: AsJson = False) -> int:
    """Show each pool's state and error, missing forms, and what is due next."""
    from nursesched.cli.display import say, say_json, table
    from nursesched.pipeline.answers.status import status
    from nursesched.pipeline.state.cycle_state import CycleState
    from nursesched.pipeline.telling.notices import other_cycle_lines
    from nursesched.workspace.paths import Workspace

    workspace = Workspace.open(root)
    today, calendar = workspace.today(when.today), workspace.settings.calendar
    if (
        when.cycle
        or any(map(workspace.inbox_files, workspace.cycles()))
        or not (calendar.first_cycle or workspace.cycles())
    ):
        cycle = workspace.choose_cycle(when.cycle)
    else:
        cycle = max(workspace.first_cycle(), workspace.cycle_of(today))
    state = CycleState.read(workspace, cycle, today)
    answer = status(state, filters.selection.choose(state.keys) if state.load else [])
    if as_json:
        say_json(answer)
        return 0
    when.say_which(workspace, cycle)
    posted = f"posted as version {answer.posted_version}" if answer.posted_version else "not posted"
    say(f"Cycle of {cycle} to {cycle.end}: {posted if state.load else 'not run yet'}.")
    if answer.held_by:
        say(f"At work now: {answer.held_by}.")
    if answer.inbox_changed:
        say("The inbox has changed since the last run.")
    names, rows = [f"{p.home}/{p.unit}/{p.designation}" for p in answer.pools], []
    for name, p in zip(names, answer.pools, strict=True):
        note = "needs a run" if p.stale else "revision waits for `post`" if p.unposted_changes else ""
        filled = "" if p.error else f"{p.filled} of {p.demand}"
        rows.append((name, p.status, filled, p.preference, p.posted_version and f"v{p.posted_version}", note))
    if rows:
        table(("Pool", "Status", "Filled", "Score", "Posted", ""), rows)
    for name, p in zip(names, answer.pools, strict=True):
        if p.error and not p.stale:
            say(f"{name} failed: {p.error}", f"  {p.remedy}")
    say(*(f"Error: {error}" for error in answer.errors))
    if answer.missing_forms:
        say(f"{counted(len(answer.missing_forms), 'form')} not returned:")
        table(("ID", "Name", "Pool", "Form"), (tuple(vars(form).values()) for form in answer.missing_forms), "  ")
    if answer.undelivered:
        say(f"Mail not yet delivered to {listed(answer.undelivered)}.")
    say(f"Due next: {answer.due_next}", *other_cycle_lines(state))
    return 0


def check(
    root: Root,
    /,
    *,
    assignments: Path,
    when: When = DEFAULT_WHEN,
    filters: Filters = NO_FILTERS,
    as_json: AsJson = False,
) -> int:
    """Judge a schedule that a manager edited.

    Args:
        assignments: An assignments.csv, or a pool's schedule.xlsx.
    """
    from nursesched.cli.display import say, say_json
    from nursesched.pipeline.posting.edits import judge_file
    from nursesched.pipeline.state.cycle_state import CycleState

    state = CycleState.read_current(*when.open(root, quiet=as_json))
    judged, cycle = judge_file(state, assignments, filters.selection), state.cycle
    found = {
        kind: [
            {"pool": str(edit.pool.key), "rule": b.rule, "employee_id": b.employee_id, "text": b.text}
            | {"shifts": [{"date": cycle.date_of(slot), "shift": SHIFTS[slot % 3]} for slot in b.slots]}
            | {"waivable": b.waivable}
            for edit in judged
            for b in getattr(edit.verdict, kind)
        ]
        for kind in ("breaches", "warnings")
    }
    breaches, warnings = found["breaches"], found["warnings"]
    if as_json:
        say_json({"cycle": cycle.start, "pools": [str(edit.pool.key) for edit in judged], **found})
        return 1 if breaches else 0
    for edit in judged:
        changes = edit.moved if edit.key in state.posted else edit.changes
        if changes or edit.doubt or edit.verdict.breaches or edit.verdict.warnings:
            say(f"{edit.key}: {edit.doubt}", *(f"  Change: {change.spell(cycle)}" for change in changes))
            say(
                *(f"  Breach: {b.text}" for b in edit.verdict.breaches),
                *(f"  Warning: {w.text}" for w in edit.verdict.warnings),
            )
    say(
        f"Checked {counted(len(judged), 'pool')}: {counted(len(breaches), 'breach', 'breaches')}, "
        f"{counted(len(warnings), 'warning')}."
    )
    if breaches and all(breach["waivable"] for breach in breaches):
        say("`post --assignments FILE --reason TEXT` can waive these.")
    return 1 if breaches else 0


def explain(
    root: Root,
    /,
    *,
    employee: str,
    day: Annotated[date | None, Parameter(name="--date")] = None,
    shift: Shift | None = None,
    draft: Flag = False,
    when: When = DEFAULT_WHEN,
    as_json: AsJson = False,
) -> int:
    """Say why a nurse got, or did not get, shifts.

    Args:
        employee: Their ID.
        day: Explain this date's shifts.
        shift: Only this one of them.
        draft: Go by the draft, although there is a posting.
    """
    from nursesched.cli.display import say, say_json
    from nursesched.pipeline.answers.explain import explain
    from nursesched.pipeline.state.cycle_state import CycleState

    if shift and not day:
        raise Refused("--shift needs --date.")
    workspace, cycle, today = when.open(root, day, quiet=as_json)
    slots = [_slot(cycle, day, name) for name in ([shift] if shift else SHIFTS)] if day else []
    answer = explain(CycleState.read(workspace, cycle, today), employee, slots, draft=draft)
    if as_json:
        say_json(answer)
    else:
        say(f"Cycle of {cycle}, {answer.source}.", *answer.sentences)
    return 0


def call_in(
    root: Root,
    /,
    *,
    day: Day,
    shift: Shift,
    filters: Filters = NO_FILTERS,
    when: When = DEFAULT_WHEN,
    as_json: AsJson = False,
) -> int:
    """List whom to phone for a shift of one pool, in order.

    Args:
        shift: The shift to fill.
    """
    from nursesched.cli.display import say, say_json, table
    from nursesched.pipeline.answers.call_in import call_list
    from nursesched.pipeline.state.cycle_state import CycleState

    workspace, cycle, today = when.open(root, day)
    slot, state = _slot(cycle, day, shift), CycleState.read_current(workspace, cycle, today)
    keys = filters.selection.choose(state.keys)
    if len(keys) != 1:
        raise Refused(f"Name one pool, as in --pool {str(keys[0]) if keys else 'HOME/UNIT/DESIGNATION'!r}.")
    answer = call_list(state, keys[0], slot)
    if as_json:
        say_json(answer)
        return 0
    say(f"{answer.pool}, {answer.shift}, by the {answer.source}.")
    say(f"On the shift: {listed(answer.holders) or 'nobody'}. {counted(answer.unfilled, 'open place')}.")
    for number, group in enumerate(answer.groups, 1):
        say("", f"{number}. {group.label}{':' if group.nurses else ': nobody.'}")
        rows = [
            (
                c.name,
                c.employee_id,
                c.phone or "no number",
                c.unit,
                "yes" if c.offered else "no",
                f"{c.shifts_in_block} (minimum {c.minimum})",
                listed(c.limits),
            )
            for c in group.nurses
        ]
        if rows:
            table(("Name", "ID", "Phone", "Unit", "Offered", "Shifts in block", ""), rows, "   ")
    say(*answer.notes)
    return 0
