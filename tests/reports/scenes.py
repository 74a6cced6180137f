"""A pool with one of everything that a document can show, and the cover group beside it. All staff are synthetic."""

from dataclasses import replace
from datetime import UTC, datetime

from nursesched.domain.policy import Limit, own_limits
from nursesched.domain.pool import AGENCY, CASUAL, FullTimer, PoolKey, Visitor
from nursesched.domain.roster import Change, CoverShift, Recorded
from tests.builders import MIXED, nurse, pool, whole_days
from tests.reports.reading import roster

EAST = PoolKey("Home", "East", "RN")
AT = datetime(2027, 2, 5, 10, 41, tzinfo=UTC)
WAIVERS = ("Limit B, 11 hours' rest between shifts: Bo works a double.", "Call list: Ana was passed over.")


def at(day, name, cycle=MIXED):
    return cycle.slot(cycle.dates[day], name)


def busy(cycle=MIXED):
    """Bo's double is waived, Ana covers in West, Vic and an agency come in, and Flo turns part-time on day 5."""

    def slots(*shifts):
        return frozenset(at(day, name, cycle) for day, name in shifts)

    own = slots((0, "day"), (1, "long_day"), (3, "long_night"))
    double, late = slots((2, "breakfast"), (2, "supper")), slots((6, "evening"))
    ana = nurse("Ana", own, 2, cycle=cycle, limits=own_limits(None, None, 37.5))
    bo = nurse("Bo", double, cycle=cycle, recorded=double, absent=[4])
    bo = replace(bo, leave=slots((5, "day"), (5, "breakfast")))
    rotation = slots((0, "night"), (1, "night"))
    flo = FullTimer("Flo", "Flo", rotation, rotation, not_employed=whole_days(range(5, cycle.days), cycle))
    agency = Visitor("", "Temps Inc", AGENCY, slots((4, "day")))
    [night], [covered], [west] = slots((3, "night")), slots((5, "long_day")), slots((5, "evening"))
    case = pool(
        [ana, bo, nurse("Flo", late, cycle=cycle, not_employed=range(5))],
        dict.fromkeys(own | double | late | agency.shifts | {covered}, 1) | {night: 2},
        key=EAST,
        cycle=cycle,
        full_timers=[flo],
        visitors=[agency],
        clauses=(Limit("K", 2, "weekends", in_any=3),),
    )
    entry = Recorded(7, AT, "M. Okafor", "Bo works supper.", "<b>Storm</b>", WAIVERS, (("Bo", max(double)),))
    cover = CoverShift(covered, "East", "V1", "Vic", "West"), CoverShift(west, "West", "Ana", "Ana", "East")
    changes = (Change("Bo", "Bo", max(double), "added", "recorded"),)
    return roster(case, own, double, late, cover=cover, entries=(entry,), revises=1, changes=changes)


def cover_group(cycle=MIXED):
    cover = busy(cycle).cover
    covered, west, night = *(one.slot for one in cover), at(3, "night", cycle)
    people = [
        nurse("Ana", [west], tier=0, cycle=cycle, origin="East"),
        nurse("Vic", {covered: 3}, tier=0, cycle=cycle, employee_id="V1", origin="West"),
        nurse("Cas", [], tier=0, cycle=cycle, origin=CASUAL, first_round=20),
    ]
    case = pool(people, {covered: 1, west: 1, night: 2}, key=EAST.cover, cycle=cycle)
    return roster(case, [west], [covered], [], proven=True, cover=cover, could_cover=2, could_ask=("Di", "Ed"))
