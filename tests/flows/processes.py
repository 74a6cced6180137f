"""Watching the processes that a test has started."""

import os
import time
from contextlib import suppress

import psutil


def wait_for(condition, seconds=240):
    """The limit only ends a test that has hung."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


def family(process):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(process.pid).children(recursive=True)
    return []


def is_running(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def end(process):
    """A process that the test started, and all that it started in turn."""
    for member in [*family(process), process]:
        with suppress(psutil.NoSuchProcess):
            member.kill()
    process.wait()


def environment(**variables):
    """Without any Prefect settings of whoever runs the tests."""
    return {name: value for name, value in os.environ.items() if not name.startswith("PREFECT")} | variables
