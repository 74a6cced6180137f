"""Stores a synthetic workspace of the present format. From the clone: python -m tests.formats.make_archive [SUFFIX]

The first cycle has a pin, leave, a missing form and a reminder. Version 2 is a waived edit, version 3 is a revision
for a nurse who left, and a revision for late leave on 2027-03-10 waits. The second cycle has an unposted draft with
carried forms. All mail is delivered, nurses' too. Beside the workspace, `ticked-on` holds the day of the last tick.
"""

import shutil
import sys
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

from nursesched.store.migrations import migrations
from tests.builders import CYCLE
from tests.workspaces import BEFORE, IDS, Place, exports

LAST_DAY = "2027-02-25"  # The second cycle's forms have fallen due, and its posting has not.


def live_through(place):
    def do(name, today, *arguments):
        said = place(name, *arguments, today=today)
        assert said.code == 0, said.text

    place.configure("nurses = true\n[rules]\nmax_consecutive_days = 4")
    place.write("pins", [f"{IDS['Bo']},2027-02-10,day,a promise", f"{IDS['Ana']},2027-02-27,day,a course"])
    place.add("leave", f"{IDS['Di']},2027-02-15,2027-02-17,approved")
    place.drop("preferences", IDS["Ed"])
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

    place.add("leave", f"{place.holder('2027-03-10')},2027-03-10,2027-03-10,approved")
    do("tick", LAST_DAY)
    assert place.versions() == ["v1", "v2", "v3"]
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
            for name in ("workspace", "ticked-on"):
                archive.add(Path(folder, name), name)
