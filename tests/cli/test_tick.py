"""The calendar. Cycle one opens on 2026-12-16 and is posted on 2027-01-20; cycle two on 2027-01-27 and 2027-03-03."""

import shutil
from collections import Counter

import pytest

from tests.builders import CYCLE
from tests.workspaces import WEST, attachments, body, exports, pdf_text

SECOND = CYCLE.after(1)


def subjects(messages):
    return [message["Subject"] for message in messages]


def test_nothing_is_due_before_a_cycle_opens(fresh):
    assert fresh("tick", today="2026-12-15").text == "Nothing is due.\n" and not fresh.out.exists()


def test_missing_exports_are_asked_for_once(fresh):
    shutil.rmtree(fresh.root / "inbox")
    assert [fresh("tick", today=day).code for day in ("2026-12-16", "2026-12-16", "2026-12-20")] == [0, 0, 0]
    [message] = fresh.mail("operator@example.org")
    assert "staff, demand and rotations" in body(message) and fresh.file("staff").parent.is_dir()


def test_an_unreadable_inbox_is_reported_once(fresh):
    fresh.file("staff").write_text("employee_id,name\n001,Ana\n")
    assert [fresh("tick", today=day).code for day in ("2026-12-16", "2026-12-17")] == [1, 1]
    [message] = fresh.mail("operator@example.org")
    assert "seniority_hours" in body(message)


def test_without_auto_post_the_operators_are_told_once(drafted):
    config = drafted.root / "nursesched.toml"
    config.write_text(config.read_text().replace("[mail]", "auto_post = false\n[mail]"))
    for day in ("2027-01-19", "2027-01-20", "2027-01-21"):
        drafted("tick", today=day)
    [message] = drafted.mail("operator@example.org")
    assert "ready to post" in message["Subject"] and drafted.versions() == []


def test_the_calendar_keeps_a_draft_made_with_an_operators_flags(drafted):
    drafted("run", "--seniority", "strict", "--unit", "West")
    assert "Ran the pipeline" not in drafted("tick", today="2027-01-19").text


def test_a_cycle_whose_forms_were_not_read_is_not_posted(fresh):
    fresh.file("preferences").rename(fresh.file("answers"))
    assert fresh("tick").code == 1 and fresh.versions() == []
    assert "answers.csv" in body(fresh.mail("operator@example.org")[0])


def test_a_misspelt_unit_is_not_posted_as_a_new_pool(posted):
    posted.write("staff", [row.replace("Ed,Oak,West", "Ed,Oak,Wst") for row in posted.rows("staff")])
    said = posted("tick")
    assert said.code == 1 and f"Ed is posted in {WEST}" in said.text and posted.versions() == ["v1"]


def test_late_leave_does_not_post_the_next_cycle_by_default(posted):
    for table, rows in exports(SECOND).items():
        posted.write(table, rows, SECOND)
    posted.add("leave", "001,2027-02-17,2027-02-20,approved")
    assert "cycle of 2027-02-03 has changed" in posted("run", "--no-pdf", today="2027-02-05").text
    said = posted("post", today="2027-02-05")
    assert said.code == 2 and "--cycle" in said.text and posted.versions(SECOND) == []


@pytest.mark.server
def test_two_cycles(fresh, mail_server):
    fresh.configure("nurses = true\n" + mail_server.settings())
    mail_server.start()
    forms = fresh.rows("preferences")

    def tick(day, code=0):
        said = fresh("tick", today=day)
        assert said.code == code, said.text
        before = fresh.snapshot("[op]*/**/*"), len(mail_server.received)
        assert fresh("tick", today=day).code == code
        assert (fresh.snapshot("[op]*/**/*"), len(mail_server.received)) == before, "a second tick did something"

    fresh.file("preferences").unlink()
    tick("2026-12-16")
    assert len(list(fresh.out.glob("forms/*.xlsx"))) == 5
    assert list(attachments(mail_server.to("bo@example.org")[0])) == ["002.xlsx"]

    # Bo's form is late: a reminder goes a week before it is due, and on the day.
    fresh.write("preferences", [row for row in forms if not row.startswith("002")])
    for day in ("2027-01-05", "2027-01-06", "2027-01-12", "2027-01-13"):
        tick(day)
    assert [subject.split()[0] for subject in subjects(mail_server.to("bo@example.org"))] == [
        "Your",
        "Reminder:",
        "Reminder:",
    ]
    assert len(mail_server.to("ana@example.org")) == 1
    assert ["Bo" in body(message) for message in mail_server.to("operator@example.org")] == [True, True]

    # It comes, but West's form is broken. On the posting day the mail server is down.
    fresh.write("preferences", [*forms, "004,2027-02-03,night,7"])
    mail_server.stop()
    tick("2027-01-20", code=1)
    assert {who for who, *_ in fresh.shifts(fresh.posted(1))} == {"001", "002"}
    mail_server.start()
    tick("2027-01-21", code=1)
    assert WEST in mail_server.to("operator@example.org")[-1]["Subject"]
    fresh.write("preferences", forms)
    tick("2027-01-22")
    assert fresh.versions() == ["v1", "v2"]

    # The second cycle opens while the first is still to start, and Di and Ed return no form for it.
    tick("2027-01-27")
    assert "Waiting" in mail_server.to("operator@example.org")[-1]["Subject"]
    for table, rows in exports(SECOND).items():
        fresh.write(table, [row for row in rows if table != "preferences" or row[:3] <= "003"], SECOND)
    fresh.add("leave", f"{fresh.holder('2027-03-10')},2027-03-10,2027-03-10,approved")
    tick("2027-03-05")  # after five weeks of missed days
    assert fresh.versions(SECOND) == ["v1"] and fresh.versions() == ["v1", "v2"]
    assert any("A revision of Oak/East/RN" in body(message) for message in mail_server.to("operator@example.org"))
    assert fresh.pools(fresh.posted(1, SECOND))[WEST]["preference"] == "84"  # carried forms score 2
    assert "carried" in pdf_text(fresh.posted(1, SECOND) / "Oak/West-RN/compliance.pdf").lower()
    assert fresh("post", "--cycle", str(CYCLE), today="2027-03-05").code == 0
    tick("2027-03-06")

    for unit in ("East", "West"):
        postings = [m for m in mail_server.to(f"{unit.lower()}@example.org") if "version" in m["Subject"]]
        received = Counter(data for m in postings for name, data in attachments(m).items() if name.endswith(".pdf"))
        assert received == Counter({path.read_bytes() for path in fresh.root.glob(f"posted/*/*/Oak/{unit}-RN/*.pdf")})
        assert len(received) == {"East": 6, "West": 4}[unit]
