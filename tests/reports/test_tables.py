"""The CSV files."""

from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import PoolResult
from nursesched.reports.sheets.csv_files import cycle_tables
from tests.builders import CYCLE, nurse, pool
from tests.reports.reading import result
from tests.reports.scenes import busy, cover_group

CASE = pool([nurse("Ana", {0: 3, 125: 1}, employee_id="007")], {0: 1, 4: 2, 125: 1})


def lines(*results):
    return {name: data.decode().splitlines() for name, data in cycle_tables(CYCLE, results).items()}


def test_the_three_files():
    assert lines(result(CASE, [125, 0], proven=True), PoolResult(PoolKey("Home", "Unit", "PSW"), None, "No, no.")) == {
        "assignments.csv": [
            "home,unit,designation,employee_id,date,shift,score,kind",
            "Home,Unit,RN,007,2027-02-03,day,3,own",
            "Home,Unit,RN,007,2027-03-16,night,1,own",
        ],
        "unfilled.csv": ["home,unit,designation,date,shift,unfilled", "Home,Unit,RN,2027-02-04,evening,2"],
        "pools.csv": [
            "home,unit,designation,status,method,demand,filled,preference,preference_bound,seconds,error,cut_short,"
            "covered,hours",
            "Home,Unit,RN,optimal,optimal,4,2,4,4,1.23,,false,0,16",
            'Home,Unit,PSW,failed,,,,,,,"No, no.",,,',
        ],
    }


def test_a_failed_pool_with_a_posted_roster_keeps_its_shifts():
    files = lines(result(CASE, [0], error="Bad row.", cut_short=True))
    assert files["pools.csv"][1] == "Home,Unit,RN,failed,optimal,4,1,3,,1.23,Bad row.,true,0,8"
    assert len(files["assignments.csv"]) == 2


def test_a_formula_stays_text():
    case = pool([nurse("Ana", employee_id="=1+1")], [0], key=PoolKey("@Maison Éloïse", "<b>2</b>", "RN"))
    assert lines(result(case, [0]))["assignments.csv"][1] == "'@Maison Éloïse,<b>2</b>,RN,'=1+1,2027-02-03,day,2,own"


def test_cover_is_a_row_of_the_unit_where_it_is_worked_and_closes_its_open_shift():
    files = lines(*(PoolResult(one.key, one) for one in (cover_group(), busy())))
    assert [line for line in files["assignments.csv"] if line.endswith("cover")] == [
        "Home,East,RN,V1,2027-02-08,long_day,3,cover"
    ]
    assert files["unfilled.csv"][1:] == ["Home,East,RN,2027-02-06,night,2"]
    assert files["pools.csv"][1:] == ["Home,East,RN,feasible,optimal,10,6,12,,1.23,,false,2,46.5"]
