"""What staff do at the desk, through the functions that its pages call."""

from datetime import UTC, datetime

from benchmarks.use.home import HOME
from benchmarks.use.play import Play
from nursesched.pipeline.answers.forms import forms_of
from nursesched.pipeline.answers.own import openings
from nursesched.pipeline.recording.filling import record_volunteer
from nursesched.pipeline.recording.forms import hand_in
from nursesched.pipeline.recording.recorder import Recorder
from nursesched.pipeline.state.employees import employee_now
from nursesched.pipeline.state.timeline import Timeline
from nursesched.workspace.paths import Workspace


def hand_in_forms(play: Play) -> None:
    """Those for the newest cycle that have not come."""
    workspace, start = Workspace.open(play.home.root), play.home.cycles[-1]
    forms = forms_of(workspace, Timeline.read(workspace, play.today, [HOME], start, start).on(HOME, start))
    owed = {who: form for who, form in forms.items() if not (form.has_come or form.is_closed)}
    for who, form in owed.items():
        hand_in(form, play.home.scores(who, start), by="", token=f"{who} {start}", as_of=datetime.now(UTC))


def volunteer(play: Play) -> None:
    workspace, who = Workspace.open(play.home.root), play.rng.choice(play.home.employed(play.today)).employee_id
    employee = employee_now(workspace, play.today, who)
    for vacancy in [opening.vacancy for opening in openings(employee)][:1] if employee else ():
        record_volunteer(Recorder(workspace, play.today, who), vacancy.pool, vacancy.date, vacancy.shift.name, who)
