"""Every release opens a workspace of every earlier format. The archives are never remade.

Each is the synthetic workspace of tests/workspaces.py with a pin, a missing form, a reminder, a posting, a waived edit
as version 2, all its mail delivered, and a revision for late leave on 2027-03-10 that waits to be posted.
"""

import tarfile
from pathlib import Path

import pytest

from nursesched.store.migrations import migrations
from tests.workspaces import Place, pdf_text


@pytest.fixture(params=range(1, len(migrations()) + 1))
def place(request, tmp_path, in_one_process):
    with tarfile.open(Path(__file__).with_name(f"format-{request.param}.tar.xz")) as archive:
        archive.extractall(tmp_path, filter="data")
    return Place(tmp_path / "workspace")


def test_a_stored_workspace_opens_whole_and_carries_on(place):
    status, posted = place("status", "--json").json, place.snapshot("posted/**/*")
    assert [(pool["posted_version"], pool["unposted_changes"]) for pool in status["pools"]] == [(2, True), (1, False)]
    assert [form["name"] for form in status["missing_forms"]] == ["Ed"] and status["undelivered"] == []
    assert "a voluntary swap" in place("explain", "--employee", "003", "--date", "2027-02-20").text

    assert place("run").code == 0 and place("post").code == 0
    assert {day for _, day, _ in place.shifts(place.posted(2)) ^ place.shifts(place.posted(3))} == {"2027-03-10"}
    assert "a voluntary swap" in pdf_text(place.posted(3) / "Oak/East-RN/compliance.pdf")
    assert place.snapshot("posted/*/v[12]/**/*") == posted and not place.mail("west@example.org")


def test_a_posted_folder_is_read_back_without_its_database(place):
    (place.root / "nursesched.duckdb").unlink()
    assert place("run", "--no-pdf").code == 0
    assert {day for _, day, _ in place.shifts(place.posted(2)) ^ place.shifts()} == {"2027-03-10"}
