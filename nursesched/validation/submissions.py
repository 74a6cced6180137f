"""Tells one person's forms apart, and keeps the one that counts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, tzinfo
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding, Severity
from nursesched.ingest.desk_forms import DESK
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.values.dates import ORDERS, readings
from nursesched.ingest.values.times import moment
from nursesched.validation.frames import Records
from nursesched.validation.references import HAND_IN_FORMS, References


@dataclass(frozen=True)
class _Form:
    row: Any  # its first
    first: float  # the span of slots that it speaks of
    last: float
    offers: frozenset[tuple[float, float]]  # slot and score
    sent: dict[str, datetime]  # by date order; empty without a timestamp


def number_forms(records: Records) -> None:
    """In the column `form`. The column `sheet` numbers the sheets."""
    frame = records.frame
    # In a grid of dates and shifts each row is a form. Otherwise a person's rows on one sheet, of one timestamp, are.
    by_row = np.array([len(part.axes) == 2 for part in records.parts], bool)[frame["part"]]
    sheet = pd.factorize(pd.Series([(part.file, part.sheet) for part in records.parts], dtype=object))[0][frame["part"]]
    keys = [sheet, frame["employee_id"], frame["submitted"], frame["row"].where(by_row, 0)]
    records.frame = frame.assign(sheet=sheet, form=frame.groupby(keys, dropna=False, sort=False).ngroup())


def set_aside_other_cycles(records: Records, references: References, cycle: Cycle) -> Iterator[Finding]:
    """One such form is its sender's slip. Where they all are, the wrong file is in the folder."""
    frame = records.frame
    dates = frame.groupby("form")["date"].agg(["min", "max"])
    dates = dates[(dates["max"] < pd.Timestamp(cycle.start)) | (dates["min"] > pd.Timestamp(cycle.end))]
    records.frame = frame[~frame["form"].isin(dates.index)]
    severity: Severity = "error" if records.frame.empty else "warning"
    for row in references.joined(frame.drop_duplicates("form").join(dates, "form", "inner")).itertuples():
        who = f"{row.staff_name} ({row.employee_id})" if row.staff_id else quoted(records.cell(row, "employee_id"))
        problem = (
            f"The form of {who} is for {row.min:%Y-%m-%d} to {row.max:%Y-%m-%d}, but this cycle is {cycle.start} to "
            f"{cycle.end}, so it is set aside."
        )
        remedy = "Replace it with this cycle's form."
        finding = references.finding(records, row, severity, "form-of-another-cycle", problem, remedy)
        yield replace(finding, employee_id=row.staff_id)


def keep_latest(records: Records, references: References, cycle: Cycle, date_order: str, zone: tzinfo) -> list[Finding]:
    """Drops the forms that are replaced or cannot be chosen between."""
    frame = records.frame
    senders = frame.drop_duplicates("form")[["employee_id"]]
    again = references.joined(senders[senders.duplicated()])
    several = frame[frame["employee_id"].isin(again.loc[again["staff_status"].isin(HAND_IN_FORMS), "employee_id"])]
    shift = several["shift"].map({shift.name: number for number, shift in enumerate(cycle.shifts)}).astype(float)
    several = several.assign(slot=len(cycle.shifts) * (several["date"] - pd.Timestamp(cycle.start)).dt.days + shift)
    orders = _timestamp_orders(frame, cycle, date_order)
    forms: dict[str, list[_Form]] = {}
    rows_by_form: dict[int, list[tuple[float, float]]] = {}
    for number, slot, score in zip(several["form"], several["slot"], several["score"].fillna(-1), strict=True):
        rows_by_form.setdefault(number, []).extend([] if np.isnan(slot) else [(slot, score)])
    for row in several.drop_duplicates("form").itertuples():
        scores = rows_by_form[row.form]
        days = readings(stamp := records.cell(row, "submitted"), cycle.start)
        sent = {order: moment(days[order], stamp, zone) for order in orders.get(row.sheet, ()) if order in days}
        span = (min(scores)[0], max(scores)[0]) if scores else (np.nan, np.nan)
        forms.setdefault(row.employee_id, []).append(_Form(row, *span, frozenset(s for s in scores if s[1]), sent))

    findings, dropped = [], set()
    for own in forms.values():
        for form, severity, kind, problem, remedy in _choose(own, records):
            dropped.add(form.row.form)
            if problem:
                findings.append(references.finding(records, form.row, severity, kind, problem, remedy))
    records.frame = frame[~frame["form"].isin(dropped)]
    return findings


