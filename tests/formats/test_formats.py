"""Every release opens a workspace of every earlier format. The archives are never remade.

make_archive.py tells what they hold. The oldest, format-1.tar.xz, lacks the leaver, nurses' mail and the second cycle.
"""

import shutil
import tarfile
from functools import partial
from pathlib import Path

import pytest

from nursesched.store.migrations import migrations
from nursesched.store.passes import Passes
from nursesched.workspace.paths import Workspace
from tests.builders import CYCLE
from tests.workspaces import BEFORE, Place, parse_mail, pdf_text

HERE = Path(__file__).parent
ARCHIVES = sorted(path.name for path in HERE.glob("*.tar.xz"))


@pytest.fixture(params=ARCHIVES)
def place(request, tmp_path, in_one_process):
    with tarfile.open(HERE / request.param) as archive:
        archive.extractall(tmp_path, filter="data")
    return Place(tmp_path / "workspace")


@pytest.fixture
def do(place):
    """Commands are given on the day on which the workspace was left."""
    note = place.root.with_name("ticked-on")
    return partial(place, today=note.read_text() if note.exists() else BEFORE)


def drafts(place):
    return {folder.name: place.shifts(folder) for folder in place.root.glob("out/*")}


@pytest.mark.parametrize("number", range(1, len(migrations()) + 1))
def test_each_format_has_an_archive(number):
    assert (HERE / f"format-{number}.tar.xz").exists(), "Make it with `python -m tests.formats.make_archive`."


def test_a_tick_after_an_upgrade_posts_nothing_mails_nothing_and_moves_no_shift(place, do):
    posted, drafted = place.snapshot("posted/**/*"), drafts(place)
    for _ in range(2):
        said = do("tick")
        subjects = [parse_mail(path.read_bytes())["Subject"] for path in place.root.glob("outbox/*")]
        if not place.root.with_name("ticked-on").exists():  # No tick had yet told of its waiting revision.
            subjects = [subject for subject in subjects if "revision" not in subject.lower()]
        assert said.code == 0 and subjects == [], said.text
        assert place.snapshot("posted/**/*") == posted and drafts(place) == drafted
        shutil.rmtree(place.root / "out")  # The second time, the drafts can only come from the database.


def test_a_stored_workspace_opens_whole_and_carries_on(place, do):
    last, posted = len(place.versions()), place.snapshot("posted/**/*")
    status = do("status", "--json", "--cycle", CYCLE).json
    assert [(p["posted_version"], p["unposted_changes"]) for p in status["pools"]] == [(last, True), (1, False)]
    assert [form["name"] for form in status["missing_forms"]] == ["Ed"] and status["undelivered"] == []
    assert "a voluntary swap" in do("explain", "--employee", "003", "--date", "2027-02-20").text

    assert do("run", "--cycle", CYCLE).code == 0 and do("post", "--cycle", CYCLE).code == 0
    new = place.posted(last + 1)
    assert {day for _, day, _ in place.shifts(place.posted(last)) ^ place.shifts(new)} == {"2027-03-10"}
    assert "a voluntary swap" in pdf_text(new / "Oak/East-RN/compliance.pdf")
    assert posted.items() <= place.snapshot("posted/**/*").items() and not place.mail("west@example.org")


def test_a_sick_call_needs_no_run_after_an_upgrade(place, do):
    def on_the_day():
        return [
            row["employee_id"] for row in do("who", "--date", "2027-03-12", "--unit", "East", "--json").json["shifts"]
        ]

    [who] = on_the_day()
    assert do("record absence", "--employee", who, "--date", "2027-03-12").code == 0 and on_the_day() == []


def test_a_posted_folder_is_read_back_without_its_database(place, do):
    (place.root / "nursesched.duckdb").unlink()
    assert do("run", "--no-pdf", "--cycle", CYCLE).code == 0
    assert {day for _, day, _ in place.shifts(place.posted(len(place.versions()))) ^ place.shifts()} == {"2027-03-10"}


@pytest.mark.parametrize("place", [name for name in ARCHIVES if not name.startswith("format-1")], indirect=True)
def test_the_journal_cover_and_the_desks_files_open_whole(place, do):
    assert [entry["kind"] for entry in do("log", "--json").json["entries"]] == ["absence", "shift"]
    shifts = do("who", "--date", "2027-02-26", "--until", "2027-03-01", "--json").json["shifts"]
    assert [(row["name"], row["kind"]) for row in shifts if row["origin"]] == [("Care", "agency"), ("Cas", "cover")]
    assert do("record undo", "--entry", 2).code == 0
    assert "Cy" not in [form["name"] for form in do("status", "--json").json["missing_forms"]]
    assert (
        Passes(Workspace.open(place.root)).holder("link", place.root.with_name("link").read_text()).employee_id == "003"
    )
