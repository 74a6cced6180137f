"""Each everyday task in a real browser, against the real server, at a phone's width and a desktop's."""

import re
import shutil
import subprocess

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from nursesched.pipeline.state.inputs import read_inbox
from tests.builders import CYCLE
from tests.desk.site import DESK, NAMES, NEXT, TODAY, Site
from tests.flows.processes import end, environment, wait_for
from tests.workspaces import PROGRAM, Place, body

pytestmark = pytest.mark.server
WCAG_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
JOB_MILLISECONDS = 240_000  # It only ends a test that has hung.


@pytest.fixture(scope="module")
def served(oak, tmp_path_factory):
    place = oak.copy(tmp_path_factory.mktemp("served") / "workspace")
    line = [PROGRAM, "desk", place.root, "--today", TODAY, "--port", "0"]
    process = subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment())
    yield place.root, re.search(r"http\S+", process.stdout.readline())[0]
    end(process)
    assert process.stdout.read() == ""  # Nothing went wrong, and no link is in a log.


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


class Visitor:
    """Counts taps, and checks each page that it is shown."""

    def __init__(self, context, url):
        self.page, self.url, self.taps = context.new_page(), url, 0

    def sign_in(self, link):
        self.page.goto(link)
        self.tap("Sign in")
        self.taps = 0

    def tap(self, name, role="button", within="body"):
        self.page.locator(within).get_by_role(role, name=name).first.click()
        self.page.wait_for_load_state()
        self.taps += 1

    def sees(self, words, timeout=10_000):
        expect(self.page.locator("main")).to_contain_text(words, timeout=timeout)
        self.page.wait_for_load_state()
        violations = Axe().run(self.page, options=WCAG_AA).response["violations"]
        assert [(one["id"], one["nodes"][0]["html"]) for one in violations] == []
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.fixture(params=[360, 1280], ids=["phone", "desktop"])
def visit(request, oak, served, browser, in_one_process):
    """The one server, on a workspace that is put back as it was."""
    (root, url), contexts, errors = served, [], []
    shutil.rmtree(root)
    site = Site(Place(shutil.copytree(oak.root, root)))
    site.place.configure(f'{DESK}url = "{url}"')

    def visit(who=None, **options):
        contexts.append(browser.new_context(viewport={"width": request.param, "height": 720}, **options))
        visitor = Visitor(contexts[-1], url)
        visitor.page.on("pageerror", lambda error: errors.append(error))
        if who:
            visitor.sign_in(site.link(who))
        return visitor

    visit.site = site
    yield visit
    for context in contexts:
        context.close()
    assert not errors


def test_from_a_mailed_link_to_a_sick_call_and_its_cover(visit, mail_server):
    site, manager = visit.site, visit()
    mail_server.start()
    site.place.configure(f'{mail_server.settings()}{DESK}url = "{manager.url}"')
    manager.page.goto(manager.url)
    manager.page.get_by_label("Your mail address").fill("east@example.org")
    manager.tap("Mail me a link")
    manager.sees("Check your mail")
    [mail] = wait_for(lambda: mail_server.to("east@example.org"), 30)
    manager.sign_in(re.search(r"http\S+", body(mail))[0])
    manager.sees("Today, Wed 10 Feb")

    manager.tap(NAMES[site.on()[0]], "link")
    manager.sees("Their shifts")
    manager.tap("Away for this shift")
    manager.sees("Ring next")
    number = manager.page.locator("#next a[href^='tel:555']")
    expect(number).to_be_in_viewport()
    assert manager.taps + 1 <= 3  # with the tap that rings it

    manager.tap("No answer", within="#next")
    manager.sees("did not answer")
    expect(number).to_be_in_viewport()
    manager.tap("Accepted", within="#next")
    manager.sees("FILLED")
    assert [entry["outcome"] for entry in site.entries()] == [None, "no-answer", "accepted"] and manager.taps == 4
    for link, words in (("Log", "Entry 3"), ("Schedules", "posted"), ("East · RN", "IN FORCE"), ("Forms", "Handed in")):
        manager.tap(link, "link")
        manager.sees(words)


