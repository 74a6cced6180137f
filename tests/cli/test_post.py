import hashlib
import json

import pytest
from icalendar import Calendar

from tests.workspaces import EAST, WEST, attachments, body, pdf_text


def events(folder, employee_id):
    calendar = Calendar.from_ical((folder / f"calendars/{employee_id}.ics").read_bytes())
    return {str(event["uid"]): event for event in calendar.walk("VEVENT")}


def test_a_version_is_stamped_and_its_manifest_lists_every_file(posted):
    folder = posted.posted(1)
    files = {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}
    manifest = json.loads(files.pop("manifest.json"))
    assert manifest["sha256"] == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    assert {"index.html", "Oak/summary.pdf", "calendars/001.ics"} <= set(files)
    assert posted.shifts(folder) == posted.shifts()
    assert "DRAFT" not in pdf_text(files["Oak/East-RN/schedule.pdf"])


def test_each_manager_gets_only_their_own_pools(posted):
    [message] = posted.mail("east@example.org")
    assert attachments(message) == {
        f"Oak - East-RN - {name}": (posted.posted(1) / "Oak/East-RN" / name).read_bytes()
        for name in ("schedule.pdf", "compliance.pdf", "schedule.xlsx")
    }
    assert "West" not in body(message) and not posted.mail("ana@example.org")


def test_nothing_new_makes_no_version_and_no_mail(posted):
    before = posted.snapshot("[po]*/**/*")
    assert "Nothing new" in posted("post").text
    assert posted.snapshot("[po]*/**/*") == before


def test_a_changed_form_takes_no_posted_shift(posted):
    posted.drop("preferences", "001")
    assert posted("run", "--no-pdf").code == 0 and posted.shifts() == posted.shifts(posted.posted(1))
    assert "Nothing new" in posted("post").text


def test_a_draft_older_than_its_inbox_or_settings_is_not_posted(drafted):
    drafted.configure("[rules]\nmax_shifts_per_block = 5")
    assert drafted("post").code == 2
    drafted.configure("")
    drafted.add("leave", "001,2027-02-10,2027-02-10,approved")
    said = drafted("post", "--force")
    assert said.code == 2 and "nursesched run" in said.text and drafted.versions() == []


def test_a_form_in_a_linked_folder_counts_as_a_change_and_a_lock_file_does_not(drafted, tmp_path):
    (tmp_path / "forms").mkdir()
    drafted.file("staff").with_name("preferences").symlink_to(tmp_path / "forms")
    (tmp_path / "forms/~$001.xlsx").touch()
    assert not drafted("status", "--json").json["inbox_changed"]
    (tmp_path / "forms/001.csv").touch()
    assert drafted("post").code == 2


def test_a_row_of_no_pool_holds_back_the_posting_until_forced(drafted):
    drafted.add("preferences", "999,2027-02-10,day,3")
    assert drafted("run", "--no-pdf").code == 1
    said = drafted("post")
    assert said.code == 2 and "999" in said.text
    assert drafted("post", "--force", "--unit", "West").code == 0
    assert {who for who, *_ in drafted.shifts(drafted.posted(1))} == {"004", "005"}


def test_late_leave_is_revised_and_only_those_it_touches_are_told(posted):
    posted.configure("nurses = true")
    posted("post")
    first, away = posted.snapshot("posted/*/v1/**/*"), posted.holder("2027-02-17")
    posted.add("leave", f"{away},2027-02-17,2027-02-17,approved")
    said = posted("run")
    stand_in = posted.holder("2027-02-17")
    assert posted.shifts() ^ posted.shifts(posted.posted(1)) == {(who, "2027-02-17", "day") for who in (away, stand_in)}
    assert "2027-02-17 (Wed) day" in said.text and "removed (on leave)" in said.text
    assert "revision waits" in posted("status").text

    assert posted("post").code == 0 and posted.snapshot("posted/*/v1/**/*") == first
    wall = "Oak/West-RN/schedule.pdf"
    assert (posted.posted(2) / wall).read_bytes() == (posted.posted(1) / wall).read_bytes()
    assert len(posted.mail("west@example.org")) == 1
    assert "2027-02-17 (Wed) day" in body(posted.mail("east@example.org")[1])
    mails = {
        who: len(posted.mail(f"{name}@example.org")) for who, name in (("001", "ana"), ("002", "bo"), ("003", "cy"))
    }
    assert mails == {who: 1 + (who in (away, stand_in)) for who in mails}
    old, new = events(posted.posted(1), away), events(posted.posted(2), away)
    [dropped] = [event for event in new.values() if event["status"] == "CANCELLED"]
    assert old.keys() == new.keys() and dropped["sequence"] > old[str(dropped["uid"])]["sequence"]


