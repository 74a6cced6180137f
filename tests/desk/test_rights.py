"""Every route of the table, as everybody. All of them are asked about East."""

import re
from datetime import date

import pytest

from nursesched.desk.jobs import Job, Order
from nursesched.desk.routes import ROUTES
from tests.builders import CYCLE
from tests.desk.site import DESK, EAST, MARKUP, NEXT, OAK, TODAY, WEST, text
from tests.workspaces import pdf_text

COLLEAGUE, OTHER_NURSE, MANAGER, OTHER_MANAGER, VIEWER, LEAVER = "001", "004", "east", "west", "steward", "003"
STAFF, SEE, CHANGE = {COLLEAGUE, OTHER_NURSE}, {MANAGER, VIEWER}, {MANAGER}
AT_DESK = SEE | {OTHER_MANAGER}
ALL = STAFF | AT_DESK | {None, LEAVER}
LET_IN = {
    "GET /static/{name}": ALL,
    "GET /sign-in": ALL,
    "POST /sign-in": ALL,
    "GET /link/{secret}": set(),  # with one that was never given out
    "POST /link/{secret}": set(),
    "GET /feed/{secret}.ics": set(),
    "GET /": STAFF | AT_DESK,
    **dict.fromkeys(
        ["GET /me", "GET /me/why", "GET /me/open", "POST /me/open", "GET /me/form", "POST /me/form"], STAFF
    ),
    **dict.fromkeys(["GET /me/calendar", "POST /me/calendar"], STAFF),
    "GET /me/wall": {COLLEAGUE},
    **dict.fromkeys(["GET /homes", "GET /today", "GET /log", "GET /schedules", "GET /forms"], AT_DESK),
    **dict.fromkeys(["GET /today.pdf", "GET /log.pdf"], AT_DESK),
    **dict.fromkeys(["GET /form", "GET /person", "GET /calls", "GET /pool", "GET /document", "GET /review"], SEE),
    "GET /job": SEE,
    **dict.fromkeys(
        ["POST /undo", "POST /form", "POST /absence", "POST /departure", "GET /swap", "POST /swap"], CHANGE
    ),
    **dict.fromkeys(["POST /calls", "POST /post", "POST /run"], CHANGE),
    "POST /sign-out": STAFF | AT_DESK,
}


def test_every_route_is_walked():
    assert sorted(f"{route.method} {route.path}" for route in ROUTES) == sorted(LET_IN)


@pytest.mark.parametrize("who", sorted(ALL, key=str))
def test_each_route_lets_in_only_those_whom_it_is_for(site, who, monkeypatch):
    monkeypatch.setattr(Job, "carry_out", lambda job: None)
    site.desk.jobs.start(Order("run", "", CYCLE.start, date.min, EAST), "a-job")
    person = site.person(who)
    hidden = person.hidden()
    site("record absence", "--employee", "002", "--date", "2027-03-01", "--reason", "A migraine")
    site("record departure", "--employee", LEAVER, "--date", "2027-02-09")
    about = {"cycle": CYCLE, "date": TODAY, "shift": "day", "employee": "002", "other": "001", "entry": 1}
    about |= {"name": "schedule.pdf", "job": "a-job", **EAST._asdict()}
    let_in, seen = set(), ""
    for line in LET_IN:
        method, path = line.format(name="desk.css", secret="made-up").split()
        response = person.request(method, path, params=about, data=hidden, follow_redirects=False)
        assert response.status_code < 500 and "default-src 'none'" in response.headers["content-security-policy"]
        if response.status_code not in (403, 404) and (
            path == "/sign-out" or response.headers.get("location") != "/sign-in"
        ):
            let_in.add(line)
        kind = response.headers.get("content-type", "")
        seen += text(response) if "html" in kind else ""
        seen += pdf_text(response.content) if path.endswith(".pdf") and "pdf" in kind else ""
    assert let_in == {line for line, allowed in LET_IN.items() if who in allowed}
    if who not in SEE:
        assert "migraine" not in seen and "555-0101" not in seen
    if who not in SEE | {COLLEAGUE}:
        assert MARKUP not in seen and "Ana" not in seen
    if who not in CHANGE:
        assert len(site.entries()) == 2


