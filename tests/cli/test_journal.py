"""Recording what happens, and what the answers, runs, postings and mail make of it."""

import shutil
from datetime import timedelta

import pytest

from nursesched.pipeline.posting import freeze
from tests.builders import CYCLE
from tests.workspaces import EAST, IDS, WEST, Place, body, command, exports, pdf_text, read_csv

DAY, NEXT, TODAY = "2027-02-10", "2027-02-11", "2027-02-09"
SECOND = CYCLE.after(1)
NAMES = {employee_id: name for name, employee_id in IDS.items()}


@pytest.fixture
def place(posted):
    def record(kind, *flags, today=TODAY):
        return posted(f"record {kind}", *flags, today=today)

    posted.record = record
    return posted


def on(place, day=DAY, shift="day", unit="East", today=TODAY):
    rows = place("who", "--date", day, "--json", today=today).json["shifts"]
    return [row["employee_id"] or row["name"] for row in rows if (row["unit"], row["shift"]) == (unit, shift)]


def shift(day=DAY, name="day", pool=EAST):
    return "--pool", pool, "--date", day, "--shift", name


def call_list(place, *flags):
    answer = place("call-in", *(flags or shift()), "--json", today=TODAY).json
    return [nurse["employee_id"] for group in answer["groups"] for nurse in group["nurses"]]


def log(place, *flags):
    return place("log", "--json", *flags).json["entries"]


def sick(place, day=DAY):
    [who] = on(place, day)
    assert place.record("absence", "--employee", who, "--date", day, "--reason", "influenza").code == 0
    return who


def filled(place):
    """A sick call, and the first on the list says yes."""
    away, first = sick(place), call_list(place)[0]
    assert place.record("offer", *shift(), "--employee", first, "--outcome", "accepted").code == 0
    return away, first


def test_a_sick_call_is_one_command_and_one_for_each_call(place):
    [away] = on(place)
    said = place.record("absence", "--employee", away.lstrip("0"), "--date", DAY, "--by", "Kim")
    first, second, *_ = order = call_list(place)
    assert said.code == 0 and "555-01" in said.text and NAMES[first] in said.text and away not in order
    assert place("who", "--date", DAY, "--json", today=TODAY).json["open"] == [
        {"home": "Oak", "unit": "East", "designation": "RN", "date": DAY, "shift": "day", "unfilled": 1}
    ]
    passing_over = place.record("offer", *shift(), "--employee", second, "--outcome", "accepted")
    assert passing_over.code == 2 and f"{NAMES[first]} comes before" in passing_over.text
    assert place.record("offer", *shift(), "--employee", first, "--outcome", "no-answer").code == 0
    assert f"Called: {NAMES[first]} (no answer" in place("call-in", *shift(), today=TODAY).text
    assert place.record("offer", *shift(), "--employee", second, "--outcome", "accepted").code == 0
    assert on(place) == [second]
    assert [(e["entry"], e["kind"], e["employee_id"], e["outcome"], e["call_list"]) for e in log(place)] == [
        (1, "absence", away, None, []),
        (2, "offer", first, "no-answer", order),
        (3, "offer", second, "accepted", order),
    ]
    assert log(place)[0]["by"] == "Kim" and [e["entry"] for e in log(place, "--employee", first)] == [2]
    assert log(place, "--date", NEXT) == log(place, "--unit", "West") == []


def test_yesterdays_call_in_is_marked_late_and_bars_rest_today(place):
    flags = *shift("2027-02-08", "night"), "--employee", "006"
    assert "Overbooking" in place.record("shift", *flags).text
    assert place.record("shift", *flags, "--reason", "one to one").code == 0
    assert log(place)[0]["late"] and "006" not in call_list(place, *shift(TODAY))
    assert "006" in call_list(place)


