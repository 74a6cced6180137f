"""The installed program, with Prefect and worker processes."""

import re
import subprocess
import sys
from zipfile import ZipFile

import httpx
import pytest

from tests.flows.processes import end
from tests.workspaces import pdf_text, read_csv


@pytest.mark.server
def test_the_wheel_holds_every_module_query_and_template_and_nothing_else(installed):
    sources = {
        f"nursesched/{path.relative_to(installed.clone)}".replace("nursesched/nursesched/", "nursesched/")
        for folder in ("nursesched", "flows", "sql", "templates")
        for path in (installed.clone / folder).rglob("*")
        if path.is_file() and path.suffix != ".pyc"
    }
    with ZipFile(installed.wheel) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == sources


@pytest.mark.server
def test_the_wheel_takes_the_demo_from_exports_to_pdfs_outside_the_clone(installed, tmp_path):
    line, env = ["nursesched", "demo", "here"], installed.environment()
    done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, env=env)
    said = done.stdout + done.stderr
    assert done.returncode == 0, said
    assert "Solving pools" in said and "here/out/2027-02-03" in said
    assert "Flow run" not in said and "Traceback" not in said and "Warning:" not in said
    out, staff = tmp_path / "here/out/2027-02-03", read_csv(tmp_path / "here/inbox/2027-02-03/staff.csv")
    pools = read_csv(out / "pools.csv")
    assert len(pools) == 3 and sum(int(pool["filled"]) for pool in pools) == len(read_csv(out / "assignments.csv")) > 0
    for pool in pools:
        folder = out / pool["home"] / f"{pool['unit']}-{pool['designation']}"
        wall, report = pdf_text(folder / "schedule.pdf"), pdf_text(folder / "compliance.pdf")
        assert "DRAFT" in wall and f"{pool['filled']} of {pool['demand']}" in report
        assert all(person["name"] in wall for person in staff if person["designation"] == pool["designation"])

    line, links = re.search(r"nursesched desk .*", said)[0].split(), re.findall(r"/link/\S+", said)
    desk = subprocess.Popen([*line, "--port", "0"], cwd=tmp_path, stdout=subprocess.PIPE, text=True, env=env)
    try:
        url = re.search(r"http\S+", desk.stdout.readline())[0]
        manager, nurse = (httpx.Client(follow_redirects=True).post(url + link).text for link in links)
        assert "/person?" in manager and "Change my form" in nurse and httpx.get(f"{url}/static/desk.js").is_success
    finally:
        end(desk)


@pytest.mark.server
def test_the_schedule_does_not_depend_on_row_order_or_workers(drafted):
    shifts = drafted.shifts()
    for table in ("staff", "demand", "preferences"):
        drafted.write(table, drafted.rows(table)[::-1])
    drafted.configure("[runner]\nworkers = 3")
    assert "Solved 2 pools" in drafted.program("run", "--force", "--no-pdf").text
    assert drafted.shifts() == shifts


@pytest.mark.server
def test_run_failed_solves_a_mended_pool_through_prefect(drafted):
    drafted.add("leave", "004,2027-02-10,2027-02-31,approved")
    assert drafted("run", "--no-pdf").code == 1
    drafted.write("leave", ["004,2027-02-10,2027-02-28,approved"])
    assert "Solved 1 pool" in drafted.program("run", "--failed", "--no-pdf").text


def test_help_imports_nothing_slow_and_telemetry_is_off():
    script = """if True:
        import os, sys
        from nursesched.cli import main
        main(["--help"])
        assert not {"prefect", "pandas", "duckdb", "pydantic"} & set(sys.modules)
        assert os.environ["DO_NOT_TRACK"] == "1" and os.environ["PREFECT_SERVER_ANALYTICS_ENABLED"] == "false"
    """
    assert (
        "call-in"
        in subprocess.run([sys.executable, "-c", script], env={}, check=True, capture_output=True, text=True).stdout
    )
