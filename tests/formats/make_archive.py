"""Stores a synthetic workspace of the present format. From the clone: python -m tests.formats.make_archive [SUFFIX]

The first cycle has a pin, leave, a missing form and a reminder. Version 2 is a waived edit, version 3 is a revision
for a nurse who left, and a revision for late leave on 2027-03-10 waits. The second cycle has an unposted draft with
carried forms. All mail is delivered, nurses' too. Beside the workspace, `ticked-on` holds the day of the last tick.

From format 2, a casual covers a night, version 4 posts a sick call and the agency that filled it, the desk has
Cy's form for the second cycle, and `link` beside the workspace holds the secret of a sign-in link.
"""

import shutil
import sys
import tarfile
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from nursesched.domain.form import DeskForm
from nursesched.store.forms import add_form
from nursesched.store.journal import journal_file
from nursesched.store.migrations import migrations
from nursesched.store.passes import Holder, Passes
from nursesched.workspace.paths import Workspace
from tests.builders import CYCLE
from tests.workspaces import BEFORE, EAST, IDS, Place, exports

LAST_DAY = "2027-02-25"  # The second cycle's forms have fallen due, and its posting has not.
SICK_DAY = "2027-02-26"


def live_through(place):
    def do(name, today, *arguments):
        said = place(name, *arguments, today=today)
        assert said.code == 0, said.text

    place.configure("nurses = true\n[rules]\nmax_consecutive_days = 4")
    place.write("pins", [f"{IDS['Bo']},2027-02-10,day,a promise", f"{IDS['Ana']},2027-02-27,day,a course"])
    place.add("leave", f"{IDS['Di']},2027-02-15,2027-02-17,approved")
    place.drop("preferences", IDS["Ed"])
    place.add("staff", "007,Cas,Oak,,RN,casual,10,2026-01-01,,cas@example.org,")
    place.add("demand", "Oak,East,RN,night,1,,2027-03-01")
    place.add("preferences", "007,2027-03-01,night,2")
    for today in ("2027-01-06", "2027-01-13", BEFORE):
        do("tick", today)

    swap = {(who, "2027-02-20", "day") for who in (place.holder("2027-02-20"), IDS["Cy"])}
    do("post", "2027-01-22", "--assignments", place.edited(place.shifts() ^ swap), "--reason", "a voluntary swap")

    place.write("staff", [row.replace(",,bo@", ",2027-02-28,bo@") for row in place.rows("staff")])
    do("run", "2027-02-08")
    do("post", "2027-02-08")

    second = exports(CYCLE.after(1))
    second["staff"] = [row for row in second["staff"] if not row.startswith(IDS["Bo"])]
    second["preferences"] = [row for row in second["preferences"] if row.startswith((IDS["Ana"], IDS["Ed"]))]
    for table, rows in second.items():
        place.write(table, rows, CYCLE.after(1))
    do("tick", "2027-02-17")

    do("record absence", LAST_DAY, "--employee", place.holder(SICK_DAY), "--date", SICK_DAY)
    do(
        "record shift",
        LAST_DAY,
        "--pool",
        EAST,
        "--date",
        SICK_DAY,
        "--shift",
        "day",
        "--agency",
        "Care",
        "--reason",
        "short",
    )
    workspace = Workspace.open(place.root)
    with journal_file(workspace).writing() as db:
        add_form(db, CYCLE.after(1), DeskForm(IDS["Cy"], datetime.now(UTC), {(CYCLE.after(1).dates[3], "day"): 3}), "")
    link = Passes(workspace).issue("link", Holder(IDS["Cy"], "cy@example.org"), timedelta(36_500))
    place.root.with_name("link").write_text(link)

    place.add("leave", f"{place.holder('2027-03-10')},2027-03-10,2027-03-10,approved")
    do("tick", LAST_DAY)
    assert place.versions() == ["v1", "v2", "v3", "v4"]
    shutil.rmtree(place.root / "outbox")  # The database records what was delivered.
    (place.root / "edited.csv").unlink()


if __name__ == "__main__":
    target = Path(__file__).with_name("-".join(["format", str(len(migrations())), *sys.argv[1:]]) + ".tar.xz")
    if target.exists():
        sys.exit(f"{target} exists, and an archive is never remade. Give a suffix.")
    with TemporaryDirectory() as folder:
        live_through(Place.make(Path(folder, "workspace")))
        Path(folder, "ticked-on").write_text(LAST_DAY)
        with tarfile.open(target, "x:xz") as archive:
            for name in ("workspace", "ticked-on", "link"):
                archive.add(Path(folder, name), name)
