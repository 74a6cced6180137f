"""The benchmark's year of use, cut to one cycle of a fortnight."""

from contextlib import closing
from datetime import date, timedelta

import pytest

from benchmarks.use.play import Play
from benchmarks.use.program import Mailbox, Program
from benchmarks.year import play_days

pytestmark = pytest.mark.server
FIRST = date(2027, 10, 27)  # The clocks go back in it.


def test_daily_use_with_kills_breaks_no_rule_and_loses_nothing(tmp_path):
    with closing(Mailbox()) as mailbox, closing(Program()) as program:
        play = Play(tmp_path, program, mailbox, FIRST, 2, seed=1)
        play.today, play.kill_chance = FIRST - timedelta(1), 0.3
        assert len(list(play_days(play, cycles=1))) == 1
        play.done("tick")
        assert play.faults() + play.mail_faults() == []
    assert play.kills and len(play.acknowledged) > 5