def test_a_double_needs_a_reason_is_shown_with_its_shift_and_fails_no_run(place, tmp_path):
    [day], [evening] = on(place), on(place, shift="evening", unit="West")
    place.record("absence", "--employee", evening, "--date", DAY)
    flags = *shift(name="E", pool=WEST), "--employee", day
    refused = place.record("shift", *flags)
    assert refused.code == 2 and "Limit B" in refused.text and len(log(place)) == 1
    assert place.record("shift", *flags, "--reason", "<b>nobody</b> else").code == 0
    place("who", "--date", DAY, "--pdf", tmp_path / "who.pdf", "--csv", tmp_path / "who.csv", today=TODAY)
    assert "Waived: Limit B" in pdf_text(tmp_path / "who.pdf")
    rows = [row for row in read_csv(tmp_path / "who.csv") if row["employee_id"] == day]
    assert [(row["unit"], row["kind"], row["paid_hours"]) for row in rows] == [
        ("East", "own", "8.0"),
        ("West", "cover", "8.0"),
    ]
    assert [place(name, today=TODAY).code for name in ("tick", "post")] == [0, 0]
    assert "<b>nobody</b> else" in pdf_text(place.posted(2) / "Oak/West-RN/compliance.pdf")
    assert place("run", "--force", "--no-pdf", today=TODAY).code == 0
    assert (day, DAY, "evening") in place.shifts()


def test_full_timers_swap_and_the_undo_gives_the_rotation_back(place, without_documents):
    flags = "--employee", "006", "--date", "2027-02-04", "--with", "001"
    said = place.record("swap", *flags, "--reason", "agreed", today="2027-02-03")
    assert said.code == 0 and on(place, "2027-02-04", "evening") == ["001"]
    assert place("post", today="2027-02-03").code == 0 and place.versions() == ["v1", "v2"]
    assert place.record("undo", "--entry", 1, today="2027-02-03").code == 0
    assert on(place, "2027-02-04", "evening") == ["006"]
    assert (
        place("run", "--no-pdf", today="2027-02-03").code == 0
        and ("001", "2027-02-04", "evening") not in place.shifts()
    )


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (lambda p: ["shift", *shift(), "--employee", on(p)[0]], "two places at once"),
        (lambda p: ["shift", *shift(), "--employee", sick(p)], "is away"),
        (lambda p: ["shift", *shift(), "--employee", "999"], "'999'"),
        (lambda p: ["shift", *shift(name="brunch"), "--employee", "006"], "day, evening and night"),
        (lambda p: ["shift", *shift()], "either an employee"),
        (lambda p: ["shift", *shift("2031-01-01"), "--employee", "006"], "No schedule holds"),
        (lambda p: ["absence", "--employee", "001", "--date", NEXT, "--until", DAY], "before the first"),
        (lambda p: ["swap", "--employee", "006", "--date", DAY, "--with", "001"], "Flo has no posted shift"),
        (lambda p: ["undo", "--entry", 7], "no entry 7"),
        (lambda p: filled(p) and ["undo", "--entry", 1], "Entry 2 rests on entry 1"),
    ],
)
def test_no_reason_lifts_a_refusal(place, flags, words):
    line, before = flags(place), log(place)
    said = place.record(*line, "--reason", "I insist")
    assert (said.code, log(place)) == (2, before) and words in said.text


def test_an_unposted_pool_takes_only_absences_which_outdate_its_draft(drafted):
    who = drafted.holder(DAY)
    assert "has not been posted" in drafted("record shift", *shift(), "--employee", "006").text
    assert drafted("record absence", "--employee", who, "--date", DAY).code == 0
    assert drafted("post").code == 2 and drafted.versions() == []
    assert "Solved 1 pool," in drafted("run", "--no-pdf").text and drafted.holder(DAY) != who


def test_an_absence_can_come_before_the_first_run(fresh):
    assert "Ana is away" in fresh("record absence", "--employee", "1", "--date", CYCLE.start, "--until", CYCLE.end).text
    assert fresh("run", "--no-pdf").code == 0 and "001" not in {who for who, _, _ in fresh.shifts()}


def test_exports_written_anew_are_no_news_after_a_tick(place):
    place.write("staff", place.rows("staff"))
    assert "has changed" in place("who", "--date", DAY).text
    assert place("tick").code == 0 and "has changed" not in place("who", "--date", DAY).text


def test_an_absence_and_a_departure_reach_a_cycle_that_is_not_drafted_yet(place):
    assert place.record("absence", "--employee", "001", "--date", CYCLE.end, "--until", SECOND.dates[9]).code == 0
    assert place.record("departure", "--employee", "004", "--date", DAY).code == 0
    for table, rows in exports(SECOND).items():
        place.write(table, rows, SECOND)
    assert place("run", "--no-pdf", today=TODAY).code == 0
    shifts = place.shifts(place.root / "out" / str(SECOND))
    assert min(day for who, day, _ in shifts if who == "001") > str(SECOND.dates[9])
    assert "004" not in {who for who, _, _ in shifts}
    later = place("who", "--date", NEXT, "--until", CYCLE.end, "--json", today=TODAY).json["shifts"]
    assert "004" not in {row["employee_id"] for row in later}