def test_a_swap_and_then_an_entry_that_needs_a_reason(visit):
    site, manager = visit.site, visit("east")
    [giver], [taker] = site.on(), next(found for day in CYCLE.dates[8:] if (found := site.on(str(day))) != site.on())
    manager.tap(NAMES[giver], "link")
    manager.tap("Swap or hand over", "link")
    manager.sees("Who takes it?")
    manager.tap(NAMES[taker], "link")
    manager.sees("in return")
    manager.tap(re.compile("Feb, day"))
    manager.sees("Recorded.")
    assert manager.taps <= 5 and site.on() == [taker] and len(site.entries()[0]["gives"]) == 2

    manager.page.locator("summary").click()
    manager.tap("Call list", "link")
    manager.page.get_by_text("Somebody else works it").click()
    manager.page.get_by_label("agency's name").fill("Helping Hands")
    manager.tap("Give it to the agency")
    manager.sees("this needs a reason")
    manager.page.get_by_label("Reason").fill("No time to ring round")
    manager.tap("Record with this reason")
    manager.sees("Helping Hands (agency) works")


def scores_read(site):
    rows = read_inbox(site.workspace, NEXT).tables["preferences"].query("employee_id == '003'")
    return {(row.date.date(), row.shift): row.score for row in rows.itertuples()}


def test_six_weeks_of_preferences_outlive_a_dropped_connection(visit):
    cy, marks = visit("003"), {"day": 3, "evening": 2, "night": 1}
    cy.sees("We do not have it yet")
    cy.tap("Fill in my form", "link")
    for shift, score in marks.items():  # the most that a week can take: every shift, and every mark
        cy.tap(re.compile(f"^{score}"), "radio")
        for day in NEXT.dates[:7]:
            cy.tap(f"{day.day} Mar, {shift}:")
    cy.tap("Repeat week 1")
    cy.sees("Not handed in yet")
    assert cy.taps + 1 <= 30

    form = cy.page.url
    cy.page.route("**/*", lambda route: route.abort(), times=1)
    cy.tap("Hand in")
    cy.page.wait_for_url("chrome-error://**")
    cy.page.goto(form)
    cy.sees("from your last visit")
    cy.tap("Hand in")
    cy.sees("offering 126 shifts")
    assert scores_read(visit.site) == {(day, shift): score for day in NEXT.dates for shift, score in marks.items()}
    for link, words in (("Open shifts", "confirms it"), ("Calendar", "Subscribe"), ("My shifts", "We have it")):
        cy.tap(link, "link")
        cy.sees(words)
    cy.tap("Explain")
    cy.sees("Why you have each shift")


def test_the_form_without_javascript(visit):
    cy = visit("003", java_script_enabled=False)
    cy.tap("Fill in my form", "link")
    cy.page.get_by_label("Thu 18 Mar, evening").select_option("2")
    cy.tap("Repeat week 1")
    cy.tap("Hand in")
    expect(cy.page.get_by_role("status")).to_contain_text("offering 6 shifts")
    assert scores_read(visit.site) == {(day, "evening"): 2 for day in NEXT.dates[1::7]}


def test_a_revision_is_reviewed_and_posted(visit):
    site = visit.site
    site.place.add("leave", f"{site.on('2027-02-20')[0]},2027-02-20,2027-02-20,approved")
    assert site("run", "--cycle", CYCLE).code == 0
    manager = visit("east")
    manager.tap("Review", "link")
    manager.sees("comes off")
    manager.tap("Post it")
    manager.sees("Posted as version 2", JOB_MILLISECONDS)
    assert manager.taps == 2 and site.place.versions() == ["v1", "v2"] and site.on("2027-02-20")
    manager.tap("Back to today", "link")
    expect(manager.page.locator("main")).not_to_contain_text("waits to be posted")


def test_a_failed_pool_is_run_again(visit):
    site = visit.site
    site.place.write("leave", ["004,2027-03-20,2027-02-31,approved"], NEXT)
    assert site("run", "--no-pdf").code == 1
    site.place.write("leave", [], NEXT)
    operator = visit("operator")
    expect(operator.page.locator("main")).not_to_contain_text("Checking what is due", timeout=JOB_MILLISECONDS)
    operator.sees("leave.csv row 2")
    operator.tap("Run it again")
    expect(operator.page.get_by_role("progressbar")).to_be_visible()
    operator.sees("The draft is up to date", JOB_MILLISECONDS)
    assert operator.taps == 1 and not any(pool["error"] for pool in site("status", "--json").json["pools"])
