"""One rotation, laid out in each of the usual ways."""

import calendar
from dataclasses import replace
from datetime import date, timedelta

import pytest

from tests.builders import CYCLE, MIXED
from tests.ingest.settled import kinds, lines, settled

DATES = CYCLE.dates
WORKED = {1: "D", 2: "N", 9: "E", 26: "D", 27: "D", 42: "N"}
CELLS = [WORKED.get(day, "") for day in range(1, 43)]
NUMBERS = list(range(1, 43))
WEEKS = [f"Week {day // 7 + 1}" * (day % 7 == 0) for day in range(42)]


def spelled(spelling, dates=DATES):
    return [f"{day:{spelling}}" for day in dates]


def grid(*headings, at=-1):
    return [*(["ID" * (row is headings[at]), *row] for row in headings), ["01", *CELLS]]


def long(head, cells):
    return [["ID", *head, "Shift"], *(["01", *cells(day - 1), shift] for day, shift in WORKED.items())]


def month(number):
    days = [date(2027, number, day) for day in range(1, calendar.monthrange(2027, number)[1] + 1)]
    return [
        ["ID", *range(1, 32)],
        ["01", *(WORKED.get((day - DATES[0]).days + 1, "") if CYCLE.holds(day) else "E" for day in days)],
    ]


def by_week(head, cells):
    return [head, *([*cells(week), *CELLS[7 * week : 7 * week + 7]] for week in range(6))]


RIGHT = {
    "dates": grid(DATES),
    "weekdays over numbers": grid([day[0] for day in spelled("%a")], NUMBERS),
    "weekdays under numbers": grid(NUMBERS, spelled("%a"), at=0),
    "dates over numbers": grid(spelled("%d %b"), NUMBERS),
    "weeks over days": grid(WEEKS, [day % 7 + 1 for day in range(42)]),
    "weeks over weekdays": grid(WEEKS, spelled("%a")),
    "both in one heading": grid([f"W{day // 7 + 1} {DATES[day]:%a}" for day in range(42)]),
    "months over their days": grid([f"{d:%B}" * (d.day == 1 or d == DATES[0]) for d in DATES], [d.day for d in DATES]),
    "months over the cycle's days": grid([f"{day:%B %Y}" for day in DATES], NUMBERS),
    "weekdays over days of the month": grid(spelled("%a"), spelled("%d")),
    "a title with its start": [["Starts on Wednesday, 7 Jan 2026"], *grid(NUMBERS)],
    "a title with a date": [["Printed", "10 Jan 2027"], *grid(NUMBERS)],
    "a row a week": by_week(["ID", "Week", *spelled("%a")[:7]], lambda week: ["01" * (not week), week + 1]),
    "a sheet a week": {f"Week {n + 1}": [["ID", *range(1, 8)], ["01", *CELLS[7 * n : 7 * n + 7]]] for n in range(6)},
    "a sheet a month": {"February 2027": month(2), "Mar": month(3)},
    "months among other words": {"2027-02": month(2), "East Mar27": month(3)},
    "a sheet twice": {"East": grid(NUMBERS), "All": grid(NUMBERS)},
    "rows by date": long(["Date"], lambda day: [DATES[day]]),
    "rows by date and weekday": long(["Date", "Day"], lambda day: [DATES[day], f"{DATES[day]:%A}"]),
    "rows by week and day": long(["Cycle Week", "Day"], lambda day: [f"Wk {day // 7 + 1}", day % 7 + 1]),
    "rows by week and weekday": long(["Week", "Day"], lambda day: [day // 7 + 1, f"{DATES[day]:%a}"]),
}
FROM_MONDAY = [day - timedelta(2) for day in DATES]
WRONG = {
    "weekdays from Monday": (grid(spelled("%a", FROM_MONDAY), NUMBERS), "rotation-weekday"),
    "weeks from Monday": (
        by_week(["ID", "Week", *spelled("%a", FROM_MONDAY)[:7]], lambda w: ["01", w + 1]),
        "rotation-weekday",
    ),
    "rows from Monday": (
        [["ID", "Week", "Day", "Shift"], *(["01", 1, day, "D"] for day in ("Mon", "Thu"))],
        "rotation-weekday",
    ),
    "dates from Monday": (grid(FROM_MONDAY, NUMBERS), "rotation-day"),
    "a day of another week": (long(["Week", "Day"], lambda day: [1, day + 1]), "rotation-day"),
    "an old sheet": ({"Now": grid(NUMBERS), "2026": [["ID", 1, 2, 3], ["01", "", "", "D"]]}, "two-rotations"),
    "each block from 1": ({name: [["ID", 1, 2], ["01", "D", ""]] for name in ("A", "B")}, "two-rotations"),
    "weekdays under any heading": (
        long(["Day", "Day Name"], lambda d: [d + 1, f"{FROM_MONDAY[d]:%a}"]),
        "rotation-weekday",
    ),
    "two rows": ([*grid(NUMBERS), ["01", "E"]], "two-rotations"),
}


@pytest.mark.parametrize("layout", RIGHT)
def test_each_layout_gives_the_same_days(tmp_path, layout):
    inbox = settled(tmp_path, {"rotations.xlsx": RIGHT[layout]})
    worked = {line for line in lines(inbox, "rotations", "employee_id day shift") if not line.endswith("off")}
    names = {shift.code: shift.name for shift in CYCLE.shifts}
    assert worked == {f"01 {day} {names[code]}" for day, code in WORKED.items()}
    assert set(kinds(inbox)) <= {"grouped"}


@pytest.mark.parametrize("layout", WRONG)
def test_what_contradicts_the_cycle_is_doubted(tmp_path, layout):
    rows, kind = WRONG[layout]
    assert f"?{kind}" in lines(settled(tmp_path, {"rotations.xlsx": rows}), "rotations", "day")


def test_the_dates_of_another_cycle_are_refused(tmp_path):
    [finding] = settled(tmp_path, {"rotations.csv": grid(CYCLE.after(-1).dates)}).findings
    assert (finding.severity, finding.kind) == ("fatal", "outside-cycle")


@pytest.mark.parametrize("title", [["Day 1 = Monday"], ["Start date:", "2027-02-01"], ["Beginning Sun 31 Jan"]])
def test_a_title_that_starts_it_on_another_weekday_is_refused(tmp_path, title):
    [finding] = settled(tmp_path, {"rotations.csv": [title, *grid(NUMBERS)]}).findings
    assert (finding.severity, finding.row, "Wednesday" in finding.problem) == ("fatal", 1, True)


def test_names_and_codes_come_before_usual_words(tmp_path):
    text = "ID,1,2,3,4,5,6\n01,AM+PM,Long Day,ln,Mornings,VAC,07:00-11:00"
    inbox = settled(tmp_path, {"rotations.csv": text}, MIXED, input={"codes": {"shift": {"VAC": ""}}})
    assert lines(inbox, "rotations", "shift") == [
        "breakfast",
        "supper",
        "long_day",
        "long_night",
        "day",
        "off",
        "breakfast",
    ]
    day, evening, night = CYCLE.shifts
    ward = replace(CYCLE, shifts=(replace(day, name="early", code="E"), replace(evening, code="L"), night))
    inbox = settled(tmp_path, {"rotations.csv": "ID,1,2,3\n01,E,Eve,D"}, ward)
    assert lines(inbox, "rotations", "shift") == ["early", "evening", "?unreadable-shift"]