def test_tick_posts_the_entries_and_a_revision_still_waits(place):
    place.configure("nurses = true")
    place("post")
    (away, taker), later = filled(place), sick(place, "2027-02-20")
    mails = {who: len(place.mail(f"{NAMES[who].lower()}@example.org")) for who in (away, taker, later)}
    assert any(f"New: {DAY} (Wed) day" in body(mail) for mail in place.mail(f"{NAMES[taker].lower()}@example.org"))
    said = place("tick", today=TODAY)
    assert said.code == 0 and place.versions() == ["v1", "v2"] and f"A revision of {EAST} waits" in said.text
    assert (taker, DAY, "day") in (wall := place.shifts(place.posted(2))) and not [
        s for s in wall if s[1] == "2027-02-20" and s[2] == "day"
    ]
    assert mails == {who: len(place.mail(f"{NAMES[who].lower()}@example.org")) for who in mails}
    documents = [pdf_text(path) for path in place.posted(2).rglob("*.pdf")]
    assert "influenza" not in " ".join([*documents, *(path.read_text() for path in place.root.glob("outbox/*"))])
    assert f"{NAMES[taker]} accepted" in pdf_text(place.posted(2) / "Oak/East-RN/compliance.pdf")
    unchanged = "Oak/West-RN/schedule.pdf"
    assert (place.posted(2) / unchanged).samefile(place.posted(1) / unchanged)
    assert place("tick", today=TODAY).text == "Nothing is due.\n"
    assert place("post", today=TODAY).code == 0 and on(place, "2027-02-20") not in ([], [later])


def test_a_declined_shift_counts_as_not_offered(place):
    sick(place)
    for who in call_list(place):
        place.record("offer", *shift(), "--employee", who, "--outcome", "declined")
    assert place("run", "--no-pdf", today=TODAY).code == 0
    assert {"date": DAY, "shift": "day"}.items() <= read_csv(place.out / "unfilled.csv")[0].items()


def test_a_cycle_just_ended_gets_its_version_even_with_a_broken_inbox(place, without_documents):
    after = CYCLE.end + timedelta(2)
    [who] = on(place, CYCLE.end)
    place.file("staff").write_bytes(b"\0\1\2")
    assert place.record("absence", "--employee", who, "--date", CYCLE.end, today=after).code == 0
    place("tick", today=after)
    assert (who, str(CYCLE.end), "day") in place.shifts(place.posted(1)) - place.shifts(place.posted(2))


def test_an_edited_copy_of_the_posting_reverses_no_entry(place, without_documents):
    away, taker = filled(place)
    dropped = next(one for one in sorted(place.shifts(place.posted(1))) if one[1:] == ("2027-03-01", "day"))
    edit = place.edited(place.shifts(place.posted(1)) - {dropped})
    said = place("post", "--assignments", edit, "--reason", "asked", today=TODAY)
    assert said.code == 0, said.text
    assert place.shifts(place.posted(1)) ^ place.shifts(place.posted(2)) == {
        dropped,
        (away, DAY, "day"),
        (taker, DAY, "day"),
    }


def test_a_workbook_with_an_agency_and_a_visitor_reads_back_unchanged(place):
    for day, who in ((DAY, ("--agency", "Care Inc")), (NEXT, ("--employee", "004"))):
        sick(place, day)
        assert place.record("shift", *shift(day), *who, "--reason", "nobody else").code == 0
    place("post", today=TODAY)
    for name in ("Oak/East-RN/schedule.xlsx", "Oak/West-RN/schedule.xlsx", "assignments.csv"):
        said = place("check", "--assignments", place.posted(2) / name, today=TODAY)
        assert said.code == 0 and "Change" not in said.text, said.text


def test_an_entry_during_a_posting_stops_a_draft_that_lacks_it(drafted, without_documents, monkeypatch):
    real, who = freeze.cycle_files, drafted.holder(DAY)

    def meanwhile(*arguments):
        monkeypatch.setattr(freeze, "cycle_files", real)
        assert drafted("record absence", "--employee", who, "--date", DAY).code == 0
        return real(*arguments)

    monkeypatch.setattr(freeze, "cycle_files", meanwhile)
    assert "Entry 1 was recorded meanwhile" in drafted("post").text and drafted.versions() == []


