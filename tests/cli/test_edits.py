"""`check` and `post --assignments`."""

import re

import pytest

from nursesched.domain.pool import PoolKey
from nursesched.pipeline.posting.held_back import edited_in_place
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.workspace.paths import Workspace
from tests.builders import CYCLE
from tests.workspaces import EAST, WEST, body, pdf_text


def ana_to_cy(place):
    """Gives one of Ana's shifts to Cy, which leaves Ana under the minimum."""
    shift = min(shift for shift in place.shifts() if shift[0] == "001")
    return (place.shifts() - {shift}) | {("003", *shift[1:])}, shift[1]


@pytest.mark.parametrize("name", ["assignments.csv", "Oak/East-RN/schedule.xlsx"])
def test_the_drafts_own_files_pass(drafted, name):
    said = drafted("check", "--assignments", drafted.out / name, "--json")
    assert said.code == 0 and said.json["pools"] == ([EAST, WEST] if name.endswith("csv") else [EAST])


def test_a_breach_names_nurse_date_and_rule_and_who_should_have_had_the_shift(drafted):
    shifts, day = ana_to_cy(drafted)
    said = drafted("check", "--assignments", drafted.edited(shifts))
    assert said.code == 1 and "Rule 1A" in said.text and f"Ana (rank 1, delta -1) should have had {day}" in said.text


def test_an_open_shift_that_somebody_could_work_is_a_warning(posted):
    shifts = posted.shifts() - {(posted.holder("2027-02-17"), "2027-02-17", "day")}
    said = posted("check", "--assignments", posted.edited(shifts))
    assert said.code == 0 and "Warning: Open shift: 2027-02-17 (Wed) day" in said.text


def test_check_sees_leave_that_no_run_has_read(posted):
    posted.add("leave", f"{posted.holder('2027-02-17')},2027-02-17,2027-02-17,approved")
    said = posted("check", "--assignments", posted.posted(1) / "assignments.csv", "--json")
    assert said.code == 1 and [breach["rule"] for breach in said.json["breaches"]] == ["leave"]


def test_overbooking_rest_and_days_gone_by_are_never_waived(posted):
    doubled = posted.edited(posted.shifts() | {(posted.holder("2027-02-17"), "2027-02-17", "evening")})
    said = posted("post", "--assignments", doubled, "--reason", "we need it")
    assert said.code == 2 and "Overbooking" in said.text and "rest" in said.text
    said = posted("post", "--assignments", posted.edited(ana_to_cy(posted)[0]), "--reason", "late", today="2027-03-01")
    assert said.code == 2 and "Days gone by" in said.text and posted.versions() == ["v1"]


def test_a_waived_edit_is_recorded_survives_later_runs_and_is_never_optimal(posted):
    shifts, _ = ana_to_cy(posted)
    east = posted.edited(shift for shift in shifts if shift[0] <= "003")
    said = posted("post", "--assignments", east)
    assert said.code == 2 and "--reason" in said.text

    assert posted("post", "--assignments", east, "--reason", "a voluntary swap", "--by", "The manager").code == 0
    assert posted.shifts(posted.posted(2)) == posted.shifts() == shifts
    report = pdf_text(posted.posted(2) / "Oak/East-RN/compliance.pdf")
    assert all(words in report for words in ("a voluntary swap", "The manager", "Rule 1A"))
    assert posted("check", "--assignments", east).code == 0

    posted.add("preferences", "003,2027-03-01,night,1")
    assert "Solved 1 pool" in posted("run", "--no-pdf").text and posted.shifts() == shifts
    assert [(row["status"], row["method"]) for row in posted.pools().values()] == [
        ("feasible", "edited"),
        ("optimal", "optimal"),
    ]


def without(place, day):
    return place.shifts(place.posted(1)) - {(who, day, "day") for who in ("001", "002", "003")}


def test_a_file_from_an_older_version_or_with_only_its_changes_needs_force(posted):
    assert posted("post", "--assignments", posted.edited(without(posted, "2027-02-17"))).code == 0
    for shifts, said in (
        (without(posted, "2027-03-01"), "older version"),
        ([min(posted.shifts())], "takes away 40 of 41"),
    ):
        answer = posted("post", "--assignments", posted.edited(shifts), "--reason", "because")
        assert answer.code == 2 and said in answer.text and posted.versions() == ["v1", "v2"]


def test_check_lists_all_that_posting_a_stale_copy_would_change(posted):
    posted("post", "--assignments", posted.edited(without(posted, "2027-02-17")))
    stale = posted.edited(without(posted, "2027-03-01"))
    listed = re.findall(r"Change: (.*)", posted("check", "--assignments", stale).text)
    made = re.findall(f"  {EAST}, (.*)", posted("post", "--assignments", stale, "--force").text)
    assert listed == made and len(made) == 2


@pytest.mark.parametrize("of_the_draft", [False, True])
def test_an_edit_beside_a_waiting_revision_loses_no_fill_and_takes_no_credit_for_one(posted, of_the_draft):
    posted.add("demand", "Oak,East,RN,day,2,,2027-02-10")
    posted("run", "--no-pdf")
    fill = posted.shifts() - posted.shifts(posted.posted(1))
    shifts = without(posted, "2027-03-01") | (fill if of_the_draft else set())
    said = posted("post", "--assignments", posted.edited(shifts))
    assert said.code == 0 and said.text.count("edited by a manager") == 1
    assert "fills open demand" in said.text and ("still waits" in said.text) != of_the_draft
    assert posted.shifts(posted.posted(2)) == shifts
    assert posted("status", "--json").json["pools"][0]["unposted_changes"] != of_the_draft
    assert "Now open: 2027-03-01 (Mon) day" in body(posted.mail("east@example.org")[1])
    assert sum(day == "2027-02-10" and shift == "day" for _, day, shift in posted.shifts()) == 2


def test_an_edit_saved_in_place_holds_back_its_pool(drafted):
    path = drafted.out / "assignments.csv"
    path.write_text(path.read_text() + "\n")
    assert (
        edited_in_place(CycleState.read(Workspace.open(drafted.root), CYCLE, CYCLE.start), [PoolKey(*EAST.split("/"))])
        == {}
    )
    drafted.edited(ana_to_cy(drafted)[0]).replace(path)
    said = drafted("post")
    assert said.code == 2 and "assignments.csv has been edited" in said.text
    assert drafted("tick").code == 1
    assert {who for who, *_ in drafted.shifts(drafted.posted(1))} == {"004", "005"}


def test_a_plain_run_withdraws_a_forced_revision(posted):
    posted.drop("preferences", "001")
    posted("run", "--force", "--no-pdf")
    assert posted.shifts() != posted.shifts(posted.posted(1))
    posted("run", "--no-pdf")
    assert posted.shifts() == posted.shifts(posted.posted(1))


def test_a_shift_that_a_manager_took_from_a_nurse_is_not_handed_back(posted):
    taken = (posted.holder("2027-02-17"), "2027-02-17", "day")
    assert posted("post", "--assignments", posted.edited(posted.shifts() - {taken})).code == 0
    posted("run", "--no-pdf", "--time-limit", "10")
    assert posted.holder("2027-02-17") != taken[0]
