"""A tiny synthetic workspace, and ways to drive the command line on it.

Oak/East/RN needs one part-timer on every day shift: its full-timer works the evenings of the first week. Ana, Bo and
Cy, in order of seniority, offer every day shift; Ana offers every evening too. Oak/West/RN needs one on each evening,
from Di and Ed.
"""

import csv
import email
import email.policy
import io
import json
import shutil
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

from pypdf import PdfReader

from nursesched.cli import main
from nursesched.workspace.headings import HEADINGS
from tests.builders import CYCLE
from tests.flows.processes import environment

EAST, WEST = "Oak/East/RN", "Oak/West/RN"
BEFORE = "2027-01-20"  # the day on which the cycle is due to be posted
PROGRAM = str(Path(sys.executable).with_name("nursesched"))
IDS = {"Ana": "001", "Bo": "002", "Cy": "003", "Di": "004", "Ed": "005", "Flo": "006"}
CONFIG = """
[calendar]
first_cycle = 2027-02-03
[mail]
operators = ["operator@example.org"]
recipients = { "Oak/East" = ["east@example.org"], "Oak/West" = ["west@example.org"] }
"""


def exports(cycle=CYCLE):
    staff = [
        f"{IDS[name]},{name},Oak,{'West' if name in ('Di', 'Ed') else 'East'},RN,{'FT' if name == 'Flo' else 'PT'},"
        f"{9000 - 1000 * place},2020-01-01,,{name.lower()}@example.org,555-010{place}"
        for place, name in enumerate(IDS)
    ]
    offers = [("Ana", "day"), ("Ana", "evening"), ("Bo", "day"), ("Cy", "day"), ("Di", "evening"), ("Ed", "evening")]
    return {
        "staff": staff,
        "demand": ["Oak,East,RN,day,1,,", "Oak,West,RN,evening,1,,"]
        + [f"Oak,East,RN,evening,1,,{day}" for day in cycle.dates[:5]],
        "rotations": [f"006,{day},evening" for day in range(1, 6)],
        "leave": [],
        "preferences": [
            f"{IDS[name]},{day},{shift},{1 + (number + place) % 3}"
            for place, (name, shift) in enumerate(offers)
            for number, day in enumerate(cycle.dates)
        ],
    }


@dataclass
class Said:
    code: int
    text: str

    @property
    def json(self):
        return json.loads(self.text)


def command(*arguments):
    output = io.StringIO()
    with redirect_stdout(output), redirect_stderr(output):
        code = main([str(argument) for argument in arguments])
    return Said(code, output.getvalue())


def read_csv(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def pdf_text(source):
    pages = PdfReader(io.BytesIO(source) if isinstance(source, bytes) else source).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def parse_mail(data):
    return email.message_from_bytes(data, policy=email.policy.default)


def attachments(message):
    return {part.get_filename(): part.get_payload(decode=True) for part in message.iter_attachments()}


def body(message):
    return message.get_body().get_content()


class Place:
    def __init__(self, root):
        self.root = root
        self.out = root / "out" / str(CYCLE)

    @classmethod
    def make(cls, root):
        root.mkdir(exist_ok=True)
        place = cls(root)
        place.configure("")
        for table, rows in exports().items():
            place.write(table, rows)
        return place

    def copy(self, root):
        return Place(shutil.copytree(self.root, root))

    def configure(self, more):
        """Keys before the first heading belong to [mail]."""
        (self.root / "nursesched.toml").write_text(CONFIG + more)

    def file(self, table, cycle=CYCLE):
        return self.root / "inbox" / str(cycle) / f"{table}.csv"

    def write(self, table, rows, cycle=CYCLE):
        self.file(table, cycle).parent.mkdir(parents=True, exist_ok=True)
        self.file(table, cycle).write_text("\n".join([HEADINGS[table], *rows]) + "\n", encoding="utf-8")

    def rows(self, table):
        return self.file(table).read_text(encoding="utf-8").splitlines()[1:] if self.file(table).exists() else []

    def add(self, table, *rows):
        self.write(table, [*self.rows(table), *rows])

    def drop(self, table, start):
        self.write(table, [row for row in self.rows(table) if not row.startswith(start)])

    def __call__(self, name, *arguments, today=BEFORE):
        return command(*name.split(), self.root, "--today", today, *arguments)

    def start(self, name, *arguments, env=None, **options):
        """The installed program, in a process of its own."""
        env = environment(**env or {})
        line = [PROGRAM, *name.split(), self.root, "--today", BEFORE, *arguments]
        return subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=env, **options)

    def program(self, name, *arguments, **options):
        process = self.start(name, *arguments, **options)
        text, _ = process.communicate(timeout=300)
        return Said(process.returncode, text)

    def posted(self, version, cycle=CYCLE):
        return self.root / "posted" / str(cycle) / f"v{version}"

    def versions(self, cycle=CYCLE):
        return sorted(path.name for path in (self.root / "posted" / str(cycle)).glob("*"))

    def shifts(self, folder=None):
        rows = read_csv((folder or self.out) / "assignments.csv")
        return {(row["employee_id"], row["date"], row["shift"]) for row in rows}

    def holder(self, day, shift="day"):
        [who] = [who for who, *when in self.shifts() if when == [day, shift]]
        return who

    def pools(self, folder=None):
        return {f"Oak/{row['unit']}/RN": row for row in read_csv((folder or self.out) / "pools.csv")}

    def edited(self, shifts):
        path = self.root / "edited.csv"
        rows = [
            f"Oak,{'West' if who in ('004', '005') else 'East'},RN,{who},{day},{shift}" for who, day, shift in shifts
        ]
        path.write_text("\n".join(["home,unit,designation,employee_id,date,shift", *sorted(rows)]))
        return path

    def mail(self, address):
        messages = (parse_mail(path.read_bytes()) for path in self.root.glob("outbox/*.eml"))
        return sorted((message for message in messages if message["To"] == address), key=lambda m: m["Subject"])

    def snapshot(self, pattern="**/*"):
        """Contents and times, so that a file written again counts as changed."""
        paths = (path for path in self.root.glob(pattern) if path.is_file() and not path.name.startswith(".lock"))
        return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in paths}
