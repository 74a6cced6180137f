"""A posted city with a long journal, made quickly: briefly solved, and with empty documents."""

import random
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from unittest.mock import patch

from benchmarks.use.program import in_this_process
from nursesched.demo.workspace import DEMO_CYCLE, Size, write_exports
from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty
from nursesched.domain.journal import Entry
from nursesched.domain.pool import AGENCY
from nursesched.pipeline.answers.who import who_works
from nursesched.pipeline.drafting.pool_work import documents_of
from nursesched.store.journal import add_entry, journal_file
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import Selection

_CONFIG = "[calendar]\nfirst_cycle = {first}\n[solver]\ntime_limit = 0.01\n[mail]\nnurses = true\n"


def _sick_call(duty: Duty, colleagues: tuple[str, ...]) -> list[Entry]:
    """An absence, three calls that nobody answers, and an agency."""
    entry = Entry(
        "absence", duty.pool.home, duty.pool, duty.employee_id, duty.name, duty.date, what="A synthetic entry."
    )
    entry = replace(entry, shift=duty.shift.name, by="A benchmark", at=datetime.now(UTC))
    agency = replace(
        duty, employee_id="", name=f"Agency {duty.employee_id}", kind="cover", origin=AGENCY, recorded=True
    )
    return [
        replace(entry, until=duty.date, takes=(duty,)),
        *(
            replace(entry, kind="offer", employee_id=who, outcome="no-answer", call_list=colleagues)
            for who in colleagues[:3]
        ),
        replace(entry, kind="shift", employee_id="", name=agency.name, gives=(agency,)),
    ]


def _fill_journal(workspace: Workspace, cycle: Cycle, entries: int) -> None:
    duties = who_works(workspace, cycle.start, Selection(), cycle.start, cycle.end).shifts
    people: dict[str, dict[str, None]] = {}
    for duty in duties:
        people.setdefault(duty.pool.home, {})[duty.employee_id] = None
    with journal_file(workspace).writing() as db:
        for duty in random.Random(1).sample(duties, entries // 5):
            for entry in _sick_call(duty, tuple(people[duty.pool.home])[:20]):
                add_entry(db, entry)


def posted_city(root: Path, entries: int, size: Size = "city", copies: int = 1, cycles: int = 1) -> Workspace:
    """So many entries a cycle, none of them posted yet. The last cycle is the demo's."""
    root.mkdir(parents=True)
    (root / "nursesched.toml").write_text(_CONFIG.format(first=DEMO_CYCLE.after(1 - cycles)))
    with (
        patch("nursesched.reports.pool_documents.pool_documents", lambda r, _: dict.fromkeys(documents_of(r), b"")),
        patch("nursesched.reports.pdf.summary.summary_pdf", lambda *_: b""),
        patch("nursesched.pipeline.posting.post.posting_letters", lambda _: ()),
    ):
        for cycle in map(DEMO_CYCLE.after, range(1 - cycles, 1)):
            write_exports(root / "inbox" / str(cycle), cycle, size, 1, copies)
            for name, *flags in (("run", "--no-pdf"), ("post", "--force")):
                said = in_this_process([name, str(root), "--today", str(cycle.start), *flags])
                assert said.code == 0, said
            _fill_journal(Workspace.open(root), cycle, entries)
    return Workspace.open(root)