def test_a_revision_whose_day_has_gone_by_is_not_posted_and_is_undone(posted):
    posted.add("leave", f"{posted.holder('2027-02-17')},2027-02-17,2027-02-17,approved")
    posted("run", "--no-pdf", today="2027-02-17")
    assert posted.shifts() != posted.shifts(posted.posted(1))
    assert posted("post", today="2027-02-18").code == 2
    posted("run", "--no-pdf", today="2027-02-18")
    assert posted.shifts() == posted.shifts(posted.posted(1))


def test_a_failed_pool_keeps_its_last_posted_schedule_and_is_named(posted):
    posted.add("preferences", "004,2027-02-03,night,7")
    posted.add("demand", "Oak,East,RN,day,0,,2027-02-17")
    posted("run", "--no-pdf")
    said = posted("post")
    assert said.code == 1 and WEST in said.text
    assert {key: row["status"] for key, row in posted.pools(posted.posted(2)).items()} == {
        EAST: "optimal",
        WEST: "failed",
    }
    assert [day for _, day, _ in posted.shifts(posted.posted(1)) ^ posted.shifts(posted.posted(2))] == ["2027-02-17"]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [("West", "Ouest", "Oak/Ouest/RN was posted as Oak/West/RN"), ("004,", "4,", "'4' was '004'")],
)
def test_a_name_respelled_after_posting_calls_off_no_shift(posted, old, new, said):
    for table in ("staff", "demand", "preferences"):
        posted.write(table, [row.replace(old, new) for row in posted.rows(table)])
    tick = posted("tick")
    assert tick.code == 1 and said in tick.text
    assert posted("post").code == 1 and posted.versions() == ["v1"]


def test_a_refused_address_gets_its_mail_at_the_next_post(posted, mail_server):
    config = posted.root / "nursesched.toml"
    config.write_text(config.read_text().replace("st@", "st2@") + mail_server.settings())
    mail_server.refused.add("east2@example.org")
    mail_server.start()
    said = posted("post")
    assert said.code == 1 and "east2@example.org: 550" in said.text
    assert posted("status", "--json").json["undelivered"] == ["east2@example.org"]
    mail_server.refused.clear()
    assert posted("post").code == 0
    assert [recipients for recipients, _ in mail_server.received] == [["west2@example.org"], ["east2@example.org"]]


def test_a_mail_too_large_is_split_by_pool(posted, monkeypatch):
    one_pool = len(posted.mail("east@example.org")[0].as_bytes())
    monkeypatch.setattr("nursesched.delivery.managers.LARGEST_MAIL_BYTES", largest := int(1.5 * one_pool))
    (posted.root / "nursesched.toml").write_text('[mail]\nrecipients = { "oak" = ["all@example.org"], "Elm" = [] }')
    assert "'Elm', which is no home" in posted("post").text
    parts = posted.mail("all@example.org")
    assert [len(attachments(part)) for part in parts] == [3, 3] and all(len(p.as_bytes()) <= largest for p in parts)


def test_a_posted_file_that_was_altered_is_not_mailed(posted):
    (posted.posted(1) / "Oak/East-RN/schedule.pdf").write_bytes(b"other")
    (posted.root / "nursesched.toml").write_text('[mail]\nrecipients = { "Oak" = ["all@example.org"] }')
    said = posted("post")
    assert said.code == 1 and "not as it was posted" in said.text and not posted.mail("all@example.org")


def test_postings_are_read_back_after_the_database_is_lost(posted):
    (posted.root / "nursesched.duckdb").write_bytes(b"damaged" * 4000)
    said = posted("status")
    assert said.code == 2 and "rename it" in said.text
    (posted.root / "nursesched.duckdb").rename(posted.root / "damaged.duckdb")
    assert "Solved 0 pools" in posted("run").text
    assert "Nothing new" in posted("post").text and posted.versions() == ["v1"]
