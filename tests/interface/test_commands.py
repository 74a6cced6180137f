"""The commands, flags, exit codes and flows of release 0.1.0. Later releases may add to them, and take nothing away."""

import inspect
from importlib import import_module

import pytest

import nursesched
from nursesched.cli import app
from tests.workspaces import command, read_csv

TODAY = ["--today 2027-01-20"]
WHEN = ["--cycle 2027-02-03", *TODAY]
FILTERS = ["--home Oak", "--unit East", "--designation RN", "--pool Oak/East/RN"]
SHIFTS = ["--shift day", "--shift evening", "--shift night"]
SOLVING = ["--method optimal", "--method approximate", "--method big-m", "--seniority armstrong", "--seniority strict"]
COMMANDS = {
    "demo": ["DIR", "--size unit", "--size home", "--size city", "--seed 2", "--verbose", *TODAY],
    "init W": ["--cycle 2027-02-03"],
    "validate W": ["--export DIR", "--report FILE", "--json", *WHEN],
    "run W": ["--failed", "--force", "--time-limit 0.5", "--no-pdf", "--verbose", *SOLVING, *WHEN, *FILTERS],
    "status W": ["--json", *WHEN, *FILTERS],
    "forms W": [*WHEN, *FILTERS],
    "post W": ["--assignments FILE", "--reason TEXT", "--by NAME", "--force", *WHEN, *FILTERS],
    "check W --assignments FILE": ["--json", *WHEN, *FILTERS],
    "explain W --employee 001": ["--date 2027-02-03", "--draft", "--json", *SHIFTS, *WHEN],
    "call-in W --date 2027-02-03 --shift day": ["--json", *WHEN, *FILTERS],
    "call-in W --date 2027-02-03 --pool Oak/East/RN --shift evening": [],
    "call-in W --date 2027-02-03 --pool Oak/East/RN --shift night": [],
    "tick W": ["--verbose", *TODAY],
    "serve W": ["--cron LINE", "--verbose"],
}
FLOWS = {
    "run.run_cycle": dict.fromkeys(["cycle", "home", "unit", "designation", "pool"])
    | {"failed": False, "force": False, "method": None, "seniority": None, "time_limit": None, "pdf": True}
    | {"today": None},
    "tick.tick_daily": {"today": None},
}


@pytest.mark.parametrize("line", COMMANDS)
def test_each_command_takes_its_flags_and_needs_no_more(line):
    for flag in ["", *COMMANDS[line]]:
        function, *_ = app.parse_args(f"{line} {flag}".split(), exit_on_error=False)
        assert function.__name__ == line.split()[0].replace("-", "_")


def test_unfilled_demand_is_done_and_filters_ignore_letter_case(drafted):
    drafted.add("demand", "Oak,East,RN,night,1,,")
    assert drafted("run", "--no-pdf", "--pool", "oak/EAST/rn").code == 0 and read_csv(drafted.out / "unfilled.csv")


@pytest.mark.parametrize("row", ["004,never,day,", "999,2027-02-10,day,"], ids=["failed pool", "row of no pool"])
def test_done_in_part_is_1_and_2_for_validate(drafted, row):
    drafted.write("pins", [row])
    assert drafted("run", "--no-pdf").code == 1 and drafted("validate").code == 2


def test_a_write_that_failed_is_1(drafted):
    (drafted.root / "outbox").write_text("in the way")
    assert drafted("post").code == 1


@pytest.mark.parametrize("line", ["run --no-such-flag", "run --pool No/Such/RN", "explain --employee 999", "nothing"])
def test_refused_is_2_with_nothing_changed(drafted, line):
    before = drafted.snapshot()
    assert drafted(*line.split()).code == 2 and drafted.snapshot() == before


def test_interrupted_is_130(drafted, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("nursesched.store.database.execute", interrupt)
    assert drafted("run").code == 130


def test_the_version():
    assert command("--version").text.strip() == nursesched.__version__


@pytest.mark.parametrize("path", FLOWS)
def test_each_flow_keeps_its_parameters_their_order_and_their_defaults(path):
    module, name = path.split(".")
    parameters = inspect.signature(getattr(import_module(f"nursesched.flows.{module}"), name).fn).parameters
    found = [(name, parameter.default) for name, parameter in parameters.items()]
    promised = [("workspace", inspect.Parameter.empty), *FLOWS[path].items()]
    assert found[: len(promised)] == promised
    assert all(default is not inspect.Parameter.empty for _, default in found[1:])