def test_nothing_in_the_inbox_blocks_a_sick_call_and_fresh_leave_counts(place):
    [away], resting = on(place), call_list(place)[0]
    place.add("staff", "007,Gus,Oak,East,RN,PT,lots,2020-01-01,,,")
    assert place("run", "--no-pdf", today=TODAY).code == 1
    place.add("leave", f"{resting},{DAY},{DAY},approved", "005,soon,later,approved")
    said = place.record("absence", "--employee", away, "--date", DAY)
    assert said.code == 0 and "last good inputs" in said.text and "'soon'" in said.text.replace('"', "'")
    assert call_list(place) and resting not in call_list(place)


@pytest.mark.parametrize(
    "lost", [["nursesched.duckdb"], [".snapshots.sqlite"], ["nursesched.duckdb", ".snapshots.sqlite"]]
)
def test_the_journal_outlives_the_database(place, without_documents, lost):
    _, taker = filled(place)
    for name in lost:
        (place.root / name).unlink()
    assert on(place) == [taker] and sick(place, NEXT)
    assert place("tick", today=TODAY).code == 0 and (taker, DAY, "day") in place.shifts(place.posted(2))


def test_mail_that_cannot_go_blocks_no_entry_and_goes_once_later(place, without_documents, mail_server):
    place.configure(f"nurses = true\n{mail_server.settings()}")
    said = place.record("absence", "--employee", "006", "--date", "2027-02-04", today="2027-02-03")
    assert said.code == 0 and "waits for the next" in said.text
    mail_server.start()
    assert [place("tick", today="2027-02-03").code for _ in range(2)] == [0, 0]
    [mail] = mail_server.to("flo@example.org")
    assert "Cancelled: 2027-02-04 (Thu) evening" in body(mail)


def test_typed_text_stays_text(place, tmp_path):
    sick(place)
    agency, reason = "=1+1 <i>Care</i>", "<img src=x> & {{ 7*7 }}"
    assert place.record("shift", *shift(), "--agency", agency, "--reason", reason, "--by", "<u>Kim").code == 0
    place("who", "--date", DAY, "--pdf", tmp_path / "who.pdf", "--csv", tmp_path / "who.csv", today=TODAY)
    place("log", "--pdf", tmp_path / "log.pdf")
    assert agency in pdf_text(tmp_path / "who.pdf") and f"'{agency}" in (tmp_path / "who.csv").read_text()
    assert all(text in pdf_text(tmp_path / "log.pdf") for text in (agency, reason, "<u>Kim"))
    assert "influenza" not in pdf_text(tmp_path / "log.pdf") + pdf_text(tmp_path / "who.pdf")
    assert place("who", "--date", DAY, "--csv", place.file("staff"), today=TODAY).code == 2


@pytest.mark.parametrize("name", ["copy.tar.gz", "copy.zip"])
def test_a_backup_is_restored_by_unpacking_it(place, without_documents, tmp_path, name):
    _, taker = filled(place)
    place("tick", today=TODAY)
    assert command("backup", place.root, place.root / name).code == 2
    assert command("backup", place.root, tmp_path / name).code == 0
    shutil.unpack_archive(tmp_path / name, tmp_path / "restored")
    restored = Place(tmp_path / "restored")
    assert log(restored) == log(place) and on(restored) == [taker]
    assert "Posted" not in (said := restored("tick", today=TODAY)).text and said.code == 0
    assert {path.name for path in restored.root.glob("outbox/*")} == {path.name for path in place.root.glob("outbox/*")}
    unchanged = "Oak/West-RN/schedule.pdf"
    assert name.endswith("zip") or (restored.posted(2) / unchanged).samefile(restored.posted(1) / unchanged)


def test_leave_for_a_posted_day_gone_by_is_told_until_it_is_recorded(place):
    who = place.holder("2027-02-05")
    place.add("leave", f"{who},2027-02-05,2027-02-05,approved")
    assert f"{NAMES[who]} has approved leave on 2027-02-05 (Fri) day" in place("run", today=TODAY).text
    assert "Kept Nobody works on approved leave" not in pdf_text(place.out / "Oak/East-RN/compliance.pdf")
    assert place.record("absence", "--employee", who, "--date", "2027-02-05").code == 0
    assert "has approved leave" not in place("run", "--no-pdf", today=TODAY).text
