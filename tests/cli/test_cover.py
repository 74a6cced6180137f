"""Cover from other units and by casuals, through runs, postings, edits and answers.

Di and Ed can fill only 34 of West's 42 evenings once Ed offers just the first block. Cy of East offers the evenings
of the second, and the casual Cas all.
"""

from datetime import date

import openpyxl
import pytest

from nursesched.pipeline.drafting import run
from tests.builders import CYCLE
from tests.workspaces import EAST, WEST, Place, attachments, body, pdf_text, read_csv

CY, CAS, BUSY = "003", "007", "2027-02-24"


def short_staffed(place, other_units="yes"):
    staff = [f"{row},{other_units * row.startswith(CY)}" for row in place.rows("staff")]
    staff += [f"{CAS},Cas,Oak,,RN,casual,10,2026-01-01,,cas@example.org,555-0109,"] * bool(other_units)
    heading = place.file("staff").read_text().splitlines()[0].removesuffix(",other_units")
    place.file("staff").write_text("\n".join([f"{heading},other_units", *staff]))
    offers = [row for row in place.rows("preferences") if not row.startswith("005") or row[4:14] < "2027-02-17"]
    offers += [f"{CY},{day},evening,2" for day in CYCLE.dates[14:28]]
    offers += [f"{CAS},{day},evening,2" for day in CYCLE.dates] * bool(other_units)
    place.write("pins", [f"{CY},{BUSY},day,"])
    place.write("preferences", offers)
    return place


@pytest.fixture(scope="module")
def solved(tmp_path_factory, module_in_one_process):
    place = short_staffed(Place.make(tmp_path_factory.mktemp("cover")))
    place.configure("nurses = true")
    assert "fills 8 of 8 open shifts" in place("run").text
    return place


@pytest.fixture
def place(solved, tmp_path):
    return solved.copy(tmp_path / "workspace")


def cover(folder):
    return {
        (r["employee_id"], r["date"], r["unit"]) for r in read_csv(folder / "assignments.csv") if r["kind"] == "cover"
    }


def own(folder):
    return [row for row in read_csv(folder / "assignments.csv") if row["kind"] == "own"]


def test_cover_is_on_both_walls_and_in_the_tables(solved):
    assert {(who, unit) for who, _, unit in cover(solved.out)} == {(CY, "West"), (CAS, "West")}
    west = solved.pools()[WEST]
    assert (west["demand"], west["filled"], west["covered"], west["status"]) == ("42", "34", "8", "optimal")
    assert read_csv(solved.out / "unfilled.csv") == []
    assert all(name in pdf_text(solved.out / "Oak/West-RN/schedule.pdf") for name in ("Cy", "East", "Cas", "Casual"))
    assert "West" in pdf_text(solved.out / "Oak/East-RN/schedule.pdf")
    assert "Cas" in pdf_text(solved.out / "Oak/RN cover/compliance.pdf")
    assert [group["filled"] for group in solved("status", "--json").json["cover"]] == [8]


def test_without_volunteers_no_schedule_changes_and_the_summary_says_whom_to_ask(solved, fresh):
    said = short_staffed(fresh, other_units="")("run")
    assert own(fresh.out) == own(solved.out) and cover(fresh.out) == set()
    assert "could be filled from other units" in said.text and "Cy (East)" in pdf_text(fresh.out / "Oak/summary.pdf")
    assert fresh("post").code == 0 and "Cy (East)" in pdf_text(fresh.posted(1) / "Oak/summary.pdf")
    assert not list(fresh.root.rglob("*cover*")) and fresh("status", "--json").json["cover"] == []


def test_cover_fails_and_is_run_again_without_touching_its_pools(place, monkeypatch):
    before = own(place.out)
    place.add("leave", f"{CAS},2027-02-03,2027-02-04,approved")
    with monkeypatch.context() as patch:
        patch.setattr(run, "solve_cover", lambda *_: 1 / 0)
        said = place("run", "--no-pdf")
    assert said.code == 1 and "Oak/RN cover failed" in said.text and "Solved 0 pools" in said.text
    assert (own(place.out), cover(place.out)) == (before, set())
    said = place("run", "--failed", "--no-pdf")
    assert said.code == 0 and "Solved 0 pools" in said.text and len(cover(place.out)) == 8


def test_a_failed_pool_takes_its_people_out_of_new_cover(place):
    place.add("demand", "Oak,East,RN,night,many,,")
    assert place("run", "--no-pdf").code == 1
    assert {who for who, _, _ in cover(place.out)} == {CAS}


def test_cover_is_posted_only_with_the_own_shifts_that_it_assumed(place, without_documents):
    drafted, said = cover(place.out), place("post", "--pool", WEST)
    assert f"Oak/RN cover waits, since it was found for drafts that are not posted: {EAST}" in said.text
    assert cover(place.posted(1)) == set()
    assert place("post", "--pool", EAST).code == 0 and cover(place.posted(2)) == drafted
    assert place("post").text.startswith("Nothing new") and "Solved 0 pools" in place("run").text
    [mail] = place.mail("cas@example.org")
    assert "Oak, West (cover)" in body(mail) and b"Evening shift (RN) in West" in attachments(mail)["shifts.ics"]


