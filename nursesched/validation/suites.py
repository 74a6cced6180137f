"""What each table must satisfy, and what a clerk is told where it does not."""

from collections.abc import Callable
from datetime import timedelta
from functools import cache
from typing import Any

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Severity
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.table_part import Doubt
from nursesched.ingest.values.date_order import outside_cycle
from nursesched.validation.engine import Rule
from nursesched.validation.frames import Records
from nursesched.validation.gx_import import expectations as gxe
from nursesched.validation.references import CHANGING, HAND_IN_FORMS
from nursesched.validation.spans import explain_clash
from nursesched.workspace.agreement_settings import RuleSettings

_MOST_HOURS = 200_000  # more than a working life of double shifts
_MOST_STAFF = 999
_SPELLED = {"FT": "full-time", "PT": "part-time"}
KEYS = {
    "staff": ["employee_id"],
    "demand": ["home", "unit", "designation", "shift", "weekday", "date"],
    "preferences": ["employee_id", "date", "shift"],
    "tiers": ["pool_size", "rank"],
}


def suite(records: Records, cycle: Cycle, agreement: RuleSettings) -> list[Rule]:
    """For a frame as apply_suite.py prepares it, where `key` numbers the values of KEYS."""
    name = records.table.name
    rules = _types(records) + ([_unique(records)] if name in KEYS else [])
    match name:
        case "staff":
            most = {
                "seniority_hours": _MOST_HOURS,
                "max_shifts_per_block": _MOST_STAFF,
                "max_hours_per_block": 24 * cycle.block_days,
                "max_hours_per_week": 24 * 7,
            }
            rules += [_range(records, column, 0, most[column]) for column in most if records.is_given(column)]
            if records.is_given("end_date"):
                rules += [_not_before("end_date", start) for start in ("hire_date", "effective_date")]
        case "demand":
            rules += [_range(records, "required", 0, _MOST_STAFF), _weekday_of_date()]
            rules += [_dates("warning", "The row is left out; correct it if it is for this cycle.", cycle)]
        case "rotations":
            rules += [_known("error"), _range(records, "day", 1, cycle.days)]
            rules += [_status(["FT", CHANGING], "warning", "so their rotation is left out")]
        case "leave":
            rules += [_known("warning")]
        case "preferences":
            rules += [_known("error", once_per="form"), _range(records, "score", 0, 3)]
            rules += [_dates("error", "Use this cycle's form, or correct the date.", cycle)]
            rules += [_status(HAND_IN_FORMS, "warning", "so their form is left out")]
        case "previous_shifts":
            rules += [_known("warning"), *_before_cycle(cycle, agreement)]
        case "pins":
            rules += [_known("error"), _dates("error", "Correct the date, or delete the row.", cycle)]
            rules += [_status(["PT", CHANGING], "error", "and only part-timers' shifts can be pinned")]
        case "tiers":
            rules += [_range(records, "pool_size", 1, _MOST_STAFF), _range(records, "rank", 1, _MOST_STAFF)]
            rules += [_range(records, "tier", 1, len(agreement.tier_minimums)), _rank_within_pool()]
    return rules


def _types(records: Records) -> list[Rule]:
    def typed(name: str, required: bool) -> Rule:
        # An optional column may be null, but not for a cell without a reading.
        expectation = (
            gxe.ExpectColumnValuesToNotBeNull(column=name)
            if required
            else gxe.ExpectColumnValuesToBeInSet(column=f"{name}_doubted", value_set=[False])
        )
        return Rule(expectation, lambda row: _doubt(records, row, name))

    # Each rule takes time, so there is none for an optional column that is empty.
    return [
        typed(column.name, always)
        for column in records.table.columns
        if (always := column.required and not column.sometimes_blank) or records.is_given(column.name)
    ]


def _doubt(records: Records, row: Any, column: str) -> Doubt:
    doubt = records.value(row, column)
    assert isinstance(doubt, Doubt)
    return records.located(row, column, doubt)


def _range(records: Records, column: str, least: int, most: int) -> Rule:
    def explain(row: Any) -> Doubt:
        problem = f"The {column} {quoted(records.cell(row, column))} is out of range."
        return records.located(row, column, Doubt(f"range-{column}", problem, f"Enter {least} to {most:,}."))

    return Rule(gxe.ExpectColumnValuesToBeBetween(column=column, min_value=least, max_value=most), explain)


