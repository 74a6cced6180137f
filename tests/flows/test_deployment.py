"""The manual's steps for a Prefect server and worker, as written, on loopback; and `serve`."""

import re
import shutil
import signal
import subprocess
import time
from contextlib import suppress

import httpx
import pytest

from tests.flows.processes import end, environment, family, is_running, wait_for
from tests.mail_server import free_port
from tests.workspaces import BEFORE, EAST, IDS, PROGRAM, WEST, pdf_text

pytestmark = pytest.mark.server


@pytest.fixture
def port():
    return free_port()


@pytest.fixture
def manual(installed, fresh, tmp_path, port):
    """Starts the manual's one line that holds some words, in the clone, after the manual's exports."""
    text = (installed.clone / "docs/operating.md").read_text().replace("4200", str(port))
    lines = re.findall(r"^    (\S.*)", text.replace("/srv/schedules", str(fresh.root)), re.MULTILINE)
    exports, processes = [line for line in lines if line.startswith("export PREFECT")], []
    env = installed.environment(PREFECT_HOME=str(tmp_path / "prefect"), PREFECT_WORKER_QUERY_SECONDS="1")

    def start(words, more=""):
        [line] = [line for line in lines if words in line]
        script = "\n".join([*exports, f"{line} {more}"])
        processes.append(subprocess.Popen(script, shell=True, env=env, cwd=installed.clone))
        return processes[-1]

    yield start
    for process in reversed(processes):
        end(process)


class PatientClient(httpx.Client):
    def send(self, *arguments, **options):
        """Prefect answers 503 while its SQLite is locked, and its own client then tries again."""
        for _ in range(60):
            if (response := super().send(*arguments, **options)).status_code != 503:
                break
            time.sleep(0.5)
        return response


@pytest.fixture
def api(manual, port):
    def answers(path):
        with suppress(httpx.TransportError):
            return client.get(path).is_success

    url = f"http://127.0.0.1:{port}/api"
    with PatientClient(base_url=url, auth=("admin", "PASSWORD"), timeout=60, trust_env=False) as client:
        manual("prefect server start", "--no-ui")  # Prefect would unpack its pages into the borrowed packages.
        wait_for(lambda: answers("/health"))
        manual("prefect worker start")
        wait_for(lambda: answers("/work_pools/nursesched"))
        assert manual("deploy --all").wait() == 0
        yield client


def trigger(api, name, **parameters):
    deployment = api.get(f"/deployments/name/{name}").json()
    request = {"parameters": parameters | {"today": BEFORE}, "state": {"type": "SCHEDULED"}}
    run_id = api.post(f"/deployments/{deployment['id']}/create_flow_run", json=request).raise_for_status().json()["id"]
    wait_for(lambda: api.get(f"/flow_runs/{run_id}").json()["state_type"] in ("COMPLETED", "FAILED", "CRASHED"))
    return api.get(f"/flow_runs/{run_id}").json()["state_type"]


def assert_the_command_line_needs_the_password(api, place, home):
    def run(url):
        env = {"PREFECT_API_URL": url, "PREFECT_HOME": str(home)}
        return place.program("run", "--force", "--no-pdf", "--unit", "West", env=env)

    def profile(password):
        (home / "profiles.toml").write_text(f'active = "a"\n[profiles.a]\nPREFECT_API_AUTH_STRING = "admin:{password}"')

    assert api.post("/flow_runs/filter", auth=None).status_code == 401
    url, runs = str(api.base_url), api.post("/flow_runs/count").json()
    profile("wrong")
    said = run(url)
    assert said.code == 2 and "PREFECT_API_AUTH_STRING" in said.text and "Traceback" not in said.text, said.text
    profile("PASSWORD")
    said = run(url.removesuffix("api/"))
    assert said.code == 2 and "end in /api" in said.text and "Traceback" not in said.text, said.text
    assert run(url).code == 0 and api.post("/flow_runs/count").json() == runs + 1


def test_deploy_trigger_and_find_the_pdfs(api, manual, fresh, tmp_path):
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
    assert manual("deployment run", f"--param today={BEFORE} --watch --watch-interval 1").wait(240) == 0
    assert fresh.pools()[WEST]["status"] == "optimal"
    assert trigger(api, "nursesched-tick/daily") == "COMPLETED"
    assert "Di" in pdf_text(fresh.posted(1) / "Oak/West-RN/schedule.pdf")
    wait_for(lambda: "Posted version 1" in api.post("/logs/filter").text)  # Logs come in batches, after the state.
    told = "".join(api.post(f"/{kind}/filter").text for kind in ("flow_runs", "task_runs", "artifacts", "logs"))
    assert "Posted version 1" in told and not any(f"{name} " in told or f'{name}"' in told for name in IDS)
    assert_the_command_line_needs_the_password(api, fresh, tmp_path)


def test_serve_ticks_at_once_and_on_its_schedule_serves_the_desk_and_stops_cleanly(tmp_path):
    # Whatever the date, a cycle of this calendar is open and waits for its exports.
    (tmp_path / "nursesched.toml").write_text("[calendar]\nfirst_cycle = 2000-01-05\n[desk]")
    line = [PROGRAM, "serve", tmp_path, "--cron", "* * * * * */10", "--port", str(port := free_port())]
    env = environment(PREFECT_SERVER_SERVICES_SCHEDULER_LOOP_SECONDS="1", PREFECT_RUNNER_POLL_FREQUENCY="1")
    serve = subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=env)
    try:
        assert any("Ticking" in said for said in serve.stdout)
        shutil.rmtree(tmp_path / "inbox")
        wait_for((tmp_path / "inbox").exists)
        assert "Mail me a link" in httpx.get(f"http://127.0.0.1:{port}/sign-in", timeout=60).text
        started = family(serve)
        serve.send_signal(signal.SIGTERM)
        said, _ = serve.communicate(timeout=240)
        wait_for(lambda: not any(map(is_running, started)))
    finally:
        end(serve)
    assert "Traceback" not in said, said
