"""What the flows of release 0.1.0 return to a script, and that they raise. test_commands.py has their parameters."""

import subprocess
import sys

import pytest

from tests.flows.processes import environment
from tests.workspaces import BEFORE

SCRIPT = f"""
from nursesched.flows import server
server.start(verbose=False)  # Only to save time: Prefect would start a slower one.

from nursesched.flows.run import run_cycle
from nursesched.flows.tick import tick_daily
server.wait_until_ready()

[pool] = run_cycle(".", unit="West", today="{BEFORE}")
assert list(pool)[:7] == ["home", "unit", "designation", "status", "demand", "filled", "preference"], pool
assert (pool["unit"], pool["status"], pool["filled"]) == ("West", "optimal", 42), pool
done = tick_daily(".", today="{BEFORE}")
assert done and all(sentence.endswith(".") for sentence in done), done
assert run_cycle(".", unit="Nowhere", return_state=True).is_failed()
"""


@pytest.mark.server
def test_a_script_gets_each_flows_answer(posted):
    line = [sys.executable, "-c", SCRIPT]
    done = subprocess.run(line, cwd=posted.root, env=environment(), capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
