import pytest

from nursesched import __version__
from nursesched.domain.errors import PoolFailed
from nursesched.workspace.config import read_settings
from tests.workspaces import EAST, WEST, body, command, read_csv


def test_a_run_writes_every_output(drafted):
    names = {path.relative_to(drafted.out).as_posix() for path in drafted.out.rglob("[!.]*.*")}
    pools = {
        f"Oak/{unit}-RN/{name}"
        for unit in ("East", "West")
        for name in ("schedule.pdf", "compliance.pdf", "schedule.xlsx")
    }
    pages = {"index.html", "validation.html", "reconciliation.html", "Oak/summary.pdf"}
    assert names == {"assignments.csv", "unfilled.csv", "pools.csv", *pages, *pools}
    assert [(row["status"], row["demand"], row["filled"]) for row in drafted.pools().values()] == [
        ("optimal", "42", "42")
    ] * 2


def test_an_unchanged_run_touches_no_output(drafted):
    before = drafted.snapshot("out/**/*")
    assert "Solved 0 pools, rendered 0" in drafted("run").text
    assert drafted.snapshot("out/**/*") == before


def test_only_the_changed_pool_is_solved_and_rendered(drafted):
    west = drafted.snapshot("out/*/Oak/West-RN/*")
    drafted.add("leave", "001,2027-02-10,2027-02-20,approved")
    assert "Solved 1 pool, rendered 1" in drafted("run").text
    assert drafted.snapshot("out/*/Oak/West-RN/*") == west
    assert "Ana" in (drafted.out / "reconciliation.html").read_text()


def test_a_damaged_pdf_is_rendered_again_without_solving(drafted):
    (drafted.out / "Oak/East-RN/schedule.pdf").write_bytes(b"%PDF")
    assert "Solved 0 pools, rendered 1" in drafted("run").text


def test_a_file_edited_in_place_is_kept(drafted):
    (drafted.out / "Oak/East-RN/schedule.xlsx").write_bytes(b"an edit")
    assert "rendered 0" in drafted("run").text
    assert "set aside" in drafted("run", "--force", "--no-pdf").text
    assert [path.read_bytes() for path in drafted.out.glob("Oak/East-RN/*")] == [b"an edit"]


def test_an_error_of_one_pool_fails_only_that_pool_until_it_is_mended(drafted):
    shifts, east, good = drafted.shifts(), drafted.snapshot("out/*/Oak/East-RN/*"), drafted.rows("preferences")
    drafted.add("preferences", "004,2027-02-03,night,7")
    said = drafted("run")
    assert said.code == 1 and f"preferences.csv row {len(good) + 2}" in said.text and "--failed" in said.text
    assert {key: row["status"] for key, row in drafted.pools().items()} == {EAST: "optimal", WEST: "failed"}
    assert not (drafted.out / "Oak/West-RN").exists() and {who for who, *_ in drafted.shifts()} == {"001", "002"}
    assert "--failed" in drafted("status").text
    drafted("run")
    [notice] = drafted.mail("operator@example.org")
    assert WEST in notice["Subject"] and "--failed" in body(notice)

    drafted.write("preferences", good)
    assert drafted("run", "--failed").code == 0 and (drafted.out / "Oak/West-RN/schedule.pdf").exists()
    assert drafted.shifts() == shifts and drafted.snapshot("out/*/Oak/East-RN/*") == east


@pytest.mark.parametrize("other_run_first", [False, True])
def test_run_failed_solves_a_mended_pool_that_had_an_older_draft_and_no_other(drafted, other_run_first):
    drafted.add("leave", "004,2027-02-10,2027-02-31,approved")
    assert drafted("run", "--no-pdf").code == 1
    drafted.write("leave", ["004,2027-02-10,2027-02-28,approved", "001,2027-02-10,2027-02-10,approved"])
    if other_run_first:
        drafted("run", "--unit", "East", "--no-pdf")
    said = drafted("run", "--failed", "--no-pdf")
    assert said.code == 0 and "Solved 1 pool" in said.text and drafted.holder("2027-02-12", "evening") == "005"
    assert ("1 other pool cannot be posted" in said.text) != other_run_first


def test_run_failed_solves_only_the_pool_whose_work_failed(fresh, monkeypatch):
    from nursesched.solver import methods

    def solve(pool, options, real=methods.solve):
        if pool.key.unit == "West":
            raise MemoryError("out of room")
        return real(pool, options)

    with monkeypatch.context() as patch:
        patch.setattr(methods, "solve", solve)
        assert fresh("run", "--no-pdf").code == 1
    assert "out of room" in fresh.pools()[WEST]["error"] and not list(fresh.out.rglob("*.pdf"))
    said = fresh("run", "--failed", "--no-pdf", "--time-limit", "20")
    assert said.code == 0 and "Solved 1 pool" in said.text


def test_a_pool_that_cannot_be_rendered_fails_and_keeps_its_draft(drafted, monkeypatch):
    def no_font(*_):
        raise PoolFailed("No font has this name.")

    (drafted.out / "Oak/East-RN/schedule.pdf").unlink()
    with monkeypatch.context() as patch:
        patch.setattr("nursesched.reports.pool_documents.pool_documents", no_font)
        assert "No font" in drafted("run").text
    assert "Solved 0 pools" in drafted("run", "--failed", "--no-pdf").text
    assert drafted.pools()[EAST]["status"] == "optimal"


