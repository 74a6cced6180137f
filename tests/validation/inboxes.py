"""Small synthetic inboxes. Each check costs a fraction of a second, so tests put many cases in one."""

from nursesched.domain.pool import PoolKey
from nursesched.validation.inbox import check_inbox
from nursesched.workspace.settings import Settings
from tests.builders import CYCLE
from tests.ingest.files import write

RN, PSW = PoolKey("Lakeview", "2 East", "RN"), PoolKey("Lakeview", "2 East", "PSW")
STAFF_HEAD = "employee_id,name,home,unit,designation,status,seniority_hours,hire_date,end_date,email\n"
STAFF = STAFF_HEAD + "".join(
    f"{who},{name},Lakeview,2 East,{designation},{status},100,2020-01-01,,\n"
    for who, name, designation, status in [
        ("001", "Ann Li", "RN", "PT"),
        ("002", "Bo Li", "RN", "PT"),
        ("003", "Cy Roy", "PSW", "PT"),
        ("004", "Di Fox", "PSW", "FT"),
    ]
)
DEMAND = "home,unit,designation,shift,required,weekday,date\nLakeview,2 East,RN,day,1,,\nLakeview,2 East,PSW,day,2,,\n"
ROTATIONS = "employee_id,day,shift\n004,1,day\n004,42,day\n"
BASE = {"staff.csv": STAFF, "demand.csv": DEMAND, "rotations.csv": ROTATIONS}


def check(folder, files, desk_forms=(), **settings):
    """The files add to or replace those of a clean inbox; None removes one."""
    folder.mkdir(exist_ok=True)
    for name, content in (BASE | files).items():
        if content is not None:
            write(folder / name, content)
    settings = Settings(**settings)
    return check_inbox(folder, settings.cycle(CYCLE.start), settings, desk_forms)


def rows(checked, table, *columns):
    return sorted(checked.tables[table][list(columns)].itertuples(index=False, name=None))


def said(checked):
    return {(finding.file, finding.row, finding.severity, finding.kind) for finding in checked.findings}