@pytest.mark.parametrize(
    ("key", "name", "allowed"),
    [
        (EAST, "compliance.pdf", {"east", "oak", "steward", "operator"}),
        (WEST, "schedule.xlsx", {"oak", "steward", "operator"}),
        (OAK, "summary.pdf", {"oak", "steward", "operator"}),
        (None, "assignments.csv", {"operator"}),
        (EAST, "summary.pdf", set()),
        (EAST, "../summary.pdf", set()),
        (None, "../../../journal.sqlite", set()),
        (EAST._replace(unit="../Oak/West"), "compliance.pdf", set()),
        (OAK._replace(home=".."), "summary.pdf", set()),
    ],
)
def test_a_download_is_of_ones_own_pools_and_stays_in_its_folder(site, key, name, allowed):
    for who in ("east", "oak", "steward", "operator"):
        person = site.person(who)
        for version in ({"cycle": CYCLE}, {"cycle": NEXT, "draft": "yes"}):
            response = person.open("/document", key, name=name, **version)
            assert response.status_code in ((200,) if who in allowed else (403, 404))
    assert person.open("/document", key, name=name, cycle="../out").status_code == 400
    assert person.get("/static/..%2Fworkspace%2Fdemo.toml").status_code == 404


def test_a_manager_cannot_reach_another_units_people_through_their_own_pool(site):
    manager, about = site.person("east"), {"date": TODAY, "shift": "day", "employee": "004"}
    assert manager.open("/person", EAST, **about).status_code == 404
    assert manager.submit("/absence", EAST, {"first": TODAY}, **about).status_code == 404
    assert manager.open("/form", EAST, cycle=NEXT, employee="004").status_code == 404
    assert manager.submit("/swap", EAST, **about | {"employee": site.on()[0], "other": "004"}).status_code == 403
    site("record absence", "--employee", "004", "--date", TODAY)
    assert "Di" not in text(manager.open("/today", OAK, recorded=1)) + text(manager.open("/log", OAK))
    assert len(site.entries()) == 1


def test_a_visitors_absence_is_recorded_for_that_shift_only_and_its_reason_stays_in_their_unit(site):
    night = {"date": "2027-02-12", "shift": "night"}
    visitor = next(who for who in ("004", "005") if who not in site.on("2027-02-12", "evening", "West"))
    manager = site.person("east")
    site.person("oak").submit("/calls", EAST, {"employee": visitor, "outcome": "accepted", "reason": "Agreed"}, **night)
    assert manager.submit("/absence", EAST, {"first": TODAY}, **night, employee=visitor).status_code == 403
    assert manager.submit("/departure", EAST, {"last_day": TODAY}, **night, employee=visitor).status_code == 403
    site.person("oak").submit("/absence", EAST, {"reason": "A migraine"}, **night, employee=visitor)
    assert "is away" in (log := text(manager.open("/log", OAK))) and "migraine" not in log
    assert "migraine" in text(site.person("west").open("/log", OAK))


@pytest.mark.parametrize(
    ("old", "new"),
    [("2020-01-01,,ana", "2020-01-01,2027-02-09,ana"), ("ana@", "other@"), ("001,Ana", "009,Al")],
    ids=["end date", "new address", "taken off"],
)
def test_a_sign_in_ends_with_a_change_of_the_staff_file(site, old, new):
    ana, bo, link = site.person("001"), site.person("002"), site.link("001")
    feed = re.search(r'href="(http\S+\.ics)"', ana.get("/me/calendar").text)[1]
    site.edit_staff(old, new)
    assert ana.get("/me").url.path == "/sign-in" and bo.get("/me").url.path == "/me"
    assert ana.post(link).status_code == 403
    assert ana.get(feed).status_code == (200 if old == "ana@" else 404)


def test_a_leaver_stays_out_once_a_run_has_read_it_though_the_next_cycle_still_lists_them(site):
    ana, bo = site.person("001"), site.person("002")
    site.place.write("staff", [row.replace(",,ana", ",2027-02-09,ana") for row in site.place.rows("staff")])
    site("run", "--cycle", CYCLE, "--no-pdf")
    assert ana.get("/me").url.path == "/sign-in" and bo.get("/me").url.path == "/me"
    assert site("link", "--employee", "1").code == 2 and site("link", "--employee", "2").text.startswith("http")


def test_somebody_stays_in_through_their_last_day_and_through_leave_without_end(site):
    ana, bo = site.person("001"), site.person("002")
    site.edit_staff("2020-01-01,,ana", f"2020-01-01,{TODAY},ana")
    site.place.add("leave", "002,2027-02-01,2099-12-31,approved")
    assert ana.get("/me").url.path == bo.get("/me").url.path == "/me"


def test_a_manager_who_is_taken_out_of_the_settings_is_out_at_once(site):
    manager = site.person("east")
    site.place.configure(DESK.replace("east@", "new@"))
    assert manager.open("/today", OAK).url.path == "/sign-in"
