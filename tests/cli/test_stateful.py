"""Entries, undos, late leave, runs, postings and ticks in a seeded mix, against the model in benchmarks/use."""

import os
from contextlib import closing
from datetime import date, timedelta

import pytest

from benchmarks.use import reading
from benchmarks.use.play import Play
from benchmarks.use.program import Mailbox, in_this_process
from tests.workspaces import read_csv

FIRST = date(2027, 3, 3)  # The clocks change in the first of two cycles of a fortnight.
SEEDS = os.environ.get("NURSESCHED_TEST_SEEDS", "1 2").split()


@pytest.fixture
def play(tmp_path, seed, without_documents):
    with closing(Mailbox()) as mailbox:
        yield Play(tmp_path, lambda line, _: in_this_process(line), mailbox, FIRST, 2, int(seed))


def unchanged_by(play, name, *flags):
    """Only `post` changes a posted schedule, though a tick may post a new cycle."""
    last = max((date.fromisoformat(path.name) for path in play.home.root.glob("posted/*")), default=FIRST) + timedelta(
        13
    )
    before = play.shifts(FIRST, last)
    play.done(name, *flags)
    assert set(play.shifts(FIRST, last)) == set(before) or not before


@pytest.mark.parametrize("seed", SEEDS)
def test_no_mix_of_events_breaks_a_rule_or_loses_an_entry(play):
    second = FIRST + timedelta(14)
    while play.today < FIRST + timedelta(8):
        play.next_day(second)
    play.done("tick")
    events = [play.sick_call, play.long_absence, play.swap, play.any_shift, play.undo, play.late_leave]
    events += [play.post_revisions, lambda: unchanged_by(play, "tick")]
    events += [lambda: unchanged_by(play, "run", "--cycle", play.rng.choice(play.open_cycles()), "--force")]
    for step in range(45):
        if step % 5 == 4:
            play.next_day(second)
        play.rng.choices(events, [3, 2, 4, 5, 4, 1, 1, 2, 0.5])[0]()
        assert play.faults() == [], f"step {step}"
    play.done("tick")
    play.post_revisions()
    assert play.faults() == play.mail_faults() == []
    assert len(play.acknowledged) > 10 and any(entry["waived"] for entry in play.acknowledged)

    latest = max(play.home.root.glob(f"posted/{second}/v*"), key=lambda path: int(path.name[1:]))
    on_the_wall = set(map(reading.shift_of, read_csv(latest / "assignments.csv")))
    in_force = play.command("who", "--date", second, "--until", second + timedelta(13), "--json").json["shifts"]
    assert on_the_wall == {reading.shift_of(row) for row in in_force if row["kind"] in ("own", "cover")}
