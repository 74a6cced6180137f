"""Each rule with a breach, its boundary and a lookalike, all in one inbox."""

import pandas as pd
import pytest

from nursesched.validation.engine import Rule, failures
from nursesched.validation.gx_import import expectations
from tests.validation.inboxes import DEMAND, PSW, RN, ROTATIONS, STAFF, check

PASSES, DROPPED = "passes", "dropped in silence"
HEADS = {
    "staff": STAFF,
    "demand": DEMAND,
    "rotations": ROTATIONS,
    "leave": "employee_id,start_date,end_date,status\n",
    "preferences": "employee_id,date,shift,score\n",
    "previous_shifts": "employee_id,date,shift\n",
    "pins": "employee_id,date,shift,reason\n",
    "tiers": "pool_size,rank,tier\n",
}


def error(kind, *pools):
    return ("error", kind, pools)


def warning(kind, *pools):
    return ("warning", kind, pools)


CASES = {
    "staff": {
        "010,A,Lakeview,2 East,RN,FT,0,2020-01-01,2020-01-01,": PASSES,
        "011,A,Lakeview,2 East,RN,FT,-1,2020-01-01,,": error("range-seniority_hours", RN),
        "012,A,Lakeview,2 East,RN,seasonal,1,2020-01-01,,": error("unreadable-status", RN),
        "019,A,Lakeview,,RN,casual,,2020-01-01,,": PASSES,
        "020,A,Lakeview,,RN,casual,x,2020-01-01,,": error("unreadable-seniority_hours", RN.cover),
        "021,A,Lakeview,2 East,RN,PT,,2030-01-01,2030-01-01,": error("blank-seniority_hours", RN),
        "013,A,Lakeview,2 East,RM,FT,1,2020-01-01,,": error("unreadable-designation", PSW, RN),
        "014,A,,2 East,PSW,FT,1,2020-01-01,,": error("blank-home", PSW),
        "015,A,Lakeview,2 East,RN,FT,1,2020-01-02,2020-01-01,": error("ends-before-start", RN),
        "016,A,Lakeview,2 East,RN,FT,1,2020-01-01,never,": error("date", RN),
        "017,A,Lakeview,2 East,RN,FT,1,2020-01-01,,": error("conflict", RN),
        "017,B,Lakeview,2 East,PSW,FT,1,2020-01-01,,": error("conflict", PSW),
        "018,A,Lakeview,2 East,RN,FT,1,2020-01-01,9999-12-31,": PASSES,
        "001,Ann Li,LAKEVIEW,2East,rn,Part-time,100.0,1 Jan 2020,,": DROPPED,
    },
    "demand": {
        "Lakeview,2 East,RN,day,0,Sun,": PASSES,
        "Lakeview,2 East,RN,day,3,Wed,2027-02-03": PASSES,
        "Lakeview,2 East,RN,day,3,Wed,2027-02-04": error("weekday", RN),
        "Lakeview,2 East,RN,day,3,1,": error("unreadable-weekday", RN),
        "Lakeview,2 East,RN,night,1.5,,": error("unreadable-required", RN),
        "Lakeview,2 East,RN,evening,-1,,": error("range-required", RN),
        "Lakeview,2 East,PSW,night,1,,": error("conflict", PSW),
        "Lakeview,2 East,PSW,night,2,,": error("conflict", PSW),
        "Lakeview,2 East,RN,day,2,,2027-03-17": warning("outside-cycle", RN),
    },
    "rotations": {
        "4,1,N": PASSES,
        "004,2,off": DROPPED,
        "004,0,day": error("range-day", PSW),
        "004,43,day": error("range-day", PSW),
        "001,1,day": warning("wrong-status", RN),
        "999,1,day": error("unknown-employee"),
        "011,1,day": DROPPED,  # Their staff row failed, and that is said once.
    },
    "leave": {
        "001,2026-01-01,2026-01-01,": PASSES,
        "001,2027-02-04,2027-02-03,approved": error("ends-before-start", RN),
        "003,2027-02-03,2027-02-04,maybe": error("unreadable-status", PSW),
        "999,2027-02-03,2027-02-04,maybe": warning("unknown-employee"),
    },
    "preferences": {
        "001,2027-02-03,day,1": PASSES,
        "001,2027-03-16,night,3": PASSES,
        "1,2027-03-16,N,Most preferred": DROPPED,
        "001,2027-02-04,day,0": DROPPED,
        "001,2027-02-05,day,4": error("range-score", RN),
        "001,2027-02-02,day,1": error("outside-cycle", RN),
        "003,2027-03-17,day,1": error("outside-cycle", PSW),
        "003,2027-02-03,day,0": error("conflict", PSW),
        "003,2027-02-03,day,2": error("conflict", PSW),
        "004,2027-02-03,day,2": warning("wrong-status", PSW),
        "999,2027-02-03,day,2": error("unknown-employee"),
        ",2027-02-03,day,2": error("blank-employee_id"),
    },
    "previous_shifts": {
        "001,2027-02-02,night": PASSES,
        "001,2026-12-23,day": PASSES,
        "001,2026-12-22,day": warning("outside-cycle", RN),
        "001,2027-02-03,day": error("outside-cycle", RN),
        "999,2027-02-02,day": warning("unknown-employee"),
    },
    "pins": {
        "001,2027-02-03,day,promised": PASSES,
        "001,2027-02-03,day,again": DROPPED,
        "004,2027-02-03,day,": error("wrong-status", PSW),
        "001,2027-03-17,day,": error("outside-cycle", RN),
    },
    "tiers": {
        "1,1,4": PASSES,
        "2,1,1": error("incomplete-chart", RN),
        "3,1,5": error("range-tier"),
        "4,5,1": error("rank"),
    },
}


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    files = {f"{table}.csv": HEADS[table] + "\n".join(cases) for table, cases in CASES.items()}
    return check(tmp_path_factory.mktemp("inbox"), files)


@pytest.mark.parametrize("table", CASES)
def test_each_row_passes_or_is_reported(checked, table):
    outcomes = {}
    for row, line in enumerate(CASES[table], HEADS[table].count("\n") + 1):
        found = [(f.severity, f.kind, f.pools) for f in checked.findings if (f.file, f.row) == (f"{table}.csv", row)]
        outcomes[line] = found + [PASSES] * (row in set(checked.tables[table]["row"])) or [DROPPED]
    assert outcomes == {line: [expected] for line, expected in CASES[table].items()}


def test_a_finding_gives_file_row_value_and_remedy(checked):
    assert 'preferences.csv row 6: The score "4" is out of range. Enter 0 to 3.' in map(str, checked.findings)


def test_an_expectation_that_cannot_run_lets_nothing_through():
    rule = Rule(expectations.ExpectColumnValuesToNotBeNull(column="absent"), print)
    with pytest.raises(RuntimeError, match="could not be run"):
        failures("table", pd.DataFrame({"present": [1]}), [rule])
