"""The demo's exports. tests/flows takes the command itself from the wheel to its desk."""

import hashlib

from nursesched.demo.workspace import DEMO_CYCLE, UNDER_WAY, write_demo
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.workspace.paths import Workspace
from tests.workspaces import Place, command, read_csv


def read(root, cycle=DEMO_CYCLE):
    state = CycleState.read_current(
        Workspace.open(root), Workspace.open(root).calendar.cycle(cycle.start), UNDER_WAY.start
    )
    assert not state.errors
    return state


def test_a_seed_gives_the_people_and_preferences_of_the_first_release(tmp_path):
    write_demo(tmp_path, "home", 1, under_way=True)
    folder = tmp_path / "inbox" / str(DEMO_CYCLE)
    staff = [row for row in read_csv(folder / "staff.csv") if row["status"] != "casual"]
    people = {row["employee_id"] for row in staff}
    rows = [list(row.values())[:11] for row in staff]
    for table in ("demand", "rotations", "leave", "preferences"):
        rows += [
            list(row.values()) for row in read_csv(folder / f"{table}.csv") if row.get("employee_id", "01001") in people
        ]
    assert hashlib.sha256(repr(rows).encode()).hexdigest()[:16] == "4a9ffe0ad7167f70"


def test_a_home_has_cover_of_both_kinds_and_the_same_people_in_the_cycle_before(tmp_path):
    write_demo(tmp_path, "home", 2, under_way=True)
    now, before = read(tmp_path), read(tmp_path, UNDER_WAY)
    origins = {nurse.origin for key, pool in now.situated.items() if key.is_cover for nurse in pool.nurses}
    assert "Casual" in origins and len(origins) > 1 and now.contacts == before.contacts


def test_the_mixed_agreement_has_short_shifts_tours_and_their_limits(tmp_path, in_one_process, without_documents):
    write_demo(tmp_path, "unit", 1, agreement="mixed", under_way=True)
    with (tmp_path / "nursesched.toml").open("a") as config:
        config.write("[solver]\ntime_limit = 0.05\n")
    assert command("demo", tmp_path, "--agreement", "mixed", "--today", "2030-01-01").code == 0
    assert [path.name for path in tmp_path.glob("posted/*")] == [str(UNDER_WAY)]
    pools = read(tmp_path).pools.values()
    assert {shift.paid_hours for pool in pools for shift in pool.shifts} == {4, 7.5, 11.25}
    assert all(
        {(one.counts, one.most) for one in pool.policy.clauses} == {("hours", 75), ("weekends", 2)} for pool in pools
    )


def test_an_untouched_template_beside_the_export_is_passed_over(tmp_path):
    place, name = Place.make(tmp_path / "workspace"), "staff"
    command("init", place.root)
    place.file(name).rename(place.file(name).with_suffix(".txt"))
    place.file(name).write_bytes((place.root / "templates" / f"{name}.csv").read_bytes())
    assert "max_hours_per_week" in (place.root / "templates/staff.csv").read_text() and place("validate").code == 0
