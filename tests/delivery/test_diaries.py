from dataclasses import replace

from nursesched.delivery.diaries import diaries
from nursesched.delivery.nurses import shift_letters
from nursesched.delivery.posted import revision_lines
from nursesched.domain.journal import Journal
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import FullTimer, Visitor
from nursesched.domain.posting import PostedPool, Posting
from nursesched.domain.roster import CoverShift, Roster
from nursesched.domain.solution import Solution
from nursesched.workspace.paths import Workspace
from nursesched.workspace.settings import Settings
from tests.builders import CYCLE, KEY, nurse, pool, schedule, shift

ADDRESSES = {name: f"{name}@example.org" for name in ("Ana", "Bo", "Flo", "Cas")}


def roster(ana=(0,), flo=(1, 4), recorded=(), cycle=CYCLE, **fields):
    full_timer = FullTimer("Flo", "Flo", frozenset(flo), frozenset(flo), recorded=frozenset(recorded))
    agency = Visitor("", "An agency's RN", "Agency", frozenset({9}))
    nurses = [nurse(name, cycle=cycle) for name in ("Ana", "Bo")]
    own = pool(nurses, cycle=cycle, full_timers=[full_timer], visitors=[agency])
    return Roster(own, Solution(schedule(ana, ()), True, 0, True, False, 0.0), SolveOptions(), "", **fields)


def last_letters(*rosters):
    """By name, for the last of these versions, all earlier mail having gone."""
    workspace, postings, delivered = Workspace(None, Settings()), [], {}
    for version, one in enumerate(rosters, 1):
        postings.append(Posting(version, CYCLE.start, (PostedPool(KEY, one, version),)))
        letters = list(shift_letters(workspace, one.pool.cycle, diaries(postings, Journal()), ADDRESSES, delivered))
        delivered |= {(letter.address, item): version for letter in letters for item in letter.items}
    return {letter.address.partition("@")[0]: letter for letter in letters}


def test_a_first_posting_tells_part_timers_and_casuals_and_attaches_no_empty_calendar():
    letters = last_letters(roster(cover=(CoverShift(5, "Unit", "Cas", "Cas", "Casual"),)))
    assert {name: list(letter.attachments()) for name, letter in letters.items()} == {
        "Ana": ["shifts.ics"],
        "Bo": [],
        "Cas": ["shifts.ics"],
    }
    assert "2027-02-04 (Thu) night, 23:00–07:00, Home, Unit (cover)" in letters["Cas"].body
    assert b"Night shift (RN) in Unit" in letters["Cas"].attachments()["shifts.ics"]
    assert "attached" not in letters["Bo"].body


def test_cover_that_is_withdrawn_is_told_to_its_holder_and_the_manager():
    before = roster(cover=(CoverShift(5, "Unit", "Cas", "Cas", "Casual"),))
    [letter] = last_letters(before, roster()).values()
    assert "Cancelled: 2027-02-04 (Thu) night" in letter.body
    assert revision_lines(before, roster()) == [
        "2027-02-04 (Thu) night: Cas (Casual) removed (reassigned)",
        "Now open: 2027-02-04 (Thu) night",
    ]


def test_a_full_timer_hears_of_a_recorded_shift_and_not_of_the_rotation():
    assert last_letters(roster(), roster(flo=(1, 7))) == {}
    [letter] = last_letters(roster(), roster(flo=(1, 4, 7), recorded=(7,))).values()
    assert letter.address == ADDRESSES["Flo"] and letter.body.count("evening") == 3


def test_a_new_kind_of_shift_renumbers_slots_and_is_no_news():
    wider = replace(CYCLE, shifts=(shift("early", "X", 5, 4), *CYCLE.shifts))
    assert last_letters(roster(), roster(ana=(1,), flo=(2, 6), cycle=wider)) == {}