def test_casuals_get_forms_and_reminders(place, without_documents):
    place.drop("preferences", CAS)
    for today in ("2026-12-20", "2027-01-06"):
        place("tick", today=today)
    assert [mail["Subject"].split()[0] for mail in place.mail("cas@example.org")] == ["Reminder:", "Your"]
    assert (place.out / f"forms/{CAS}.xlsx").exists()


def test_posted_cover_is_fixed_gives_way_first_and_is_refilled(place, without_documents):
    place("post")
    posted = cover(place.posted(1))
    (who, off, _), (_, spare, _) = min(one for one in posted if one[0] == CY), max(posted, key=lambda one: one[1])
    place.add("leave", f"{who},{off},{off},approved")
    place.add("demand", f"Oak,West,RN,evening,0,,{spare}")
    assert place("run").code == place("post").code == 0
    assert own(place.posted(2)) == own(place.posted(1))
    assert cover(place.posted(2)) == {
        (CAS if day == off else who, day, unit) for who, day, unit in posted if day != spare
    }


def test_force_gives_the_own_pool_the_first_say(place):
    place("post")
    place.add("preferences", *(f"005,{day},evening,3" for day in CYCLE.dates[14:]))
    assert place("run", "--no-pdf").code == 0 and len(cover(place.out)) == 8
    assert place("run", "--force").code == place("post").code == 0 and cover(place.posted(2)) == set()
    assert "West" not in pdf_text(place.posted(2) / "Oak/East-RN/schedule.pdf")


def rewritten(place, folder, change):
    rows = (folder / "assignments.csv").read_text().splitlines()
    (path := place.root / "edited.csv").write_text("\n".join(change(rows)))
    return path


def test_unedited_files_post_the_draft_with_its_cover(place, without_documents):
    for unit in ("East", "West"):
        said = place("check", "--assignments", place.out / f"Oak/{unit}-RN/schedule.xlsx")
        assert said.text == "Checked 1 pool: 0 breaches, 0 warnings.\n"
    assert place("post", "--assignments", place.out / "assignments.csv").code == 0
    assert cover(place.posted(1)) == cover(place.out) and place.pools(place.posted(1))[WEST]["status"] == "optimal"


@pytest.mark.parametrize("first", [True, False], ids=["draft", "posting"])
def test_an_edited_workbook_keeps_the_cover(place, first):
    drafted, folder = cover(place.out), place.out if first or place("post").code else place.posted(1)
    book = openpyxl.load_workbook(folder / "Oak/West-RN/schedule.xlsx")
    next(cell for row in book["Schedule"] if row[0].value == "Di" for cell in row if cell.value == "E").value = None
    book.save(place.root / "edited.xlsx")
    said = place("post", "--assignments", place.root / "edited.xlsx", "--reason", "Di asked")
    assert said.code == 0 and cover(place.posted(2 - first)) == drafted, said.text
    assert place.pools(place.posted(2 - first))[WEST]["filled"] == "33"


def test_cover_that_an_edit_removes_is_not_handed_back(place, without_documents):
    place("post")
    who, day, _ = gone = min(one for one in cover(place.posted(1)) if one[0] == CY)
    edit = rewritten(place, place.posted(1), lambda rows: [row for row in rows if f"{who},{day},evening" not in row])
    assert place("post", "--assignments", edit).code == 0
    assert cover(place.posted(1)) - cover(place.posted(2)) == {gone}
    assert place("run", "--no-pdf").code == 0 and gone not in cover(place.out)


def test_an_edit_is_judged_against_shifts_in_every_unit(place, without_documents):
    place("post")
    edit = rewritten(
        place,
        place.posted(1),
        lambda rows: [*(r for r in rows if not ("West" in r and BUSY in r)), f"Oak,West,RN,{CY},{BUSY},evening,,cover"],
    )
    assert "B" in {breach["rule"] for breach in place("check", "--assignments", edit, "--json").json["breaches"]}
    assert place("post", "--assignments", edit, "--reason", "asked").code == 2


def test_an_edit_can_give_cover(place):
    place("post")
    day = next(day for who, day, _ in sorted(cover(place.posted(1))) if who == CY)
    edit = rewritten(
        place, place.posted(1), lambda rows: [r.replace(f"{CY},{day},ev", f"{CAS},{day},ev") for r in rows]
    )
    assert "Rule 2" in place("post", "--assignments", edit).text and place.versions() == ["v1"]
    assert place("post", "--assignments", edit, "--reason", "Cy asked").code == 0
    assert (CAS, day, "West") in cover(place.posted(2)) and "Cy asked" in pdf_text(
        place.posted(2) / "Oak/RN cover/compliance.pdf"
    )


def test_explain_and_call_in_know_of_cover(place, without_documents):
    place("post")
    _, day, _ = min(one for one in cover(place.posted(1)) if one[0] == CY)
    when = "--date", day, "--shift", "evening"
    assert (
        f"Cy works {day} ({date.fromisoformat(day):%a}) evening in West, as cover."
        in place("explain", "--employee", CY, *when).text
    )
    assert "Cy (rank 1) holds it" in place("explain", "--employee", CAS, *when).text
    answer = place("call-in", "--pool", WEST, *when, "--json").json
    assert answer["holders"] == ["Cy (East)"]
    assert {g["group"]: [n["name"] for n in g["nurses"]] for g in answer["groups"]}["casual"] == ["Cas"]
    same_day = place("call-in", "--pool", EAST, "--date", day, "--shift", "day").text
    assert "Cy " not in same_day
