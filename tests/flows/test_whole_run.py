"""The installed program, with Prefect and worker processes."""

import subprocess
import sys

import pytest

from tests.flows.processes import environment
from tests.mail_server import free_port
from tests.workspaces import PROGRAM, pdf_text, read_csv


@pytest.mark.server
def test_the_demo_goes_from_exports_to_pdfs(tmp_path):
    done = subprocess.run([PROGRAM, "demo", "here"], cwd=tmp_path, capture_output=True, text=True, env=environment())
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


@pytest.mark.server
def test_a_prefect_server_that_is_down_is_a_clear_error(drafted):
    said = drafted.program("run", "--force", env={"PREFECT_API_URL": f"http://127.0.0.1:{free_port()}/api"})
    assert said.code == 2 and "PREFECT_API_URL" in said.text and "Traceback" not in said.text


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
