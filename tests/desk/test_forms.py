"""Forms at the desk, from the page to the run that reads them."""

import re

from nursesched.pipeline.state.inputs import inbox_fingerprint, read_inbox
from nursesched.validation import inbox
from tests.builders import CYCLE
from tests.desk.site import DESK, EAST, NEXT, OAK, URL, text
from tests.workspaces import body

FIRST, SECOND = {"2027-03-18/day": "3", "2027-03-19/night": "1"}, {"2027-03-20/day": "2"}


def chosen(response):
    fields = re.findall(r'<select name="(\S+)".*?value="(\d)" selected', response.text, re.DOTALL)
    return {name: score for name, score in fields if score != "0"}


def as_read(site, who):
    rows = read_inbox(site.workspace, NEXT).tables["preferences"].query("employee_id == @who")
    return {f"{row.date:%Y-%m-%d}/{row.shift}": str(row.score) for row in rows.itertuples()}


def test_a_form_counts_at_once_and_the_next_run_schedules_by_it(site, without_documents):
    assert [form["name"] for form in site("status", "--json").json["missing_forms"]] == ["Cy"]
    assert "Missing (1)" in text(site.person("east").open("/forms", OAK, cycle=NEXT))
    receipt = site.person("003").submit("/me/form", fields=FIRST, cycle=NEXT)
    assert "Handed in" in text(receipt) and "offering 2 shifts" in text(receipt) and chosen(receipt) == FIRST
    status = site("status", "--json").json
    assert status["inbox_changed"] and not status["missing_forms"]
    assert "Missing (0)" in text(site.person("east").open("/forms", OAK, cycle=NEXT))
    site.person("001").submit("/me/form", fields=FIRST, cycle=NEXT)
    assert site("run").code == 0 and not site("status", "--json").json["inbox_changed"]
    shifts = site.place.shifts(site.place.root / "out" / str(NEXT))
    assert {shift for shift in shifts if shift[0] == "001"} == {("001", "2027-03-18", "day")}


def test_the_later_replaces_the_earlier_whole_and_beats_an_undated_file_with_a_warning(site):
    site.person("001").submit("/me/form", fields=FIRST, cycle=NEXT)
    site.person("east").submit("/form", EAST, SECOND, cycle=NEXT, employee="001")
    assert as_read(site, "001") == SECOND and "also handed in a form at the desk" in site("validate").text


def test_an_old_tab_is_told_of_a_newer_form_and_keeps_its_choices(site):
    cy = site.person("003")
    old_tab = cy.hidden()
    cy.submit("/me/form", fields=FIRST, cycle=NEXT)
    answer = cy.submit("/me/form", fields=SECOND, page=old_tab, cycle=NEXT)
    assert answer.status_code == 409 and "A different form came" in text(answer) and chosen(answer) == SECOND
    assert chosen(cy.open("/me/form", cycle=NEXT)) == FIRST
    assert chosen(cy.submit("/me/form", fields=SECOND, cycle=NEXT)) == SECOND


def test_a_form_that_is_sent_again_does_not_undo_a_later_one(site):
    cy = site.person("003")
    page = cy.hidden()
    cy.submit("/me/form", fields=FIRST, page=page, cycle=NEXT)
    cy.submit("/me/form", fields=SECOND, cycle=NEXT)
    assert chosen(cy.submit("/me/form", fields=FIRST, page=page, cycle=NEXT)) == SECOND


def test_a_form_after_posting_is_refused_in_words(site):
    answer = site.person("003").submit("/me/form", fields={"2027-02-20/day": "3"}, cycle=CYCLE)
    assert answer.status_code == 409 and "has been posted" in text(answer)
    assert not site("status", "--cycle", CYCLE, "--json").json["inbox_changed"]


def test_bad_values_and_an_empty_form_are_questioned_and_keep_the_rest(site):
    cy = site.person("003")
    for bad in ({"2027-03-21/day": "4"}, {"2027-03-21/brunch": "1"}, {"2027-02-21/day": "1"}):
        answer = cy.submit("/me/form", fields=FIRST | bad, cycle=NEXT)
        assert answer.status_code == 409 and next(iter(bad)) in text(answer) and chosen(answer) == FIRST
    assert "No shift is chosen" in text(cy.submit("/me/form", cycle=NEXT))
    assert "offering 0 shifts" in text(cy.submit("/me/form", fields={"none": "on"}, cycle=NEXT))
    assert site.person("006").submit("/me/form", fields=FIRST, cycle=NEXT).status_code == 404  # a full-timer


def test_last_cycles_choices_are_offered_day_for_day_and_not_yet_handed_in(site):
    answer = site.person("003").submit("/me/form", fields={"fill": "last"}, cycle=NEXT)
    scores = [row.rpartition(",")[2] for row in site.place.rows("preferences") if row.startswith("003")]
    assert chosen(answer) == {f"{day}/day": score for day, score in zip(NEXT.dates, scores, strict=True)}
    assert "Not handed in yet" in text(answer) and site("status", "--json").json["missing_forms"]


def test_the_form_shows_leave_holidays_and_the_due_date(site):
    site.place.write("leave", ["003,2027-03-18,2027-03-18,approved"], NEXT)
    page = site.person("003").open("/me/form", cycle=NEXT)
    assert "Good Friday" in text(page) and "due on Wed 24 Feb" in text(page)
    assert 'aria-label="Thu 18 Mar, day, on leave"' in page.text and 'aria-label="Fri 19 Mar, day"' in page.text


def test_a_form_that_comes_while_the_inbox_is_read_stops_nothing_and_is_not_lost(site, monkeypatch):
    cy, check, workspace = site.person("003"), inbox.check_inbox, site.workspace

    def overtaken(*arguments):
        cy.submit("/me/form", fields=FIRST, cycle=NEXT)
        return check(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(inbox, "check_inbox", overtaken)
        assert read_inbox(workspace, NEXT).fingerprint != inbox_fingerprint(workspace, NEXT)
    assert as_read(site, "003") == FIRST


def test_the_mail_that_opens_a_cycle_links_to_the_desk(site, without_documents):
    site.place.configure("nurses = true" + DESK)
    site("tick")
    [mail] = [mail for mail in site.place.mail("cy@example.org") if "preference form" in mail["Subject"]]
    assert URL in body(mail)
