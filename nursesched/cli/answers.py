"""Commands that answer on a cycle's drafts and postings. They take no lock and start no server."""

from datetime import date
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from nursesched.cli.options import DEFAULT_WHEN, NO_FILTERS, AsJson, Filters, Flag, Root, When
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.text import counted, listed
from nursesched.workspace.selection import shift_called


def _slots(cycle: Cycle, day: date, shift: str | None) -> list[int]:
    if not cycle.holds(day):
        raise Refused(f"{day} is not in the cycle of {cycle}, which ends on {cycle.end}. Leave out --cycle.")
    return [cycle.slot(day, one.name) for one in ([shift_called(cycle, shift)] if shift else cycle.shifts)]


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
    pools, rows = {str(PoolKey(p.home, p.unit, p.designation)): p for p in answer.pools + answer.cover}, []
    for name, p in pools.items():
        note = "needs a run" if p.stale else "revision waits for `post`" if p.unposted_changes else ""
        filled = "" if p.error else f"{p.filled} of {p.demand}"
        rows.append((name, p.status, filled, p.preference, p.posted_version and f"v{p.posted_version}", note))
    if rows:
        table(("Pool", "Status", "Filled", "Score", "Posted", ""), rows)
    for name, p in pools.items():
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
            {"pool": str(edit.key), "rule": b.rule, "employee_id": b.employee_id, "text": b.text}
            | {"shifts": [{"date": cycle.date_of(slot), "shift": cycle.shift_of(slot).name} for slot in b.slots]}
            | {"waivable": b.waivable}
            for edit in judged
            for b in getattr(edit.verdict, kind)
        ]
        for kind in ("breaches", "warnings")
    }
    breaches, warnings = found["breaches"], found["warnings"]
    if as_json:
        say_json({"cycle": cycle.start, "pools": [str(edit.key) for edit in judged], **found})
        return 1 if breaches else 0
    for edit in judged:
        changes = edit.moved if edit.key in state.posted else edit.changes
        if changes or edit.doubt or edit.verdict.breaches or edit.verdict.warnings:
            say(f"{edit.key}: {edit.doubt}", *(f"  Change: {change.spell(cycle)}" for change in changes))
            say(
                *(f"  Breach: {b.text}" for b in edit.verdict.breaches),
                *(f"  Warning: {w.text}" for w in edit.verdict.warnings),
            )
    pools = counted(sum(not edit.key.is_cover for edit in judged), "pool")
    say(f"Checked {pools}: {counted(len(breaches), 'breach', 'breaches')}, {counted(len(warnings), 'warning')}.")
    if breaches and all(breach["waivable"] for breach in breaches):
        say("`post --assignments FILE --reason TEXT` can waive these.")
    return 1 if breaches else 0


def explain(
    root: Root,
    /,
    *,
    employee: str,
    day: Annotated[date | None, Parameter(name="--date")] = None,
    shift: str | None = None,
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
    slots = _slots(cycle, day, shift) if day else []
    answer = explain(CycleState.read(workspace, cycle, today), employee, slots, draft=draft)
    if as_json:
        say_json(answer)
    else:
        say(f"Cycle of {cycle}, {answer.source}.", *answer.sentences)
    return 0
