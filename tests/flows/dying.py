"""Runs a command that is killed outright just before the Nth call of a function: dying.py MODULE NAME N COMMAND..."""

import os
import signal
import sys
from functools import reduce
from importlib import import_module
from itertools import count

if __name__ == "__main__":
    from nursesched.cli import main, running
    from nursesched.runner.steps import Steps

    module, name, fatal_call, *line = sys.argv[1:]
    *path, last = name.split(".")
    owner, calls = reduce(getattr, path, import_module(f"nursesched.{module}")), count(1)
    real = getattr(owner, last)

    def dying(*arguments, **options):
        if next(calls) == int(fatal_call):
            os.kill(os.getpid(), signal.SIGKILL)
        return real(*arguments, **options)

    setattr(owner, last, dying)
    running.carry_out = lambda run, progress, verbose: run.carry_out(Steps(progress))  # Prefect has its own test.
    sys.exit(main(line))
