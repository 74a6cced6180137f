"""What managers and staff record, and what each is shown of it."""

import re
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest
from icalendar import Calendar

from nursesched.workspace.lock import hold
from tests.builders import CYCLE
from tests.desk.site import DESK, EAST, MARKUP, NAMES, NEXT, OAK, TODAY, text
from tests.workspaces import body, pdf_text

DAY, NIGHT = {"date": TODAY, "shift": "day"}, {"date": "2027-02-12", "shift": "night"}


def listed(page):
    return re.findall(r'name="employee" value="(\d+)"', page.text)


def test_a_double_tap_records_once_and_mails_once(site):
    site.place.configure("nurses = true" + DESK)
    manager, [who] = site.person("east"), site.on()
    page = manager.hidden()
    with ThreadPoolExecutor(2) as taps:
        answers = list(taps.map(lambda _: manager.submit("/absence", EAST, page=page, **DAY, employee=who), "12"))
    answers.append(manager.submit("/absence", EAST, page=page, **DAY, employee=who))
    assert all("Recorded." in text(answer) and "1 OPEN" in text(answer) for answer in answers)
    assert "no longer has" in text(manager.submit("/absence", EAST, **DAY, employee=who))  # from the page, opened anew
    assert [(entry["kind"], entry["by"]) for entry in site.entries()] == [("absence", "east@example.org")]
    site.wait_for_mail()
    [mail] = site.place.mail(f"{NAMES[who][:3].strip().lower()}@example.org")
    assert "10" in body(mail)


def test_each_button_of_a_page_that_is_gone_back_to_records_its_own_answer_once(site):
    manager = site.person("east")
    page, (first, second, *_) = manager.hidden(), listed(manager.open("/calls", EAST, **NIGHT))
    for who, outcome in [(first, "declined"), (second, "accepted")] * 2:
        assert manager.submit("/calls", EAST, {"employee": who, "outcome": outcome}, page, **NIGHT).status_code == 200
    assert [(e["employee_id"], e["outcome"]) for e in site.entries()] == [(first, "declined"), (second, "accepted")]


def test_a_needed_reason_is_asked_for_with_what_was_typed_and_markup_stays_text(site):
    manager, agency, reason = site.person("east"), '"><b>Agency', "<script>alert(1)</script>"
    asking = manager.submit("/calls", EAST, {"agency": agency}, **NIGHT)
    assert asking.status_code == 409 and "had not been called" in text(asking) and not site.entries()
    assert '<input type="hidden" name="agency" value="&#34;&gt;&lt;b&gt;Agency">' in asking.text
    manager.submit("/calls", EAST, {"agency": agency, "reason": reason}, **NIGHT)
    pages = [manager.open("/log", OAK), manager.open("/today", OAK, **NIGHT), manager.open("/pool", EAST, cycle=CYCLE)]
    for page in (asking, *pages):
        assert not re.search("<b>Agency|<script>alert|<i onclick", page.text)
    assert reason in text(pages[0]) and f"{agency} Agency waived" in text(pages[1]) and MARKUP in text(pages[2])


def test_of_two_who_fill_one_shift_the_second_is_told_who_has_it(site):
    east, oak = site.person("east"), site.person("oak")
    page, (first, second, *_) = oak.hidden(), listed(oak.open("/calls", EAST, **NIGHT))
    east.submit("/calls", EAST, {"employee": first, "outcome": "accepted"}, **NIGHT)
    late = oak.submit("/calls", EAST, {"employee": second, "outcome": "accepted"}, page, **NIGHT)
    assert f"{NAMES[first]} has" in text(late) and site.on("2027-02-12", "night") == [first]


def test_a_refusal_keeps_what_was_typed(site):
    typed = {"first": "2027-02-20", "last": "2027-02-19", "reason": "Moving house"}
    answer = site.person("east").submit("/absence", EAST, typed, employee="001")
    assert "is before the first" in text(answer) and all(f'value="{value}"' in answer.text for value in typed.values())


def test_a_departure_opens_the_later_shifts_and_undo_gives_them_back(site):
    manager, [who] = site.person("east"), site.on("2027-02-20")
    assert "This entry opened" in text(manager.submit("/departure", EAST, {"last_day": TODAY}, employee=who))
    assert site.on("2027-02-20") == []
    assert "Entry 1 is undone" in text(manager.submit("/undo", OAK, entry=1)) and site.on("2027-02-20") == [who]


def test_today_shows_an_entry_at_once_and_a_shift_with_no_rn(site):
    manager, [who] = site.person("east"), site.on()
    assert "No RN in the building on the day" not in text(manager.get("/"))
    site("record absence", "--employee", who, "--date", TODAY)
    page = text(manager.get("/"))
    assert "No RN in the building on the day shift" in page and f"Away: {NAMES[who]}" in page
    assert "on the evening shift" not in page  # West has one


def test_no_page_waits_for_the_lock_or_the_database(site, monkeypatch):
    manager, cy, [who] = site.person("oak"), site.person("003"), site.on()
    monkeypatch.setattr(duckdb, "connect", lambda *_, **__: pytest.fail("A page opened DuckDB."))
    with hold(site.place.root, "run"):
        pages = [manager.open(path, EAST, cycle=NEXT) for path in ("/today", "/schedules", "/pool", "/review", "/log")]
        pages += [manager.submit("/absence", EAST, **DAY, employee=who), cy.get("/me")]
        pages += [cy.submit("/me/form", fields={"2027-03-18/day": "3"}, cycle=NEXT)]
    assert {page.status_code for page in pages} == {200}