def test_an_unreadable_inbox_is_refused_with_nothing_changed(drafted):
    drafted.file("staff").write_text("employee_id,name\n001,Ana\n")
    before = drafted.snapshot()
    said = drafted("run")
    assert said.code == 2 and "staff.csv" in said.text and "seniority_hours" in said.text
    assert drafted.snapshot() == before


def test_filters_choose_pools_and_the_tables_still_cover_all(fresh):
    said = fresh("run", "--unit", "Wets")
    assert said.code == 2 and "West" in said.text and not (fresh.root / "nursesched.duckdb").exists()
    assert fresh("run", "--pool", "oak/west/rn", "--no-pdf").code == 0
    assert {key: row["status"] for key, row in fresh.pools().items()} == {EAST: "failed", WEST: "optimal"}


def test_pools_without_part_timers_availability_or_demand_are_results(fresh):
    fresh.add("demand", "Oak,Empty,RN,night,1,,", "Oak,Silent,RN,night,1,,")
    fresh.add("staff", "007,Gus,Oak,Silent,RN,PT,1,2020-01-01,,,", "008,Hal,Oak,Idle,RN,PT,1,2020-01-01,,,")
    assert fresh("run", "--no-pdf").code == 0
    figures = [
        (row["status"], row["demand"], row["filled"])
        for row in map(fresh.pools().get, ("Oak/Empty/RN", "Oak/Silent/RN", "Oak/Idle/RN"))
    ]
    assert figures == [("optimal", "42", "0"), ("optimal", "42", "0"), ("optimal", "0", "0")]
    assert len(read_csv(fresh.out / "unfilled.csv")) == 84
    assert [form["name"] for form in fresh("status", "--json").json["missing_forms"]] == ["Hal", "Gus"]


def test_a_pool_that_leaves_the_inbox_leaves_the_draft(drafted):
    for table, start in (("staff", ("004", "005")), ("preferences", ("004", "005")), ("demand", "Oak,West")):
        drafted.drop(table, start)
    drafted("run", "--no-pdf")
    assert list(drafted.pools()) == [EAST] and not (drafted.out / "Oak/West-RN").exists()


def test_a_pin_is_given_whatever_the_score_and_a_conflict_fails_its_pool(drafted):
    drafted.add("demand", "Oak,East,RN,night,1,,2027-02-20")
    drafted.write("pins", ["003,2027-02-20,night,promised", "004,2027-02-10,day,"])
    said = drafted("run", "--no-pdf")
    assert ("003", "2027-02-20", "night") in drafted.shifts()
    assert said.code == 1 and "Pins in conflict: Di (ID 004) on 2027-02-10 (Wed) day" in drafted.pools()[WEST]["error"]


def test_a_file_that_changes_while_it_is_read_is_read_again(fresh, monkeypatch):
    from nursesched.validation import inbox

    def check_then_change(*arguments, real=inbox.check_inbox):
        checked = real(*arguments)
        fresh.write("leave", ["001,2027-02-03,2027-03-16,approved"])
        return checked

    monkeypatch.setattr(inbox, "check_inbox", check_then_change)
    assert fresh("run", "--no-pdf").code == 0
    assert "001" not in {who for who, *_ in fresh.shifts()}


def test_a_file_that_keeps_changing_is_refused(fresh, monkeypatch):
    monkeypatch.setattr("nursesched.validation.inbox.check_inbox", lambda *_: fresh.add("leave", ""))
    said = fresh("run")
    assert said.code == 2 and "keep changing" in said.text


def test_validate_stores_nothing_and_warns_of_a_stray_folder(fresh, tmp_path):
    (fresh.root / "inbox/2027-03-18").mkdir()
    before = fresh.snapshot()
    said = fresh("validate", "--export", tmp_path / "clean", "--report", tmp_path / "page.html")
    assert said.code == 0 and "inbox/2027-03-18 is not a cycle's first day" in said.text and "2027-03-17" in said.text
    assert len(read_csv(tmp_path / "clean/staff.csv")) == 6 and "2027-03-18" in (tmp_path / "page.html").read_text()
    assert fresh.snapshot() == before
    assert fresh("validate", "--export", fresh.file("staff").parent).code == 2


def test_forms_are_written_for_part_timers_only(drafted):
    assert drafted("forms", "--unit", "East").code == 0
    assert sorted(path.name for path in (drafted.out / "forms").iterdir()) == ["001.xlsx", "002.xlsx", "003.xlsx"]


def test_init_overwrites_nothing(tmp_path):
    assert command("init", tmp_path, "--cycle", "2027-02-03").code == 0
    assert str(read_settings(tmp_path / "nursesched.toml").calendar.first_cycle) == "2027-02-03"
    (tmp_path / "templates/staff.csv").write_text("mine")
    assert command("init", tmp_path).code == 0 and (tmp_path / "templates/staff.csv").read_text() == "mine"
    assert "The exports" in command("status", tmp_path, "--today", "2026-12-01").text


def test_the_demo_does_not_take_over_a_folder(drafted):
    before = drafted.snapshot()
    assert command("demo", drafted.root).code == 2 and drafted.snapshot() == before


@pytest.mark.parametrize("arguments", [["run"], ["run", "no-such-folder"], ["status", ".", "--cycle", "soon"]])
def test_bad_usage_exits_2(arguments):
    assert command(*arguments).code == 2


def test_version():
    assert command("--version").text.strip() == __version__