def _unique(records: Records) -> Rule:
    key = KEYS[records.table.name]

    @cache
    def rivals() -> dict[int, list[Any]]:
        by_key: dict[int, list[Any]] = {}
        frame = records.frame
        for row in frame[frame["key"].notna() & frame["key"].duplicated(keep=False)].itertuples():
            by_key.setdefault(row.key, []).append(row)
        return by_key

    def explain(row: Any) -> Doubt:
        other = next(rival for rival in rivals()[row.key] if rival.Index != row.Index)
        part = records.part(other)
        place = f"row {other.row}" + (f" of {part.sheet or part.file}" if other.part != row.part else "")
        what = " ".join(filter(None, (records.cell(row, column) for column in key)))
        columns = [column.name for column in records.table.columns]
        column = next((c for c in columns if records.value(row, c) != records.value(other, c)), columns[-1])
        here, there = (quoted(records.cell(one, column)) for one in (row, other))
        problem = f"{quoted(what)} is also in {place}, with the {column} {there} instead of {here}."
        conflict = Doubt("conflict", problem, "Correct or delete one of the two rows.")
        return explain_clash(row, other, conflict) if records.table.name == "staff" else conflict

    return Rule(gxe.ExpectColumnValuesToBeUnique(column="key"), explain)


def _at_least(larger: str, smaller: str, explain: Callable[[Any], Doubt]) -> Rule:
    expectation = gxe.ExpectColumnPairValuesAToBeGreaterThanB(
        column_A=larger, column_B=smaller, or_equal=True, ignore_row_if="either_value_is_missing"
    )
    return Rule(expectation, explain)


def _not_before(end: str, start: str) -> Rule:
    def explain(row: Any) -> Doubt:
        problem = f"The {end} {getattr(row, end):%Y-%m-%d} is before the {start} {getattr(row, start):%Y-%m-%d}."
        return Doubt("ends-before-start", problem, "Correct one of the two dates.")

    return _at_least(end, start, explain)


def _rank_within_pool() -> Rule:
    def explain(row: Any) -> Doubt:
        return Doubt("rank", f"A pool of {row.pool_size:.0f} has no rank {row.rank:.0f}.", "Correct or delete the row.")

    return _at_least("pool_size", "rank", explain)


def _weekday_of_date() -> Rule:
    def explain(row: Any) -> Doubt:
        problem = f"The date {row.date:%Y-%m-%d} is a {row.date_weekday}, but the weekday says {row.weekday}."
        return Doubt("weekday", problem, "Give either a weekday or a date.")

    expectation = gxe.ExpectColumnPairValuesToBeEqual(
        column_A="weekday", column_B="date_weekday", ignore_row_if="either_value_is_missing"
    )
    return Rule(expectation, explain)


def _between(first: int | None, last: int | None) -> Any:
    """In days from the cycle's first: GX compares numbers all at once, but dates one by one."""
    return gxe.ExpectColumnValuesToBeBetween(column="cycle_day", min_value=first, max_value=last)


def _dates(severity: Severity, remedy: str, cycle: Cycle) -> Rule:
    return Rule(_between(0, cycle.days - 1), lambda row: outside_cycle(row.date, cycle, remedy), severity)


def _before_cycle(cycle: Cycle, agreement: RuleSettings) -> list[Rule]:
    """As far back as the previous cycle or, if that is further, as any limit reaches."""
    days = max(cycle.days, *(limit.reach for own in agreement.designations for limit in agreement.policy(own).limits))
    remedy = f"List the shifts worked from {cycle.start - timedelta(days)} to {cycle.start - timedelta(1)}."

    def explain(fault: str) -> Callable[[Any], Doubt]:
        return lambda row: Doubt("outside-cycle", f"The date {row.date:%Y-%m-%d} {fault}.", remedy)

    return [
        Rule(_between(None, -1), explain("is not before this cycle")),
        Rule(_between(-days, None), explain("is older than the previous cycle, and is left out"), "warning"),
    ]


def _known(severity: Severity, once_per: str = "") -> Rule:
    def explain(row: Any) -> Doubt:
        if row.staff_name:
            return Doubt("left-out", f"{row.staff_name} ({row.employee_id}) is not scheduled.", "Delete the row.")
        problem = f"The employee_id {quoted(row.employee_id)} is not in the staff file."
        remedy = "Correct the ID, or add them to the staff file (with an end_date if they left), or delete the rows."
        if severity == "warning":
            remedy = "The row is left out. Correct the ID unless they work in another department."
        return Doubt("unknown-employee", problem, remedy)

    expectation = gxe.ExpectColumnPairValuesToBeEqual(
        column_A="employee_id", column_B="staff_id", ignore_row_if="either_value_is_missing"
    )
    return Rule(expectation, explain, severity, once_per)


def _status(statuses: list[str], severity: Severity, fault: str) -> Rule:
    def explain(row: Any) -> Doubt:
        problem = f"{row.staff_name} ({row.employee_id}) is {_SPELLED.get(row.staff_status, 'casual')}, {fault}."
        return Doubt("wrong-status", problem, "Check the ID, and the status in the staff file.")

    expectation = gxe.ExpectColumnValuesToBeInSet(column="staff_status", value_set=statuses)
    return Rule(expectation, explain, severity, once_per="employee_id")