def _timestamp_orders(frame: pd.DataFrame, cycle: Cycle, date_order: str) -> dict[int, list[str]]:
    """The orders that all timestamps of a sheet allow. Forms stamp in their own order, whatever the setting says."""
    stamps = frame[["sheet", "submitted"]].dropna().drop_duplicates()
    allowed = {}
    for number, texts in stamps.groupby("sheet")["submitted"]:
        times = [found for text in texts if (found := readings(text, cycle.start))]
        orders = [
            order for order in ORDERS if order in ("dmy", "mdy", date_order) and all(order in found for found in times)
        ]
        # No form is sent after its cycle has ended.
        orders = [order for order in orders if all(found[order] <= cycle.end for found in times)] or orders
        allowed[number] = [date_order] if date_order in orders else orders
    return allowed


def _is_later(form: _Form, other: _Form) -> bool:
    """However the timestamps are read."""
    same_sheet = form.row.part == other.row.part
    pairs = [(a, b) for o, a in form.sent.items() for p, b in other.sent.items() if o == p or not same_sheet]
    return bool(pairs) and all(mine > theirs for mine, theirs in pairs)


def _choose(forms: list[_Form], records: Records) -> Iterator[tuple[_Form, Severity, str, str, str]]:
    """Each form to drop, with what to say of it."""

    def place(form: _Form) -> str:
        part = records.part(form.row)
        return Finding("warning", "", "", "", part.file, part.sheet, None if part.file == DESK else form.row.row).place

    def overlap(one: _Form, other: _Form) -> bool:
        return one.first <= other.last and other.first <= one.last

    who = f"Employee {forms[0].row.employee_id}"
    standing: list[_Form] = []
    desk = any(records.part(form.row).file == DESK for form in forms)
    for form in reversed(forms) if desk else forms:  # The desk's comes last.
        if later := next((other for other in forms if overlap(form, other) and _is_later(other, form)), None):
            problem = f"{who} sent a later form, in {place(later)}, which replaces this one."
            yield form, "warning", "replaced-form", problem, "Delete the later one if it was sent by mistake."
        elif any(other.offers == form.offers and overlap(form, other) for other in standing):
            yield form, "warning", "", "", ""
        elif desk and not form.sent:
            problem = f"{who} also handed in a form at the desk, which replaces this one, as this has no timestamp."
            yield form, "warning", "replaced-form", problem, "If this one is the later, enter it at the desk."
        else:
            standing.append(form)
    for one, other in combinations(standing, 2):
        stamps = [records.cell(form.row, "submitted") for form in (one, other)]
        if overlap(one, other):
            problem = f"{who} has another, different form in {place(one)}, and nothing shows which is the later."
            remedy = "Delete the one that no longer counts."
            if all(stamps) and stamps[0] != stamps[1]:
                remedy += f" Or, to order {' and '.join(map(quoted, stamps))}, set date_order under [input]."
        elif stamps[0] != stamps[1] and one.row.part == other.row.part and not records.part(one.row).axes:
            problem = f"{who} also has rows of another time, from {place(one)}. These may add to them or replace them."
            remedy = "If they add up, delete the timestamp column. Otherwise delete the earlier rows."
        else:
            continue  # Each covers its own weeks.
        yield one, "error", "", "", ""
        yield other, "error", "two-forms", problem, remedy
        return
