"""`explain`, `call-in` and `status`."""

import subprocess
import sys
from datetime import date, timedelta

from tests.workspaces import EAST, WEST


def groups(place, pool, day, shift):
    answer = place("call-in", "--pool", pool, "--date", day, "--shift", shift, "--json").json
    return {group["group"]: [nurse["name"] for nurse in group["nurses"]] for group in answer["groups"]}


def first_shift(place, who):
    return min(day for holder, day, _ in place.shifts() if holder == who)


def test_explain_gives_the_standing_and_what_strict_seniority_would_give(drafted):
    answer = drafted("explain", "--employee", "2", "--json").json
    # Fourteen shifts a block: Ana's minimum of 8, then Bo's of 6.
    assert (answer["rank"], answer["tier"], answer["minimum"]) == (2, 2, 6)
    assert answer["shifts_per_block"] == answer["strict_shifts_per_block"] == [6, 6, 6]
    assert "Strict seniority" in answer["sentences"][-1] and "18 shifts" in answer["sentences"][-1]


def test_explain_says_who_holds_a_shift_and_why_they_were_ahead(posted):
    said = posted("explain", "--employee", "003", "--date", first_shift(posted, "002"), "--shift", "day").text
    assert "posted version 1" in said and "Bo (rank 2) holds it, and is ahead in the queue" in said


def test_explain_names_the_limit_in_the_way(drafted):
    said = drafted("explain", "--employee", "001", "--date", first_shift(drafted, "001"), "--shift", "evening").text
    assert "11 hours' rest" in said and "code B" in said


def test_explain_refuses_a_full_timer_a_stranger_and_another_cycles_date(drafted):
    assert "full-timer" in drafted("explain", "--employee", "006").text
    assert drafted("explain", "--employee", "777").code == 2
    assert drafted("explain", "--employee", "001", "--cycle", "2027-02-03", "--date", "2027-04-01").code == 2


def test_call_in_lists_by_next_turn_for_a_filled_shift_and_keeps_rest(posted):
    day = max(d for who, d, _ in posted.shifts() if who == "001" and d < "2027-02-17")
    found = groups(posted, EAST, day, "day")
    # Cy is still under the minimum. West's evenings, that day and the one before, are too near.
    near = {
        who
        for who, d, shift in posted.shifts()
        if shift == "evening" and d in (day, str(date.fromisoformat(day) - timedelta(1)))
    }
    assert found["offered"] == ["Cy", "Bo"] and found["not_offered"] == []
    assert set(found["other_units"]) == {name for who, name in (("004", "Di"), ("005", "Ed")) if who not in near}
    assert "555-0102" in posted("call-in", "--pool", EAST, "--date", day, "--shift", "day").text


def test_call_in_groups_and_leave_that_no_run_has_read(posted):
    day = first_shift(posted, "002")
    night = groups(posted, EAST, day, "evening")
    assert "Bo" not in str(night) and night["not_offered"] == ["Cy"]
    assert "Cy" in groups(posted, WEST, day, "evening")["other_units"]
    posted.add("leave", f"003,{day},{day},approved")
    assert "Cy" not in str(groups(posted, WEST, day, "evening"))


def test_call_in_puts_those_at_a_limit_last(posted):
    posted.configure("[rules]\nmax_shifts_per_block = 8")
    found = groups(posted, EAST, first_shift(posted, "002"), "day")
    assert found["offered"] == ["Cy"] and found["over_limit"][0] == "Ana"


def test_status_says_what_is_due_next(drafted):
    assert "Posting" in drafted("status", "--json").json["due_next"]
    drafted.add("leave", "001,2027-02-10,2027-02-10,approved")
    answer = drafted("status", "--json").json
    assert answer["inbox_changed"] and "nursesched run" in answer["due_next"]


def test_the_answers_import_none_of_the_slow_libraries(posted):
    script = """if True:
        import sys
        from nursesched.cli import main
        root, file = sys.argv[1:]
        shift = ["--date", "2027-02-10", "--shift", "day"]
        for line in (["status"], ["check", "--assignments", file], ["explain", "--employee", "1", *shift],
                     ["call-in", "--unit", "East", *shift]):
            assert main([*line, root, "--today", "2027-01-20"]) == 0
        sys.exit(", ".join({"prefect", "great_expectations", "pandas", "weasyprint"} & set(sys.modules)) or 0)
    """
    done = subprocess.run(
        [sys.executable, "-c", script, posted.root, posted.out / "assignments.csv"], capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
