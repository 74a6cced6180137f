"""Oak, a week into a posted cycle, with the next one drafted, and its desk."""

import pytest

from tests.conftest import _in_one_process
from tests.desk.site import DESK, MARKUP, NEXT, TODAY, Site
from tests.workspaces import Place, exports


@pytest.fixture(scope="session")
def oak(tmp_path_factory):
    """Bo's name looks like markup. Nobody has offered East's night of the 12th, and Cy owes a form."""
    place = Place.make(tmp_path_factory.mktemp("oak") / "workspace")
    place.configure(DESK)
    place.write("staff", [row.replace(",Bo,", f",{MARKUP},") for row in place.rows("staff")])
    place.add("demand", "Oak,East,RN,night,1,,2027-02-12")
    with _in_one_process():
        assert place("run", "--no-pdf").code == place("post").code == 0
        for table, rows in (exports(NEXT) | {"staff": place.rows("staff")}).items():
            place.write(table, [row for row in rows if table != "preferences" or not row.startswith("003")], NEXT)
        assert place("run", today=TODAY).code == 0
    return place


@pytest.fixture
def site(oak, tmp_path, in_one_process):
    with Site(oak.copy(tmp_path / "workspace")) as site:
        yield site
