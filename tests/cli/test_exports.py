"""What exports say about time, through a run. Oak/East/RN needs one part-timer on each shift that is offered."""

import pytest

from tests.builders import CYCLE

NEXT = CYCLE.after(1)
STAFF = "employee_id,name,home,unit,designation,status,seniority_hours,hire_date,effective_date,end_date"


def export(place, staff, rotations=(), offers=(), leave=(), cycle=CYCLE):
    """`staff` gives ID, status and two dates, in order of seniority. `offers` gives ID, date and shift."""
    rows = [
        f"{who},Name{who},Oak,East,RN,{status},{9000 - int(who)},2020-01-01,{dates}"
        for who, status, dates in (row.split(",", 2) for row in staff)
    ]
    place.write("rotations", rotations, cycle)
    place.write("leave", leave, cycle)
    place.write("preferences", [f"{offer},3" for offer in offers], cycle)
    wanted = sorted({tuple(offer.split(",")[1:]) for offer in offers})
    place.write("demand", [f"Oak,East,RN,{shift},1,,{day}" for day, shift in wanted], cycle)
    place.file("staff", cycle).write_text("\n".join([STAFF, *rows]))


def run(place, cycle=CYCLE, **when):
    said = place("run", "--no-pdf", "--cycle", cycle, **when)
    assert said.code == 0, said.text
    return {",".join(shift) for shift in place.shifts(place.root / "out" / str(cycle))}


def test_leave_with_times_takes_just_the_shifts_that_it_overlaps(fresh):
    offers = [f"2,2027-02-{day},night" for day in (10, 11)] + [f"2,2027-02-{day},evening" for day in (20, 22)]
    leave = [
        "1,2027-02-11T04:00Z,2027-02-11T12:00Z,",  # the full-timer's first night, in UTC
        "2,2027-02-20 08:00,2027-02-20 15:00,",
        "2,2027-02-22 22:00,2027-02-22 23:30,",
    ]
    export(fresh, ["1,FT,,", "2,PT,,"], ["1,8,night", "1,9,night"], offers, leave)
    assert run(fresh) == {"2,2027-02-10,night", "2,2027-02-20,evening"}
    assert "only part of 2027-02-22 (Mon) evening" in fresh("validate").text


def test_nobody_works_between_leaving_and_being_rehired(fresh):
    offers = [f"1,2027-02-{day},day" for day in (10, 15, 20)]
    export(fresh, ["1,PT,,2027-02-10", "1,PT,2027-02-20,"], offers=offers)
    assert run(fresh) == {offers[0], offers[2]}


def test_rest_and_limits_hold_across_a_change_to_part_time(fresh):
    fresh.configure("[rules]\nmax_shifts_per_block = 4")
    rotation = ["1,1,day", "1,2,day", "1,3,night", "1,6,day"]  # The last is after the change.
    offers = [f"1,2027-02-{day:02},day" for day in (6, 8, 9, 17)]
    export(fresh, ["1,FT,,2027-02-05", "1,PT,2027-02-06,"], rotation, offers)
    first, second = sorted(run(fresh))
    assert (first in offers[1:3], second) == (True, offers[3])


def test_posted_shifts_hold_when_a_change_of_status_is_entered_later(fresh):
    days = ("2027-02-25,day", "2027-03-10,day")
    export(fresh, ["1,PT,,", "2,PT,,"], offers=[f"2,{day}" for day in days])
    assert run(fresh) == {f"2,{day}" for day in days}
    assert fresh("post").code == 0
    offers = [f"{who},{day}" for who in "12" for day in days]  # The senior now wants both.
    export(fresh, ["1,PT,,", "2,PT,,2027-02-28", "2,FT,2027-03-01,"], ["2,30,evening"], offers)
    assert run(fresh, today="2027-02-15") == {f"2,{days[0]}", f"1,{days[1]}"}


@pytest.mark.parametrize("previous", [[], ["3,2027-03-15,day"]], ids=["no file", "a row for somebody else"])
def test_rest_counts_the_last_cycles_rotation_and_posted_shifts(fresh, previous):
    last_night = f"{CYCLE.end},night"
    export(fresh, ["1,FT,,", "2,PT,,", "3,PT,,"], ["1,42,night"], [f"2,{last_night}"])
    fresh.write("demand", [f"Oak,East,RN,night,2,,{CYCLE.end}"])
    assert run(fresh) == {f"2,{last_night}"}
    assert fresh("post").code == 0
    export(fresh, ["1,PT,,", "2,PT,,", "3,PT,,"], offers=[f"{who},{NEXT},day" for who in "123"], cycle=NEXT)
    if previous:
        fresh.write("previous_shifts", previous, NEXT)
    assert run(fresh, NEXT, today="2027-03-01") == {f"3,{NEXT},day"}


def test_a_console_that_cannot_print_a_name(fresh):
    fresh.add("leave", "李明,2027-02-10,2027-02-11,", "001,2027-02-10,2027-02-11,")
    said = fresh.program("validate", env={"PYTHONIOENCODING": "ascii"})
    assert (said.code, "\\u674e" in said.text) == (0, True), said.text
