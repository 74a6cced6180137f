"""index.html."""

import subprocess
import sys
from urllib.parse import unquote

from nursesched.domain.finding import Finding, group_findings
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Change, Edition, PoolResult
from nursesched.domain.text import pool_folder, safe_name
from nursesched.reports.pages.index import index_page
from tests.builders import CYCLE, MIXED, nurse, pool
from tests.reports.reading import Page, result
from tests.reports.scenes import busy, cover_group

KEY = PoolKey("<i>St. Anne</i> #1", "2 East/West", "PSW")
CASE = pool([nurse("<b>Li</b>", form="carried")], [0, 6], key=KEY)
FAILED = PoolResult(PoolKey(KEY.home, "North", "PSW"), None, "Two pins <clash>.")
CYCLE_FILES = {"assignments.csv", "unfilled.csv", "pools.csv", "validation.html", "reconciliation.html"}


def page(*results, findings=()):
    return Page(index_page(CYCLE, results, findings, Edition()))


def files(shown):
    return {unquote(link.partition("#")[0]) for link in shown.links} - {""}


def test_it_links_to_every_document_and_to_nothing_else():
    own = {f"{pool_folder(KEY)}/{name}" for name in ("schedule.pdf", "compliance.pdf", "schedule.xlsx")}
    assert files(page(result(CASE, [0]), FAILED)) == CYCLE_FILES | own | {f"{safe_name(KEY.home)}/summary.pdf"}


def test_a_run_without_pdfs_links_to_none():
    assert files(page(result(CASE, [0], documents=False))) == CYCLE_FILES


def test_trouble_comes_first_and_users_text_stays_text():
    changes = (Change("7", "<b>Li</b>", 6, "removed", "on leave"),)
    error = Finding("error", "score", "Score 9 is too high.", "Use 0 to 3.", "preferences.csv", row=12)
    shown = page(result(CASE, [0], revises=1, changes=changes, force_would_fill=1), FAILED, findings=[error])
    in_order = [
        "North · PSW: Two pins <clash>.",
        "preferences.csv row 12: Score 9 is too high.",
        "<b>Li</b> loses Fri 5 Feb day: on leave.",
        "would fill 1 more shift",
        "1 open shift in 1 pool",
        "1 form not handed in",
        "<i>St. Anne</i> #1 · 50% filled",
    ]
    places = [shown.text.index(words) for words in in_order]
    assert places == sorted(places)


def test_a_cycle_without_trouble_says_so():
    assert "Nothing needs attention" in page(result(pool([nurse("Ana")], [0], key=KEY), [0])).text
    assert "0 of 0" in page().text


def test_pages_and_tables_do_not_load_weasyprint():
    names = "pages.index", "pages.validation", "pages.reconciliation", "sheets.csv_files"
    modules = ", ".join(f"nursesched.reports.{name}" for name in names)
    loaded = subprocess.check_output([sys.executable, "-c", f"import sys, {modules}; print(*sys.modules)"], text=True)
    assert "jinja2" in loaded.split() and "weasyprint" not in loaded.split()


def test_a_cover_group_has_a_line_and_a_report_but_is_no_pool():
    own, group = (PoolResult(one.key, one) for one in (busy(), cover_group()))
    shown = Page(index_page(MIXED, [group, own], [], Edition()))
    assert "1 of 1pools" in shown.text and "6 + 2 cover of 10" in shown.text and "Ask Di and Ed." in shown.text
    assert {link for link in files(shown) if link.startswith(pool_folder(group.key))} == {
        f"{pool_folder(group.key)}/compliance.pdf"
    }
    failed = Page(index_page(MIXED, [own, PoolResult(group.key, None, "It broke.")], [], Edition())).text
    assert "1 cover group failed" in failed and "pool failed" not in failed


def test_a_mistake_made_twice_counts_once_as_it_does_in_the_terminal():
    twice = [Finding("warning", "blank", "The name is blank.", "Fill it in.", "staff.csv", row=row) for row in (2, 3)]
    assert len(group_findings(twice)) == 1
    assert "1 warning about the input" in page(result(CASE, [0]), findings=twice).text
