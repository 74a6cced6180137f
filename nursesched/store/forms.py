"""The forms that were handed in at the desk. They lie in the journal's file, and like its entries are only added."""

import json
from datetime import date, datetime

from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.domain.form import DeskForm
from nursesched.store.sqlite_file import Session


def add_form(db: Session, cycle: Cycle, form: DeskForm, token: str) -> None:
    scores = to_json([(*when, score) for when, score in sorted(form.scores.items())])
    about = {"employee_id": form.employee_id, "at": form.at.isoformat(), "keyed_by": form.by}
    db("add_form", cycle=str(cycle), **about, token=token or None, scores=scores)


def has_form(db: Session, token: str) -> bool:
    return bool(db("form_with_token", token=token))


def latest_forms(db: Session, cycle: Cycle, employee_id: str | None = None) -> list[DeskForm]:
    """Without the scores of a shift that the cycle has since lost."""
    days = {str(day): day for day in cycle.dates}

    def scores(text: str) -> dict[tuple[date, str], int]:
        return {(days[day], name): score for day, name, score in json.loads(text) if day in days and cycle.shift(name)}

    rows = db("latest_forms", cycle=str(cycle), employee_id=employee_id)
    return [DeskForm(who, datetime.fromisoformat(at), scores(text), by) for who, at, text, by in rows]


def form_times(db: Session, cycle: Cycle) -> dict[str, datetime]:
    """By employee ID: when their last came."""
    return {who: datetime.fromisoformat(at) for who, at in db("form_times", cycle=str(cycle))}
