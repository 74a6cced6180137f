"""Other shifts and cycles, through the command line, and what a change of them does to a posted cycle."""

from dataclasses import replace
from datetime import timedelta

import pytest

from tests.builders import CYCLE
from tests.workspaces import CONFIG, EAST, exports, pdf_text, read_csv

SHIFTS = """
[shifts]
day = {{ code = "D", starts = "{day}", ends = "15:00" }}
evening = {{ code = "E", starts = "15:00", ends = "23:00" }}
night = {{ code = "N", starts = "23:00", ends = "07:00" }}
"""
EARLY = 'early = { code = "X", starts = "04:00", ends = "06:00", paid_hours = 1.5 }\n'
NEXT = CYCLE.after(1)


def configure(place, calendar="", more=""):
    (place.root / "nursesched.toml").write_text(CONFIG.replace("[mail]", f"{calendar}\n[mail]") + more)


def who(place, day):
    return {(row["unit"], row["shift"]): row for row in place("who", "--date", day, "--json").json["shifts"]}


def test_a_posted_cycle_keeps_its_times_and_says_what_to_do(posted):
    configure(posted, more=SHIFTS.format(day="08:00"))
    said = posted("run", "--no-pdf")
    assert "keeps what it was posted with: day (D) at 07:00–15:00" in said.text and "new name and code" in said.text
    assert "Solved 0 pools" in said.text and who(posted, "2027-02-10")["East", "day"]["starts"] == "07:00"


def test_a_new_kind_of_shift_moves_nothing_and_can_be_worked(posted):
    before, files = posted.shifts(), posted.snapshot("posted/**/*")
    configure(posted, more=SHIFTS.format(day="07:00") + EARLY)
    assert posted("tick").code == 0 and (posted.shifts(), posted.snapshot("posted/**/*")) == (before, files)
    flags = "--pool", EAST, "--date", "2027-02-20", "--shift", "X", "--employee", "006", "--reason", "an escort"
    assert posted("record shift", *flags).code == posted("post").code == 0
    assert who(posted, "2027-02-20")["East", "early"]["paid_hours"] == 1.5
    assert posted.shifts(posted.posted(2)) == before and "04:00" in pdf_text(
        posted.posted(2) / "Oak/East-RN/schedule.pdf"
    )


def test_a_change_of_length_keeps_earlier_cycles_and_rest_across_it(posted, without_documents):
    last = posted.holder(str(CYCLE.end), "evening")
    configure(posted, "weeks = 4\nblock_weeks = 1")
    short = replace(NEXT, weeks=4, block_weeks=1)
    for table, rows in exports(short).items():
        posted.write(table, rows, short)
    posted.write("demand", ["Oak,West,RN,day,1,,"], short)
    posted.write("preferences", [f"{last},{day},day,3" for day in short.dates[:2]], short)
    assert posted("tick", today=short.start - timedelta(14)).code == 0
    assert posted.shifts(posted.posted(1, short)) == {(last, str(short.dates[1]), "day")}
    assert max(row["date"] for row in read_csv(posted.posted(1, short) / "unfilled.csv")) == str(short.end)
    assert who(posted, CYCLE.end)["West", "evening"]["employee_id"] == last and posted.versions() == ["v1"]
    assert f"The cycle of {short.end + timedelta(1)}" in posted("status").text


def test_a_cycle_that_overlaps_a_posted_one_is_not_posted(posted, without_documents):
    inside = replace(CYCLE, start=CYCLE.dates[28])
    for table, rows in exports(inside).items():
        posted.write(table, rows, inside)
    posted("run", "--no-pdf")
    said = posted("post", "--cycle", inside)
    assert said.code == 2 and f"overlaps that of {CYCLE}" in said.text and posted.versions(inside) == []


@pytest.mark.parametrize("command", ["explain", "call-in"])
def test_answers_take_a_shifts_code_and_name_a_limit(fresh, command):
    limit = '[[rules.limits]]\ncode = "K"\nmost = 16\ncounts = "hours"\nper = "week"\n'
    configure(fresh, more=SHIFTS.format(day="07:00") + limit)
    assert fresh("run", "--no-pdf").code == 0
    day = next(row["date"] for row in read_csv(fresh.out / "unfilled.csv") if row["unit"] == "East")
    who_or_where = ("--employee", "002") if command == "explain" else ("--pool", EAST)
    assert "at most 16 paid hours a week" in fresh(command, *who_or_where, "--date", day, "--shift", "d").text
