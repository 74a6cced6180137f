"""Blank preference forms: writing them, mailing them, and reminding those who have not returned one."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from nursesched.delivery.letter import Letter
from nursesched.domain.finding import Finding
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
    """For these pools' part-timers, and the casuals who may work in them. Returns how many were written."""
    folder, written = forms_folder(state), 0
    chosen = {one for key in keys for one in (key, key.cover)}
    for pool, nurse in state.form_holders:
        if pool.key in chosen and not (only_new and (folder / _file_name(nurse)).exists()):
            [(name, data)] = _form(state, pool, nurse).items()
            write_whole(folder / name, data)
            written += 1
    return written


def _wrong_forms(state: CycleState) -> dict[str, Finding]:
    """By sender: a form that was set aside."""
    findings = state.load.findings if state.load else ()
    return {finding.employee_id: finding for finding in findings if finding.kind == "form-of-another-cycle"}


def reminder_notices(state: CycleState) -> list[Notice]:
    dates, missing, wrong = _milestones(state), state.without_forms(), _wrong_forms(state)
    if not missing or not (number := dates.reminder_due(state.today)):
        return []
    lines = [
        f"{pool.key}: {nurse.name} (ID {nurse.employee_id}), form {nurse.form}"
        + (f"; {found.place} is for another cycle" if (found := wrong.get(nurse.employee_id)) else "")
        for pool, nurse in missing
    ]
    subject = f"{counted(len(missing), 'form')} missing, due on {dates.forms_due}"
    return [Notice(str(number), subject, "\n".join(lines))]


def form_letters(state: CycleState) -> Iterator[Letter]:
    """The form is version 0 of one item, and the reminders, which carry it again, are versions 1 and 2."""
    dates, addresses, wrong_forms = _milestones(state), nurse_addresses(state), _wrong_forms(state)
    number, sent, cycle = dates.reminder_due(state.today), delivered(state.workspace, state.cycle), state.cycle
    desk = state.workspace.settings.desk_url
    for pool, nurse in state.without_forms():
        address, item = addresses.get(nurse.employee_id), f"form {nurse.employee_id}"
        if address is None or state.posted.keys() >= {*(state.pools_of(pool.key) if pool.key.is_cover else [pool.key])}:
            continue
        wrong, reminder = wrong_forms.get(nurse.employee_id), (address, item) in sent
        # One whose form was set aside is told at once, as they think that it has come.
        items = {item: number} | ({f"wrong {item}": 0} if wrong else {})
        if all(sent.get((address, one), -1) >= version for one, version in items.items()):
            continue
        opening = "Please send again: your" if wrong else "Reminder: your" if reminder else "Your"
        about = {"name": nurse.name, "carried": nurse.form == "carried", "reminder": reminder, "wrong": wrong}
        body = render("mail/form.txt", cycle=cycle, due=dates.forms_due, today=state.today, desk=desk, **about)
        subject = f"{opening} preference form for the cycle of {cycle}"
        yield Letter(address, subject, body, items, partial(_form, state, pool, nurse))
