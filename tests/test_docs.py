"""The manual against the program."""

import re
import shlex
from pathlib import Path

import pytest

from nursesched.cli import app
from nursesched.workspace.settings import Settings

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
SHOWN = re.compile(r"^    nursesched (.+)$|`nursesched ([a-z-]+ W\b[^`]*)`", re.MULTILINE)


def test_every_command_shown_is_one_that_the_program_takes():
    lines = {block or inline for page in PAGES for block, inline in SHOWN.findall(page.read_text())}
    assert len(lines) > 20
    for line in lines:
        app.parse_args(shlex.split(line.replace("DATE", "2027-02-03"), comments=True), exit_on_error=False)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_setting_is_documented():
    manual = "".join((ROOT / f"docs/{page}.md").read_text() for page in ("interface", "rules", "mail", "desk"))
    keys = [key for _, section in Settings() for key, _ in section or ()]
    assert [key for key in keys if f"`{key}`" not in manual] == []
