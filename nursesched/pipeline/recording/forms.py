"""A preference form is handed in at the desk. The next run reads it with the inbox."""

from datetime import datetime
from zoneinfo import ZoneInfo

from nursesched.domain.errors import Refused
from nursesched.domain.form import DeskForm
from nursesched.pipeline.answers.forms import Form, Scores
from nursesched.reports.wording import moment
from nursesched.store.forms import add_form, has_form, latest_forms
from nursesched.store.journal import journal_file


def hand_in(form: Form, scores: Scores, *, by: str, token: str, as_of: datetime) -> None:
    """`as_of` is when the sender last saw the form. A second one with the same token is the first again."""
    cycle, who, zone = form.part.cycle, form.nurse.employee_id, form.workspace.settings.calendar.timezone
    with journal_file(form.workspace).writing() as db:
        if has_form(db, token):
            return
        if form.is_closed:
            raise Refused(
                "The schedule has been posted, so this form came too late, and was not kept. A shift that is open "
                "can still be asked for, and a manager can record a swap."
            )
        for newer in (other for other in latest_forms(db, cycle, who) if other.at > as_of and other.scores != scores):
            raise Refused(
                f"A different form came on {moment(newer.at, zone)}, after this page was opened, so this one was not "
                "kept. Its choices are still below. Hand it in again to replace the other."
            )
        add_form(db, cycle, DeskForm(who, datetime.now(ZoneInfo(zone)), scores, by), token)
