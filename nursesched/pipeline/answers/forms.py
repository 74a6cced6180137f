"""A part-timer's or a casual's preference form: what it asks, whether it has come, and whether it still can."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, datetime

from nursesched.domain.pool import Nurse, PoolKey
from nursesched.domain.shift import Shift
from nursesched.pipeline.state.home_cycle import HomeCycle, Member
from nursesched.pipeline.state.milestones import Milestones
from nursesched.pipeline.state.timeline import Timeline
from nursesched.store.forms import form_times, latest_forms
from nursesched.store.journal import journal_file
from nursesched.workspace.paths import Workspace

Scores = dict[tuple[date, str], int]  # by date and shift name; a shift that is not listed is 0


@dataclass(frozen=True)
class Form:
    workspace: Workspace
    part: HomeCycle
    member: Member
    nurse: Nurse
    at_desk: datetime | None  # when they last handed it in there

    @property
    def has_come(self) -> bool:
        return self.at_desk is not None or self.nurse.form == "submitted"

    @property
    def due(self) -> date:
        return Milestones.of(self.part.cycle, self.workspace.settings.calendar).forms_due

    @property
    def is_closed(self) -> bool:
        """Once their pool is posted; for a casual, once all are that they could work in."""
        own = self.member.pool.key
        return all(key in self.part.posted for key in self.part.pools if own in (key, key.cover) and not key.is_cover)

    @property
    def shifts(self) -> tuple[Shift, ...]:
        pool, group = self.member.pool, self.part.cover_group(self.member)
        return (replace(pool, required=group.required) if group else pool).shifts

    def scores(self) -> Scores:
        """As handed in, at the desk or as a file."""
        cycle = self.part.cycle
        with journal_file(self.workspace).reading() as db:
            for form in latest_forms(db, cycle, self.nurse.employee_id):
                return dict(form.scores)
        return _offered(self.part, self.nurse) if self.has_come else {}


def _offered(part: HomeCycle, nurse: Nurse) -> Scores:
    cycle = part.cycle
    return {
        (cycle.date_of(slot), cycle.shift_of(slot).name): score for slot, score in enumerate(nurse.offered) if score
    }


def forms_of(
    workspace: Workspace, part: HomeCycle, wanted: Callable[[PoolKey], bool] = bool, only: str | None = None
) -> dict[str, Form]:
    """By employee ID: everybody's in the pools that are wanted, or only one person's."""
    with journal_file(workspace).reading() as db:
        times = form_times(db, part.cycle)
    keys = set(filter(wanted, part.pools))
    return {
        who: Form(workspace, part, member, member.person, times.get(who))
        for who, roles in part.members_called(only).items()
        for member in roles
        if isinstance(member.person, Nurse) and member.pool.key in keys
    }


def from_last_cycle(form: Form) -> Scores:
    """Day for day, repeating where that cycle was shorter. Empty where they had no form in it."""
    workspace, part, who = form.workspace, form.part, form.nurse.employee_id
    before = workspace.before(part.cycle)
    earlier = Timeline.read(workspace, part.today, [part.home], before.end, before.end).on(part.home, before.end)
    if not (old := forms_of(workspace, earlier, only=who).get(who)):
        return {}
    scores = old.scores() or _offered(earlier, old.nurse)
    return _repeated(form, scores, before.dates)


def first_week_repeated(form: Form, scores: Scores) -> Scores:
    return _repeated(form, scores, form.part.cycle.dates[:7])


def _repeated(form: Form, scores: Scores, days: list[date]) -> Scores:
    names = [shift.name for shift in form.shifts]
    return {
        (day, name): score
        for number, day in enumerate(form.part.cycle.dates)
        for name in names
        if (score := scores.get((days[number % len(days)], name)))
    }
