"""Where today's inputs or settings say something of a posted cycle that no run can act on."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import duties_of
from nursesched.domain.finding import Finding
from nursesched.domain.pool import Pool, PoolKey
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted, listed
from nursesched.workspace.config import CONFIG
from nursesched.workspace.paths import Workspace

LEAVE_GONE_BY, PATTERN_KEPT = "leave-gone-by", "posted-pattern"


def leave_on_days_gone_by(
    pools: Mapping[PoolKey, Pool], in_force: Iterable[Roster], open_from: int
) -> Iterator[Finding]:
    if not open_from:
        return
    leave = {person.employee_id: person.leave for pool in pools.values() for person in pool.staff if person.leave}
    for roster in in_force:
        for duty in (duty for duty in duties_of(roster) if duty.kind != "rotation" and duty.employee_id in leave):
            if (slot := duty.slot(roster.pool.cycle)) < open_from and slot in leave[duty.employee_id]:
                problem = f"{duty.name} has approved leave on {duty}, which they were posted to work and has gone by."
                remedy = (
                    f"If they did not work it, say so with `nursesched record absence --employee {duty.employee_id} "
                    f"--date {duty.date}`. If they did, correct the leave."
                )
                yield Finding("warning", LEAVE_GONE_BY, problem, remedy, pools=(roster.key,))


def pattern_kept(workspace: Workspace, cycle: Cycle, today: date) -> Iterator[Finding]:
    wanted = workspace.settings.cycle(cycle.start)
    if wanted == cycle or cycle.end < today:
        return
    kept = [
        f"{shift.name} ({shift.code}) at {shift.times}, paid {shift.paid_hours:g} hours"
        for shift in cycle.shifts
        if shift not in wanted.shifts
    ]
    if (wanted.weeks, wanted.block_weeks) != (cycle.weeks, cycle.block_weeks):
        kept.insert(0, f"{counted(cycle.weeks, 'week')} in blocks of {cycle.block_weeks}")
    problem = f"The cycle of {cycle} keeps what it was posted with: {listed(kept)}."
    remedy = (
        "The new settings hold from the first cycle that is not posted. To work other times in this one, add a shift "
        "with a new name and code under [shifts], and move the demand to it."
    )
    yield Finding("warning", PATTERN_KEPT, problem, remedy, CONFIG)