@pytest.mark.parametrize("query", [{"date": "0001-01-01"}, {"date": "2999-12-31"}, {"shift": "<"}, {"entry": "9" * 30}])
def test_odd_addresses_get_a_page_and_no_crash(site, query):
    manager = site.person("operator")
    for path in ("/today", "/calls", "/person", "/swap", "/log"):
        odd = {**DAY, "employee": "001", "recorded": "²", "before": "-1"} | query
        assert manager.open(path, EAST, **odd).status_code < 500
    assert manager.submit("/undo", OAK, **query).status_code == 403


def test_saying_yes_to_an_open_shift_counts_as_offering_it_until_it_is_taken_back(site):
    def offered():
        groups = site("call-in", "--unit", "East", "--date", NIGHT["date"], "--shift", "night", "--json").json["groups"]
        return [nurse["employee_id"] for nurse in groups[0]["nurses"]]

    who = listed(site.person("east").open("/calls", EAST, **NIGHT))[0]
    nurse = site.person(who)
    assert "Fri 12 Feb, night" in text(nurse.get("/me/open")) and offered() == []
    for _ in range(2):
        assert "You offered" in text(nurse.submit("/me/open", EAST, {"can": "yes"}, **NIGHT))
    assert offered() == [who] and len(site.entries()) == 1
    assert "asked for it" in text(site.person("east").open("/calls", EAST, **NIGHT))
    assert "You offered" not in text(nurse.submit("/me/open", EAST, {"cannot": "yes"}, **NIGHT)) and offered() == []
    assert "no longer open" in text(nurse.submit("/me/open", EAST, {"can": "yes"}, **DAY))


def test_why_tells_of_ones_own_pool_and_names_nobody_of_another(site, without_documents):
    [holder] = site.on()
    other = next(who for who in ("001", "003") if who != holder)
    assert f"{NAMES[holder]} (rank" in text(site.person(other).open("/me/why", date=TODAY))
    for name, who in (("Gus", "007"), ("Hal", "008")):
        with site.place.file("staff", NEXT).open("a") as staff, site.place.file("preferences", NEXT).open("a") as forms:
            staff.write(f"{who},{name},Oak,,RN,casual,{9 - int(who)},2020-01-01,,,\n")
            forms.write(f"{who},2027-03-18,night,3\n")
    with site.place.file("demand", NEXT).open("a") as demand:
        demand.write("Oak,West,RN,night,1,,2027-03-18\n")
    assert site("run", "--no-pdf").code == site("post", "--cycle", NEXT).code == 0
    said = text(site.person("008").open("/me/why", date="2027-03-18"))
    assert "A colleague (rank 1) holds it" in said and "Gus" not in said and "007" not in said
    assert "Thu 18 Mar in West" in text(site.person("007").get("/me"))


def test_the_feed_follows_the_journal_and_its_address_can_be_replaced(site):
    def feed_of(page):
        return re.search(r'href="(http\S+\.ics)"', page.text)[1]

    def days(url):
        return {str(event.start.date()) for event in Calendar.from_ical(site.person().get(url).content).events}

    [who] = site.on()
    nurse = site.person(who)
    assert TODAY in (before := days(old := feed_of(nurse.get("/me/calendar"))))
    site("record absence", "--employee", who, "--date", TODAY)
    assert days(old) == before - {TODAY}
    new = feed_of(nurse.submit("/me/calendar"))
    assert site.person().get(old).status_code == 404 and days(new) == before - {TODAY}
    site("record absence", "--employee", who, "--date", CYCLE.start, "--until", CYCLE.end)
    assert Calendar.from_ical(site.person().get(new).content).subcomponents and not days(new)


def test_the_daily_sheet_and_the_days_record_are_of_ones_own_pools_and_never_say_why_somebody_is_away(site):
    east, [away] = site.person("east"), site.on()
    called = listed(east.submit("/absence", EAST, {"reason": "A migraine"}, **DAY, employee=away))[0]
    east.submit("/calls", EAST, {"employee": called, "outcome": "accepted"}, **DAY)
    assert "/today.pdf?" in east.open("/today", OAK).text and "/log.pdf?" in east.open("/log", OAK, date=TODAY).text
    sheet, log = (pdf_text(east.open(path, OAK, date=TODAY).content) for path in ("/today.pdf", "/log.pdf"))
    assert NAMES[called] in sheet and NAMES[away] not in sheet and "West" not in sheet
    assert "Place 1 on the call list" in log and "migraine" not in sheet + log
    assert NAMES[called] not in pdf_text(site.person("west").open("/log.pdf", OAK, date=TODAY).content)


def test_leave_in_the_inbox_opens_shifts_in_the_grid_and_what_cannot_be_read_is_told(site):
    east, [who] = site.person("east"), site.on("2027-02-20")
    opened = "&amp;date=2027-02-20&amp;shift=day"
    [before] = re.findall(f'href="(/\\w+)[^"]*{opened}"', east.open("/pool", EAST, cycle=CYCLE).text)
    site.place.add("leave", f"{who},2027-02-20,2027-02-20,approved")
    [after] = re.findall(f'href="(/\\w+)[^"]*{opened}"', east.open("/pool", EAST, cycle=CYCLE).text)
    assert (before, after) == ("/person", "/calls") and "could not be read" not in text(east.open("/today", OAK))
    assert "Away" in (grid := text(east.open("/pool", EAST, cycle=CYCLE))) and "part of the day" not in grid
    site.place.add("leave", "005,soon,later,approved")
    for path in ("/today", "/calls"):
        assert "could not be read" in (said := text(east.open(path, EAST, **DAY))) and "soon" not in said
        assert "soon" in text(site.person("operator").open(path, EAST, **DAY))
