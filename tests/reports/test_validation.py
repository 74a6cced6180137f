"""validation.html."""

from nursesched.domain.finding import Finding
from nursesched.reports.pages.validation import validation_page
from tests.builders import CYCLE, KEY
from tests.reports.reading import Page


def page(findings):
    return Page(validation_page(CYCLE, findings))


def test_a_thousand_rows_of_one_mistake_are_one_finding():
    rows = [Finding("error", "shift", "'X' is no shift.", "Write day.", "demand.csv", row=n) for n in range(2, 1002)]
    shown = page(rows)
    assert "1 error to mend" in shown.text and "1,000 times" in shown.text
    assert "demand.csv row 2, 3, 4" in shown.text and shown.text.count("Write day.") == 1
    assert len(shown.text) < 1000


def test_errors_come_first_with_what_they_stop():
    warning = Finding("warning", "blank", "The form is blank.", "Ask for it.", "preferences/a.xlsx")
    error = Finding("error", "date", "'<b>x</b>' is no date.", "Mend it.", "leave.xlsx", "Leave", 3, (KEY,))
    shown = page([warning, error])
    assert shown.text.index("leave.xlsx sheet Leave row 3") < shown.text.index("The form is blank.")
    assert "'<b>x</b>' is no date." in shown.text and "mended: Home/Unit/RN" in shown.text
    assert not shown.links and "script" not in shown.tags


def test_every_missing_form_is_named():
    findings = [Finding("warning", "form", f"Nurse {n} has no form.", f"Ask {n}.", pools=(KEY,)) for n in range(300)]
    shown = page(findings)
    assert all(finding.problem in shown.text and finding.remedy in shown.text for finding in findings)


def test_clean_input_says_so():
    assert "no errors and no warnings" in page([]).text
