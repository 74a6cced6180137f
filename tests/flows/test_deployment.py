"""prefect.yaml against a real server and process worker on loopback, and `serve`."""

import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from tests.flows.processes import end, environment, family, is_running, wait_for
from tests.mail_server import free_port
from tests.workspaces import BEFORE, EAST, IDS, PROGRAM, WEST, pdf_text

pytestmark = pytest.mark.server
PREFECT = Path(sys.executable).with_name("prefect")


@pytest.fixture
def api(fresh, tmp_path):
    port, processes = free_port(), []
    url = f"http://127.0.0.1:{port}/api"
    settings = {"PREFECT_HOME": str(tmp_path / "prefect"), "PREFECT_API_URL": url, "PREFECT_WORKER_QUERY_SECONDS": "1"}
    env = environment(**settings, NURSESCHED_WORKSPACE=str(fresh.root), DO_NOT_TRACK="1")
    shutil.copy(Path(__file__).parents[2] / "prefect.yaml", tmp_path)

    def start(line):
        processes.append(subprocess.Popen([PREFECT, *line.split()], env=env, cwd=tmp_path))

    def answers(path):
        with suppress(httpx.TransportError):
            return client.get(path).is_success

    try:
        with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
            start(f"server start --host 127.0.0.1 --port {port} --analytics-off --no-ui")
            wait_for(lambda: answers("/health"))
            start("worker start --pool nursesched --type process --install-policy never")
            wait_for(lambda: answers("/work_pools/nursesched"))
            subprocess.run([PREFECT, "--no-prompt", "deploy", "--all"], env=env, cwd=tmp_path, check=True)
            yield client
    finally:
        for process in reversed(processes):
            end(process)


def trigger(api, name, **parameters):
    deployment = api.get(f"/deployments/name/{name}").json()
    request = {"parameters": parameters | {"today": BEFORE}, "state": {"type": "SCHEDULED"}}
    run_id = api.post(f"/deployments/{deployment['id']}/create_flow_run", json=request).json()["id"]
    wait_for(lambda: api.get(f"/flow_runs/{run_id}").json()["state_type"] in ("COMPLETED", "FAILED", "CRASHED"))
    return api.get(f"/flow_runs/{run_id}").json()["state_type"]


def test_deploy_trigger_and_find_the_pdfs(api, fresh):
    daily = api.get("/deployments/name/nursesched-tick/daily").json()
    [schedule] = daily["schedules"]
    assert schedule["schedule"]["timezone"] == "America/Toronto"
    api.post(f"/deployments/{daily['id']}/pause_deployment")  # so that the hour of the day cannot matter

    fresh.write("pins", ["004,2027-02-10,day,"])
    assert trigger(api, "nursesched-run/by-hand", cycle="2027-02-03") == "FAILED"
    assert "Ana" in pdf_text(fresh.out / "Oak/East-RN/schedule.pdf")

    def tasks():
        return {task["name"]: task["state_type"] for task in api.post("/task_runs/filter").json()}

    wait_for(lambda: (tasks().get(EAST), tasks().get(WEST)) == ("COMPLETED", "FAILED"))
    [artifact] = [artifact for artifact in api.post("/artifacts/filter").json() if artifact["type"] == "table"]
    assert '"failed"' in artifact["data"] and '"East"' in artifact["data"]

    fresh.write("pins", [])
    assert trigger(api, "nursesched-tick/daily") == "COMPLETED"
    assert "Di" in pdf_text(fresh.posted(1) / "Oak/West-RN/schedule.pdf")
    told = "".join(api.post(f"/{kind}/filter").text for kind in ("flow_runs", "task_runs", "artifacts", "logs"))
    assert "Posted version 1" in told and not any(f"{name} " in told or f'{name}"' in told for name in IDS)


def test_serve_ticks_at_once_and_on_its_schedule_and_stops_cleanly(tmp_path):
    # Whatever the date, a cycle of this calendar is open and waits for its exports.
    (tmp_path / "nursesched.toml").write_text("[calendar]\nfirst_cycle = 2000-01-05")
    line = [PROGRAM, "serve", tmp_path, "--cron", "* * * * * */10"]
    env = environment(PREFECT_SERVER_SERVICES_SCHEDULER_LOOP_SECONDS="1", PREFECT_RUNNER_POLL_FREQUENCY="1")
    serve = subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=env)
    try:
        assert any("Ticking" in said for said in serve.stdout)
        shutil.rmtree(tmp_path / "inbox")
        wait_for((tmp_path / "inbox").exists)
        started = family(serve)
        serve.send_signal(signal.SIGTERM)
        said, _ = serve.communicate(timeout=240)
        wait_for(lambda: not any(map(is_running, started)))
    finally:
        end(serve)
    assert "Traceback" not in said, said
