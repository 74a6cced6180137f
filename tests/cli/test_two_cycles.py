"""A posted cycle and the next. The next one's forms are due on 2027-02-24, and its posting on 2027-03-03."""

import pytest

from tests.cli.test_exports import export
from tests.cli.test_tick import SECOND
from tests.workspaces import EAST, WEST, body, exports

EARLY, DUE = "2027-02-15", "2027-03-03"


@pytest.fixture
def both(posted):
    for table, rows in exports(SECOND).items():
        posted.write(table, rows, SECOND)
    return posted


def staff_with_di_leaving(day):
    return [row.replace(",,di@", f",{day},di@") for row in exports()["staff"]]


def posted_pools(place):
    return [key for key, row in place.pools(place.posted(1, SECOND)).items() if row["status"] != "failed"]


@pytest.mark.parametrize(
    ("table", "rows"),
    [("staff", staff_with_di_leaving("2027-03-16")), ("leave", ["004,2027-03-17,,approved"])],
)
def test_an_absence_entered_only_in_the_running_cycle_holds_back_that_pool_alone(both, table, rows):
    both.write(table, rows)
    said = both("tick", today=DUE)
    assert said.code == 1 and posted_pools(both) == [EAST]
    for text in (said.text, body(both.mail("operator@example.org")[0]), both("status", today=DUE).text):
        assert f"inbox/2027-02-03/{table}.csv row" in text and f"inbox/{SECOND}/{table}.csv" in text
    both.write(table, rows, SECOND)
    assert both("tick", today=DUE).code == 0
    assert ("005", "2027-03-18", "evening") in both.shifts(both.posted(2, SECOND))


def test_post_goes_by_the_other_inbox_as_it_is_now_and_only_force_passes(both):
    both("run", "--no-pdf", today=DUE)
    both.write("staff", staff_with_di_leaving("2027-03-20"))
    assert both("post", today=DUE).code == 1 and posted_pools(both) == [EAST]
    said = both("post", "--cycle", SECOND, today=DUE)
    assert said.code == 2 and "Di (ID 004) leaves on 2027-03-20" in said.text
    assert both("post", "--force", today=DUE).code == 0 and both.versions(SECOND) == ["v1", "v2"]


def test_an_absence_entered_only_in_the_next_cycle_warns_in_both(both):
    both.write("leave", ["4,2027-03-15,2027-03-20,approved", "001,2027-02-04,2027-02-05,approved"], SECOND)
    for cycle in ("2027-02-03", SECOND):
        findings = both("validate", "--cycle", cycle, "--json", today=EARLY).json["findings"]
        [found] = [finding for finding in findings if "another-cycle" in finding["kind"]]
        assert "can work on 2027-03-15 by inbox/2027-02-03/leave.csv" in found["problem"]
    assert both("tick", today=DUE).code == 0 and posted_pools(both) == [EAST, WEST]
    assert any("contradicts" in message["Subject"] for message in both.mail("operator@example.org"))


def test_an_end_date_entered_only_in_the_next_cycle_warns_in_the_running_one(both):
    both.write("staff", staff_with_di_leaving("2027-03-01"), SECOND)
    said = both("validate", "--cycle", "2027-02-03", today=EARLY)
    assert f"Di (ID 004) leaves on 2027-03-01 by inbox/{SECOND}/staff.csv row 5" in said.text


def test_a_rehire_is_no_contradiction(both):
    both.write("staff", staff_with_di_leaving("2027-03-16"))
    both.write("staff", [row.replace("2020-01-01,,di@", "2027-03-25,,di@") for row in exports()["staff"]], SECOND)
    assert "leaves on" not in both("validate", today=EARLY).text


@pytest.mark.parametrize(
    ("rows", "contradicts"),
    [
        (["1,PT,,2027-03-20", "1,FT,2027-03-21,"], False),
        (["1,PT,2027-03-21,"], False),
        (["1,PT,,2027-03-24", "1,FT,2027-03-25,"], True),
    ],
)
def test_a_change_of_status_contradicts_an_end_date_only_if_it_falls_later(fresh, rows, contradicts):
    export(fresh, ["1,PT,,2027-03-20", "2,PT,,"], offers=["1,2027-02-10,day"])
    export(
        fresh, [*rows, "2,PT,,"], ["1,30,day"] * any("FT" in row for row in rows), ["2,2027-03-18,day"], cycle=SECOND
    )
    said = fresh("validate", "--cycle", SECOND, today=EARLY)
    assert said.code == 0 and ("leaves on 2027-03-20" in said.text) == contradicts


def test_a_bare_post_does_not_publish_the_next_cycle_before_any_form_is_in(both):
    both.file("preferences", SECOND).unlink()
    said = both("post", today=EARLY)
    assert said.code == 2 and "--cycle 2027-02-03" in said.text and "nursesched run" not in said.text
    assert f"about the cycle of {SECOND}" in both("run", "--no-pdf", today=EARLY).text
    said = both("post", today=EARLY)
    assert said.code == 2 and "not due until 2027-02-24" in said.text and both.versions(SECOND) == []
    said = both("post", "--cycle", SECOND, today=EARLY)
    assert said.code == 0 and "about the cycle" not in said.text


def test_a_bare_post_applies_the_calendars_holds(drafted):
    drafted.file("preferences").unlink()
    drafted("run", "--no-pdf")
    said = drafted("post")
    assert said.code == 2 and "No preference form at all" in said.text and drafted.versions() == []


@pytest.mark.parametrize("name", ["assignments.csv", "Oak/East-RN/schedule.xlsx"])
def test_check_on_another_cycles_file_says_so_once(both, name):
    said = both("check", "--assignments", both.posted(1) / name, today=EARLY)
    assert said.code == 2 and said.text.splitlines()[1:] == [
        f"{name.rpartition('/')[2]} lists 2027-02-03 to 2027-03-16, so it is not of the cycle of {SECOND}. "
        "Name its own with --cycle 2027-02-03."
    ]
