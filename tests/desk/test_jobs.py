"""Reviewing and posting. A job's work is done in this process here; test_browser.py has the real one."""

import json
import re
import threading
from datetime import UTC, datetime

import pytest

from nursesched.cli import desk_job
from nursesched.desk.jobs import Job
from tests.builders import CYCLE
from tests.conftest import without_prefect
from tests.desk.site import DESK, EAST, NAMES, NEXT, OAK, text
from tests.flows.processes import wait_for

_AT_WORK = threading.local()


@pytest.fixture(autouse=True)
def jobs_here(monkeypatch, without_documents):
    """Each thread reports to its own job, also one that an earlier test has left running."""

    def report(**said):
        vars(_AT_WORK.job).update(json.loads(json.dumps(said, default=str)))

    def carry_out(job):
        _AT_WORK.job = job
        try:
            desk_job.main(job.order)
        finally:
            job.ended = datetime.now(UTC)

    monkeypatch.setattr(desk_job, "_report", report)
    monkeypatch.setattr(desk_job, "carry_out", without_prefect)
    monkeypatch.setattr(Job, "carry_out", carry_out)


def finished(person, page):
    return text(wait_for(lambda: "refresh" not in (now := person.get(page.url)).headers and now, 60))


def reviewed(person, key, cycle):
    return {"reviewed": re.search(r'name="reviewed" value="(\w+)"', person.open("/review", key, cycle=cycle).text)[1]}


def test_a_unit_manager_posts_only_their_pool_and_a_second_tap_posts_nothing_more(site):
    manager = site.person("east")
    page, mark = manager.hidden(), reviewed(manager, EAST, NEXT)
    first, second = (manager.submit("/post", EAST, mark, page, cycle=NEXT) for _ in range(2))
    assert first.url == second.url and "Posted as version 1" in finished(manager, first)
    assert {pool["unit"]: pool["posted_version"] for pool in site("status", "--json").json["pools"]} == {
        "East": 1,
        "West": None,
    }
    assert "Nothing is waiting any more" in finished(manager, manager.submit("/post", EAST, mark, cycle=NEXT))
    assert site.place.versions(NEXT) == ["v1"]


def test_a_draft_that_a_form_has_changed_since_its_review_is_not_posted(site):
    manager = site.person("oak")
    mark = reviewed(manager, OAK, NEXT)
    site.person("001").submit("/me/form", fields={"2027-03-18/day": "3"}, cycle=NEXT)
    assert "changed since you looked" in finished(manager, manager.submit("/post", OAK, mark, cycle=NEXT))
    assert site.place.versions(NEXT) == []
    assert "Posted as" in finished(manager, manager.submit("/post", OAK, reviewed(manager, OAK, NEXT), cycle=NEXT))


def test_a_revision_is_shown_by_its_changes_and_is_drafted_again_after_an_entry(site):
    manager, [who] = site.person("east"), site.on("2027-02-20")
    site.place.add("leave", f"{who},2027-02-20,2027-02-20,approved")
    site("run", "--cycle", CYCLE)
    assert f"Sat 20 Feb, day {NAMES[who]} (on leave) comes off" in text(manager.open("/review", EAST, cycle=CYCLE))
    site("record absence", "--employee", site.on("2027-02-25")[0], "--date", "2027-02-25")
    page = manager.open("/review", EAST, cycle=CYCLE)
    assert "has to be drafted again" in text(page) and "reviewed" not in page.text
    assert "up to date" in finished(manager, manager.submit("/run", EAST, cycle=CYCLE))
    assert "Thu 25 Feb, day" in text(manager.open("/review", EAST, cycle=CYCLE))


def test_why_a_job_was_refused_is_for_operators_only(site):
    site.place.file("demand", NEXT).unlink()
    manager = site.person("east")
    page = manager.submit("/run", EAST, cycle=NEXT)
    assert "could not be done" in (said := finished(manager, page)) and "demand" not in said
    assert "There is no demand file" in finished(site.person("operator"), page)


def test_the_operator_sees_what_is_due_and_undelivered_mail(site):
    site.place.configure("nurses = true" + DESK)
    operator = site.person("operator")
    said = finished(operator, operator.get("/"))
    assert "Due next: Forms, on 2027-02-24" in said and "Undelivered mail: to 5 addresses" in said


def test_a_run_that_gets_in_just_before_the_posting_is_not_posted_unseen(site, monkeypatch):
    manager, post = site.person("oak"), desk_job.post

    def overtaken(*given):
        site.place.write("leave", ["001,2027-03-17,2027-04-20,approved"], NEXT)
        assert site("run", "--no-pdf").code == 0
        return post(*given)

    monkeypatch.setattr(desk_job, "post", overtaken)
    page = manager.submit("/post", OAK, reviewed(manager, OAK, NEXT), cycle=NEXT)
    assert "changed since you looked" in finished(manager, page) and site.place.versions(NEXT) == []
