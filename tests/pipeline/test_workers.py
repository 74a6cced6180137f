"""Real worker processes."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from nursesched.domain.errors import PoolFailed
from nursesched.runner.workers import LocalWorkers

pytestmark = pytest.mark.server


@pytest.fixture
def workers():
    pool = LocalWorkers(2)
    yield pool
    pool.stop()


def misbehave(tally, times, hang=False):
    with tally.open("a") as file:
        file.write("x")
    if len(tally.read_text()) > times:
        return "done"
    return threading.Event().wait() if hang else os.kill(os.getpid(), signal.SIGKILL)


def test_a_killed_worker_is_tried_once_more(workers, tmp_path):
    assert workers.call(misbehave, tmp_path / "tally", 1, timeout=60) == "done"


def test_a_worker_killed_twice_fails_only_its_own_call(workers, tmp_path):
    with ThreadPoolExecutor(2) as threads:
        doomed = threads.submit(workers.call, misbehave, tmp_path / "tally", 9, timeout=60)
        assert threads.submit(workers.call, os.getpid, timeout=60).result() != os.getpid()
        with pytest.raises(PoolFailed, match="was killed"):
            doomed.result()
    assert (tmp_path / "tally").read_text() == "xx"


def test_a_worker_killed_while_idle_is_replaced(workers):
    for _ in range(2):
        os.kill(workers.call(os.getpid, timeout=60), signal.SIGKILL)
    assert workers.call(abs, -1, timeout=60) == 1


def test_a_hung_worker_is_ended_and_replaced(workers, tmp_path):
    with pytest.raises(PoolFailed, match="hung"):
        workers.call(misbehave, tmp_path / "tally", 9, True, timeout=1)
    assert workers.call(abs, -1, timeout=60) == 1


def test_an_exception_fails_the_pool_in_words(workers):
    with pytest.raises(PoolFailed, match="ZeroDivisionError"):
        workers.call(divmod, 1, 0, timeout=60)
