"""A small synthetic inbox, read and settled but not judged, which takes a few milliseconds."""

from nursesched.ingest.inbox_parts import Inbox
from nursesched.ingest.table_part import records_of
from nursesched.workspace.settings import Settings
from tests.builders import CYCLE
from tests.ingest.files import write

HEAD = "employee_id,name,home,unit,designation,status,seniority_hours,hire_date"
STAFF = f"""{HEAD}
01,Ann Li,Elm,East,RN,FT,9000,2015-01-01
02,Béa O'Roy,Elm,East,RN,PT,5000,2018-01-01
03,Cy Fox,Elm,East,RN,PT,3000,2020-01-01
04,Cy Fox,Elm,West,RN,PT,1000,2022-01-01
"""


def settled(folder, files, cycle=CYCLE, **settings):
    for name, content in (
        files if any("staff" in name.lower() for name in files) else files | {"staff.csv": STAFF}
    ).items():
        write(folder / name, content)
    inbox = Inbox(folder, cycle, Settings(**settings))
    inbox.read()
    inbox.settle()
    return inbox


def lines(inbox, table, columns):
    """Each record's values, without blanks, and with a doubt as ?KIND."""

    def spell(value):
        return f"?{value.kind}" if hasattr(value, "kind") else f"{value:g}" if isinstance(value, float) else str(value)

    values = ([record.get(column) for column in columns.split()] for record in records_of(inbox.parts[table]))
    return [" ".join(spell(value) for value in own if value not in (None, "")) for own in values]


def kinds(inbox):
    return [finding.kind for finding in inbox.findings]
