"""Forms that were handed in at the desk, as records like those of any file."""

from collections.abc import Container, Iterable
from operator import attrgetter

from nursesched.domain.finding import Finding
from nursesched.domain.form import DeskForm
from nursesched.ingest.files.sheet import Sheet
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.table_part import Part
from nursesched.ingest.values.cell_values import fill_values

DESK = "the desk"  # in place of a file's name


def desk_parts(forms: Iterable[DeskForm], lexicon: Lexicon) -> list[Part]:
    """Each person's last. It speaks for the whole cycle, so it lists every shift."""
    latest = {form.employee_id: form for form in sorted(forms, key=attrgetter("at"))}
    parts = [_part(form, row, lexicon) for row, form in enumerate(latest.values(), 1)]
    fill_values(parts, Sheet("", [], ","), lexicon.without_codes)
    return parts


def _part(form: DeskForm, row: int, lexicon: Lexicon) -> Part:
    cycle = lexicon.cycle
    scores = {(day, shift.name): 0 for day in cycle.dates for shift in cycle.shifts} | dict(form.scores)
    same = {"employee_id": form.employee_id, "submitted": form.at.isoformat(timespec="seconds"), "name": ""}
    cells = {column: [text] * len(scores) for column, text in same.items()}
    cells["date"], cells["shift"] = [str(day) for day, _ in scores], [shift for _, shift in scores]
    cells["score"] = list(map(str, scores.values()))
    return Part(DESK, "", [row] * len(scores), cells, frozenset(lexicon.table.axes))


def set_aside_strangers(parts: list[Part], staff: Container[object]) -> list[Finding]:
    """Nobody can delete a form of the desk, so one whose owner has left the staff file must hold nothing up."""
    gone = [part for part in parts if part.file == DESK and part.rows and part.values["employee_id"][0] not in staff]
    parts[:] = [part for part in parts if part not in gone]
    problem = "Employee {} handed in a form, but is not in the staff file, so it is set aside."
    remedy = "If they have not left, put them back in the staff file."
    return [
        Finding("warning", "form-of-a-leaver", problem.format(p.cells["employee_id"][0]), remedy, DESK) for p in gone
    ]
