"""The files and columns of release 0.1.0. New columns come after these."""

import hashlib
import json

import pytest

from tests.builders import CYCLE
from tests.workspaces import BEFORE, Place, command, read_csv

INPUTS = {
    "staff": "employee_id,name,home,unit,designation,status,seniority_hours,hire_date,end_date,email,phone",
    "demand": "home,unit,designation,shift,required,weekday,date",
    "rotations": "employee_id,day,shift",
    "leave": "employee_id,start_date,end_date,status",
    "preferences": "employee_id,date,shift,score",
    "previous_shifts": "employee_id,date,shift",
    "pins": "employee_id,date,shift,reason",
    "tiers": "pool_size,rank,tier",
}
# Synthetic rows for those columns, and how many of the columns are required.
ROWS = {
    "staff": (8, ["1,Ana,Oak,East,RN,PT,900,2020-01-01,2028-01-01,a@example.org,555-0100",
                  "2,Flo,Oak,East,RN,FT,800,2020-01-01,,,"]),
    "demand": (5, ["Oak,East,RN,day,1,Monday,", "Oak,East,RN,night,2,,2027-02-04"]),
    "rotations": (3, ["2,1,night"]),
    "leave": (3, ["1,2027-02-20,2027-02-21,approved"]),
    "preferences": (4, ["1,2027-02-08,day,3"]),
    "previous_shifts": (3, ["1,2027-02-02,night"]),
    "pins": (3, ["1,2027-02-08,day,a promise"]),
    "tiers": (3, ["1,1,2"]),
}  # fmt: skip
OUTPUTS = {
    "assignments": "home,unit,designation,employee_id,date,shift,score",
    "unfilled": "home,unit,designation,date,shift,unfilled",
    "pools": "home,unit,designation,status,method,demand,filled,preference,preference_bound,seconds,error,cut_short",
}
DOCUMENTS = {
    *(f"{name}.html" for name in ("index", "validation", "reconciliation")),
    *(f"{name}.csv" for name in OUTPUTS),
    *(f"Oak/East-RN/{name}" for name in ("schedule.pdf", "schedule.xlsx", "compliance.pdf")),
    "Oak/summary.pdf",
}


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def starts_with(path, columns):
    return f"{path.read_text(encoding='utf-8-sig').splitlines()[0]},".startswith(f"{columns},")


@pytest.mark.parametrize("optional", [True, False], ids=["every column", "only the required"])
def test_each_input_column_is_read(tmp_path, optional):
    (inbox := tmp_path / f"inbox/{CYCLE}").mkdir(parents=True)
    for table, (required, rows) in ROWS.items():
        lines = [",".join(row.split(",")[: None if optional else required]) for row in (INPUTS[table], *rows)]
        (inbox / f"{table}.csv").write_text("\n".join(lines))
    said = Place(tmp_path)("validate", "--export", tmp_path / "read", "--report", tmp_path / "findings.html")
    assert said.code == 0 and (tmp_path / "findings.html").exists(), said.text
    for table in INPUTS:
        read = read_csv(tmp_path / f"read/{table}.csv")
        assert starts_with(tmp_path / f"read/{table}.csv", INPUTS[table])
        for given in read_csv(inbox / f"{table}.csv"):
            assert any(all(row[key].lower() == value.lower() for key, value in given.items()) for row in read), given


def test_init_writes_the_config_and_the_templates(tmp_path):
    assert command("init", tmp_path, "--cycle", CYCLE).code == 0 and (tmp_path / "nursesched.toml").exists()
    assert [name for name in INPUTS if not starts_with(tmp_path / f"templates/{name}.csv", INPUTS[name])] == []


def test_a_draft_and_a_posted_version_hold_every_document_and_column(posted):
    for folder in (posted.out, posted.posted(1)):
        assert files_in(folder) >= DOCUMENTS
        assert [name for name in OUTPUTS if not starts_with(folder / f"{name}.csv", OUTPUTS[name])] == []
        assert {(p["status"], p["cut_short"]) for p in posted.pools(folder).values()} == {("optimal", "false")}


def test_the_workspace_and_the_manifest(posted):
    assert posted("forms").code == 0 and len(list(posted.out.glob("forms/**/*.xlsx"))) == 5
    assert (posted.root / "nursesched.duckdb").exists() and list(posted.root.glob("outbox/*.eml"))
    folder = posted.posted(1)
    assert files_in(folder) >= {f"calendars/{who}.ics" for who, _, _ in posted.shifts()}
    manifest = json.loads((folder / "manifest.json").read_text())
    hashes = {name: hashlib.sha256((folder / name).read_bytes()).hexdigest() for name in files_in(folder)}
    del hashes["manifest.json"]
    promised = {"cycle": str(CYCLE), "version": 1, "posted_on": BEFORE, "sha256": hashes}
    assert {key: manifest[key] for key in promised} == promised and manifest["nursesched"] and not manifest["failed"]
