"""Mail against servers that throttle, refuse and hang up, and what the calendar sends to managers and staff."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest

from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.telling.letters import posting_letters
from nursesched.pipeline.telling.sending import deliver
from nursesched.runner.progress import Progress
from nursesched.workspace.lock import holder
from nursesched.workspace.paths import Workspace
from tests.builders import CYCLE
from tests.mail_server import HANG_UP
from tests.workspaces import EAST, attachments, body

STAFF = [f"{name}@example.org" for name in ("ana", "bo", "cy", "di", "ed")]


@pytest.fixture
def owing(posted, mail_server):
    """Five mails are owed, one to each part-timer."""
    posted.configure("nurses = true\n" + mail_server.settings())
    mail_server.start()
    return posted


@pytest.fixture
def pauses(monkeypatch):
    monkeypatch.setattr("nursesched.pipeline.telling.sending.sleep", (taken := []).append)
    return taken


def reached(server):
    return sorted(address for [address], _ in server.received)


@pytest.mark.parametrize(
    ("stage", "reply"), [("RCPT", f"421 4.4.2 Too many{HANG_UP}"), ("RCPT", "452 Later"), ("DATA", "451 4.7.500 Busy")]
)
def test_a_server_that_takes_one_mail_in_two_minutes_gets_them_all(owing, mail_server, pauses, stage, reply):
    mail_server.reply = lambda at, _: reply if at == stage and len(mail_server.received) > sum(pauses) // 120 else None
    said = owing("post")
    assert said.code == 0 and reached(mail_server) == STAFF and sum(pauses) > 5 * 60
    assert "4 mails left. Trying again for up to 5 minutes" in said.text


def test_one_busy_mailbox_delays_no_other_and_is_given_up_after_the_patience(owing, mail_server, pauses):
    owing.configure("nurses = true\npatience = 2\n" + mail_server.settings())
    mail_server.reply = lambda _, address: "450 4.2.2 Full" if address == STAFF[0] or pauses else None
    said = owing("post")
    assert said.code == 1 and "2 minutes: 450 4.2.2 Full" in said.text and "the 1 mail left" in said.text
    assert reached(mail_server) == STAFF[1:] and sum(pauses) == 120


def test_another_command_works_and_sends_during_a_wait_and_nothing_goes_twice(owing, mail_server, monkeypatch):
    def meanwhile(_):
        mail_server.reply = lambda *_: None
        with ThreadPoolExecutor() as elsewhere:  # Another thread has its own claim on each lock.
            assert holder(owing.root) is None and "Sent 3 mails" in elsewhere.submit(owing, "post").result().text

    monkeypatch.setattr("nursesched.pipeline.telling.sending.sleep", meanwhile)
    mail_server.reply = lambda *_: "421 Later" if len(mail_server.received) == 2 else None
    said = owing("post")
    assert said.code == 0 and "Sent 2 mails" in said.text and reached(mail_server) == STAFF


def test_two_senders_at_once_send_each_mail_once(owing, mail_server):
    state = CycleState.read(Workspace.open(owing.root), CYCLE, date(2027, 1, 20))
    with ThreadPoolExecutor() as senders:
        counts = senders.map(lambda _: deliver(state, [posting_letters], Progress()).count, range(2))
    assert sum(counts) == 5 and reached(mail_server) == STAFF


@pytest.mark.parametrize(("stage", "reply"), [("RCPT", "550 No"), ("DATA", "554 No"), ("DATA", "")])
def test_a_refusal_with_a_dropped_line_costs_only_its_own_mail(owing, mail_server, pauses, stage, reply):
    tried = []
    mail_server.reply = lambda *at: tried.append(at) or (reply + HANG_UP if at[0] == stage and at[1] < "d" else None)
    said = owing("post")
    assert said.code == 1 and f"cy@example.org: {reply or 'The mail server hung up'}" in said.text
    assert reached(mail_server) == STAFF[3:] and len(tried) == len(set(tried)) and not pauses


@pytest.mark.parametrize(("share", "parts"), [(1.2, 2), (0.5, 0)])
def test_the_servers_size_is_respected(posted, mail_server, share, parts):
    limit = int(share * len(posted.mail("east@example.org")[0].as_bytes()))
    (posted.root / "nursesched.toml").write_text(
        '[mail]\nrecipients = { "Oak" = ["all@example.org"] }\n' + mail_server.settings()
    )
    mail_server.start(data_size_limit=limit)
    said = posted("post")
    assert [len(attachments(part)) for part in mail_server.to("all@example.org")] == [3] * parts
    assert said.code == 0 if parts else f"larger than the {limit:,} bytes" in said.text


def test_managers_get_the_draft_once_when_forms_fall_due_unless_it_is_posted(drafted):
    drafted("post", "--unit", "West", today="2027-01-12")
    drafted("tick", today="2027-01-12")
    assert ["Draft" in message["Subject"] for message in drafted.mail("east@example.org")] == [False]
    assert [drafted("tick", today=day).code for day in ("2027-01-13", "2027-01-14")] == [0, 0]
    message, _ = drafted.mail("east@example.org")
    assert "Draft" in message["Subject"] and f"{EAST}: 42 of 42" in body(message) and "2027-01-20" in body(message)
    assert attachments(message) == {
        f"Oak - East-RN - {path.name}": path.read_bytes() for path in drafted.out.glob("Oak/East-RN/[!.]*")
    }
    assert ["Draft" in message["Subject"] for message in drafted.mail("west@example.org")] == [False]


def test_a_late_tick_that_posts_sends_no_draft(drafted):
    assert drafted("tick").code == 0
    assert [message["Subject"].split()[0] for message in drafted.mail("east@example.org")] == ["Posted"]


def test_a_manager_hears_once_of_a_revision_that_waits(posted):
    posted.add("leave", f"{posted.holder('2027-02-17')},2027-02-17,2027-02-17,approved")
    assert [posted("tick").code for _ in range(2)] == [0, 0]
    news, _ = posted.mail("east@example.org")
    assert f"revision of {EAST} waits" in news["Subject"] and "removed (on leave)" in body(news)
    assert len(posted.mail("west@example.org")) == len(posted.mail("operator@example.org")) == 1


def test_the_sender_of_another_cycles_form_is_told_what_was_wrong(drafted):
    drafted.configure("nurses = true")
    drafted.drop("preferences", "002")
    drafted("tick", today="2027-01-07")
    drafted.add("preferences", "002,2026-12-23,day,3", "002,2026-12-24,day,3")
    assert [drafted("tick", today=day).code for day in ("2027-01-08", "2027-01-09", "2027-01-13")] == [0, 0, 0]
    *again, _ = drafted.mail("bo@example.org")
    assert ["2026-12-23 to 2026-12-24" in body(message) for message in again] == [True, True]
    assert not any("do not have" in body(message) for message in again) and list(attachments(again[0])) == ["002.xlsx"]
    assert any("is for another cycle" in body(message) for message in drafted.mail("operator@example.org"))
