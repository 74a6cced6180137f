"""Preference forms that are valid, but probably not what was meant."""

from collections.abc import Iterator
from pathlib import PurePosixPath

import pandas as pd

from nursesched.domain.finding import Finding
from nursesched.domain.text import listed
from nursesched.ingest.columns import POOL_COLUMNS
from nursesched.ingest.files.sheet import quoted
from nursesched.validation.checked import Checked

_NEARLY_ALL = 0.9
_FEWEST_TO_JUDGE = 10  # somebody who offers a handful of shifts may well want them all alike


def form_warnings(checked: Checked) -> list[Finding]:
    return [*checked.news(*_flat(checked), *_lacking_shifts(checked)), *_misfiled(checked), *_of_leavers(checked)]


def _flat(checked: Checked) -> Iterator[Finding]:
    frame = checked["preferences"]
    counts = pd.DataFrame({"offered": frame["score"] > 0, "top": frame["score"] == 3}).groupby(frame["employee_id"])
    for row in frame.drop_duplicates("employee_id").join(counts.sum(), on="employee_id").itertuples():
        who = f"{row.staff_name} ({row.employee_id})"
        if not row.offered:
            problem = f"The form of {who} is blank or all 0, so they get no shifts."
            yield checked.at("preferences", row, "blank-form", problem, "Ask whether they meant that.")
        elif row.offered >= _FEWEST_TO_JUDGE and row.top >= _NEARLY_ALL * row.offered:
            problem = f"{who} gave a score of 3 to {row.top} of the {row.offered} shifts that they offered."
            remedy = "That hardly says which they prefer. Ask them to use 1 and 2 as well."
            yield checked.at("preferences", row, "nearly-all-3", problem, remedy)


def _lacking_shifts(checked: Checked) -> Iterator[Finding]:
    """A grid needs a column for each shift that its people's pools need."""
    records, frame = checked.records["preferences"], checked["preferences"]
    needed = checked["demand"].query("required > 0").groupby(list(POOL_COLUMNS))["shift"].agg(set).to_dict()
    given: dict[str, set[object]] = {}
    for part in records.parts:
        given.setdefault(part.file, set()).update(part.values["shift"])
    told = set()
    for row in frame.drop_duplicates(["part", "employee_id"]).itertuples():
        part, pools = records.part(row), checked.references.pools_of(row.employee_id)
        lacking = {shift for pool in pools for shift in needed.get(pool, ())} - given[part.file]
        if lacking and "shift" in part.axes and part.rows[1:] and part.file not in told:
            told.add(part.file)
            problem = f"There is no column for the {listed(sorted(lacking))} shift, so it is read as 0."
            yield checked.at("preferences", row, "unread-column", problem, "Add one if needed.")


def _misfiled(checked: Checked) -> Iterator[Finding]:
    """A mistyped ID, or a colleague's form used as a template, would give one person's shifts to another."""
    records, people = checked.records["preferences"], checked.references.people
    firsts = records.frame.drop_duplicates("form")
    forms_in = firsts["part"].map(lambda number: records.parts[number].file).value_counts()
    remedy = "Check whose form it is, and correct the ID, the name or the file's name."
    for row in firsts.itertuples():
        file = records.part(row).file
        named = people.directory.fitting(PurePosixPath(file).stem)
        if named and row.employee_id not in named and forms_in[file] == 1:
            problem = f"The file is named for employee {named[0]}, but the form says {row.employee_id}."
            yield checked.at("preferences", row, "misfiled-form", problem, remedy, "error")
        elif isinstance(row.name, str) and people.is_other_name(row.name, row.employee_id):
            problem = f"The form says {quoted(row.name)}, but employee {row.employee_id} is {row.staff_name}."
            yield checked.at("preferences", row, "other-name", problem, remedy)


def _of_leavers(checked: Checked) -> Iterator[Finding]:
    staff, senders = checked["staff"], checked["preferences"].query("score > 0")["employee_id"].unique()
    gone = staff[staff["end_date"] < pd.Timestamp(checked.cycle.start)].sort_values("end_date")
    gone = gone[gone["employee_id"].isin(senders) & ~gone["employee_id"].isin(checked.employed["employee_id"])]
    for row in gone.drop_duplicates("employee_id", keep="last").itertuples():
        problem = f"{row.name} ({row.employee_id}) has handed in a form, but left on {row.end_date:%Y-%m-%d}."
        yield checked.at("staff", row, "form-of-a-leaver", problem, "If they are back, add a row from that date.")
