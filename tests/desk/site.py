"""The desk in this process, and people who use it as a browser without JavaScript would."""

import html
import re
from datetime import date

from starlette.testclient import TestClient

from nursesched.desk.app import make_app
from nursesched.desk.links import printed_link
from nursesched.desk.visit import Desk, address
from nursesched.domain.pool import PoolKey
from nursesched.pipeline.answers.who import who_works
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection
from tests.builders import CYCLE
from tests.workspaces import IDS

TODAY, NEXT, URL = "2027-02-10", CYCLE.after(1), "http://127.0.0.1:8000"
EAST, WEST, OAK = PoolKey("Oak", "East", "RN"), PoolKey("Oak", "West", "RN"), PoolKey("Oak", "", "")
MARKUP = "Bo <i onclick='x'>&amp;"
NAMES = {who: name for name, who in IDS.items()} | {"002": MARKUP}
DESK = """
[solver]
time_limit = 0.05
[desk]
operators = ["Operator@example.org"]
managers = { "Oak" = ["oak@example.org"], "Oak/East" = ["east@example.org"], "Oak/West" = ["west@example.org"] }
viewers = { "Oak" = ["steward@example.org"] }
"""


def text(response):
    """As it is read."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


class Person(TestClient):
    def open(self, path, key=None, **query):
        return self.get(address(path, key, **query))

    def hidden(self):
        """The fields that every form of a newly opened page carries."""
        return dict(re.findall(r'name="(seal|page|drawn)" value="([^"]*)"', self.get("/sign-in").text))

    def submit(self, path, key=None, fields=None, page=None, **query):
        return self.post(address(path, key, **query), data=(page or self.hidden()) | (fields or {}))


class Site:
    def __init__(self, place):
        self.place, self.desk = place, Desk(place.root, URL, date.fromisoformat(TODAY))
        self.app = make_app(self.desk)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.desk.jobs.stop()
        self.desk.mailing.shutdown()

    def __call__(self, name, *arguments):
        return self.place(name, *arguments, today=TODAY)

    @property
    def workspace(self):
        return Workspace.open(self.place.root)

    def link(self, who):
        """An employee's ID, or the first part of an address."""
        about = {"employee_id": who} if who.isdigit() else {"address": f"{who}@example.org"}
        return printed_link(self.workspace, self.desk.today, **about)

    def person(self, who=None, url=URL):
        person = Person(self.app, url)
        assert not who or person.post(self.link(who)).status_code == 200
        return person

    def wait_for_mail(self):
        self.desk.mailing.shutdown()
        self.desk.mailing = type(self.desk.mailing)(1)

    def entries(self):
        return self("log", "--json").json["entries"]

    def on(self, day=TODAY, shift="day", unit="East"):
        """The IDs of those who work it."""
        day = date.fromisoformat(day)
        duties = who_works(self.workspace, self.desk.today, Selection(unit=unit), day, day).shifts
        return [duty.employee_id for duty in duties if duty.shift.name == shift]

    def edit_staff(self, old, new):
        for cycle in (CYCLE, NEXT):
            file = self.place.file("staff", cycle)
            assert old in file.read_text()
            file.write_text(file.read_text().replace(old, new))
