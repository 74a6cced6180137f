"""Blank preference forms: writing them, mailing them, and reminding those who have not returned one."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from nursesched.delivery.letter import Letter
from nursesched.domain.pool import Nurse, Pool, PoolKey
from nursesched.domain.text import counted, safe_name
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.milestones import Milestones
from nursesched.pipeline.telling.letters import delivered, nurse_addresses
from nursesched.reports.templating import render
from nursesched.store.history import Notice
from nursesched.workspace.files import write_whole


def forms_folder(state: CycleState) -> Path:
    return state.workspace.out(state.cycle) / "forms"


def _milestones(state: CycleState) -> Milestones:
    return Milestones.of(state.cycle, state.workspace.settings.calendar)


def _form(state: CycleState, pool: Pool, nurse: Nurse) -> dict[str, bytes]:
    from nursesched.reports.sheets.form import form_workbook

    seniority, edition = state.workspace.settings.rules.seniority, state.workspace.edition(state.cycle)
    return {_file_name(nurse): form_workbook(pool, nurse, _milestones(state).forms_due, seniority, edition)}


def _file_name(nurse: Nurse) -> str:
    return f"{safe_name(nurse.employee_id)}.xlsx"


def write_forms(state: CycleState, keys: Iterable[PoolKey], *, only_new: bool = False) -> int:
    """Returns how many were written."""
    folder, written = forms_folder(state), 0
    for pool in (state.pools[key] for key in keys if key in state.pools):
        for nurse in pool.nurses:
            if not (only_new and (folder / _file_name(nurse)).exists()):
                [(name, data)] = _form(state, pool, nurse).items()
                write_whole(folder / name, data)
                written += 1
    return written


def reminder_notices(state: CycleState) -> list[Notice]:
    dates, missing = _milestones(state), state.without_forms()
    if not missing or not (number := dates.reminder_due(state.today)):
        return []
    lines = [f"{pool.key}: {nurse.name} (ID {nurse.employee_id}), form {nurse.form}" for pool, nurse in missing]
    subject = f"{counted(len(missing), 'form')} missing, due on {dates.forms_due}"
    return [Notice(str(number), subject, "\n".join(lines))]


def form_letters(state: CycleState) -> Iterator[Letter]:
    """The form is version 0 of one item, and the reminders, which carry it again, are versions 1 and 2."""
    dates, addresses = _milestones(state), nurse_addresses(state)
    number, sent = dates.reminder_due(state.today), delivered(state.workspace, state.cycle)
    for pool, nurse in state.without_forms():
        address, item = addresses.get(nurse.employee_id), f"form {nurse.employee_id}"
        if address is None or pool.key in state.posted or (had := sent.get((address, item), -1)) >= number:
            continue
        subject = f"{'Reminder: your' if had >= 0 else 'Your'} preference form for the cycle of {state.cycle}"
        about = {"name": nurse.name, "carried": nurse.form == "carried", "reminder": had >= 0}
        body = render("mail/form.txt", cycle=state.cycle, due=dates.forms_due, today=state.today, **about)
        yield Letter(address, subject, body, {item: number}, partial(_form, state, pool, nurse))
