"""The calendar's daily step. It compares what is due with what has been done, so it may run twice, or late."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import BadInput, Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted, listed
from nursesched.pipeline.drafting.run import Run
from nursesched.pipeline.drafting.run_request import RunReport, RunRequest
from nursesched.pipeline.posting.choice import refuse_overlap
from nursesched.pipeline.posting.contents import add_cover, own_news
from nursesched.pipeline.posting.currency import Overtaken
from nursesched.pipeline.posting.freeze import PostReport, freeze
from nursesched.pipeline.posting.held_back import edited_in_place, holds_on_posting
from nursesched.pipeline.routine.forms import form_letters, forms_folder, reminder_notices, write_forms
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.inputs import folder_warnings, missing_exports
from nursesched.pipeline.state.milestones import Milestones
from nursesched.pipeline.state.snapshots import keep_snapshots
from nursesched.pipeline.telling.announcements import announce
from nursesched.pipeline.telling.letters import managers_news, notice_letters, posting_letters
from nursesched.pipeline.telling.notices import command, finding_lines, tell
from nursesched.pipeline.telling.sending import deliver
from nursesched.runner.progress import Progress
from nursesched.runner.steps import Steps
from nursesched.store.database import reading
from nursesched.store.history import Notice
from nursesched.store.journal import journal_file, read_journal
from nursesched.store.posted_versions import adopt_versions
from nursesched.store.rosters import last_entries_posted
from nursesched.workspace.lock import hold
from nursesched.workspace.paths import Workspace

_POSTING_ATTEMPTS = 3


@dataclass
class TickReport:
    done: list[str] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)


def open_cycles(workspace: Workspace, today: date) -> Iterator[Cycle]:
    """Those that have opened and not ended, oldest first, as each feeds the next."""
    cycle = max(workspace.first_cycle(), workspace.cycle_of(today))
    while Milestones.of(cycle, workspace.settings.calendar).opens <= today:
        yield cycle
        cycle = workspace.after(cycle)


def _with_later_entries(workspace: Workspace) -> list[Cycle]:
    """The posted cycles, ended or not, for which something has been recorded since their last version."""
    with reading(workspace.database) as db:
        included = {workspace.calendar.cycle(start): last for start, last in last_entries_posted(db).items()}
    with journal_file(workspace).reading() as db:
        return [cycle for cycle, last in included.items() if read_journal(db, cycle.start, cycle.end, last).entries]


class _CycleTick:
    def __init__(self, workspace: Workspace, cycle: Cycle, today: date, report: TickReport) -> None:
        self.workspace, self.cycle, self.today, self.report = workspace, cycle, today, report
        self.dates = Milestones.of(cycle, workspace.settings.calendar)

    def _did(self, text: str) -> None:
        self.report.done.append(f"{self.cycle}: {text}")

    def _trouble(self, text: str) -> None:
        if (line := f"{self.cycle}: {text}") not in self.report.troubles:
            self.report.troubles.append(line)

    def _tell(self, topic: str, notices: list[Notice]) -> None:
        for notice in tell(self.workspace, self.cycle, topic, notices):
            self._did(f"{notice.subject}.")

    def draft(self, carry_out: Callable[[Run], RunReport]) -> CycleState | None:
        """Brings the draft up to date. None where the inbox does not allow it."""
        folder = self.workspace.inbox(self.cycle)
        if missing := missing_exports(self.workspace, self.cycle):
            folder.mkdir(parents=True, exist_ok=True)
            lines = [f"Put {listed(missing)} in {folder.absolute()}.", *map(str, folder_warnings(self.workspace))]
            self._tell("inbox", [Notice("waiting", f"Waiting for the exports: {listed(missing)}", "\n".join(lines))])
            return None
        run = Run(RunRequest(self.workspace, self.cycle, self.today, by_calendar=True))
        try:
            if run.has_work() or not run.is_published():
                report = carry_out(run)
                self._did(f"Ran the pipeline and solved {counted(len(report.solved), 'pool')}.")
                for trouble in report.troubles:
                    self._trouble(trouble)
            else:
                keep_snapshots(run.state)  # The same exports may have been written anew.
        except Refused as refusal:
            lines = finding_lines(refusal.findings) if isinstance(refusal, BadInput) else [str(refusal)]
            self._tell("inbox", [Notice(fingerprint(lines), "The run was refused", "\n".join(lines))])
            self._trouble("\n".join(["The run was refused.", *lines]))
            return None
        self._tell("inbox", [])
        for result in (*map(run.state.result, run.state.keys), *run.state.cover_results):
            if result.error:
                self._trouble(f"{result.key} failed. {result.error}")
        if run.state.errors_of_no_pool:
            self._trouble("\n".join(["Posting waits for a mend.", *finding_lines(run.state.errors_of_no_pool)]))
        return run.state

    def forms(self, state: CycleState) -> None:
        if written := write_forms(state, state.keys, only_new=True):
            self._did(f"Wrote {counted(written, 'form')} to {forms_folder(state)}.")
        self._tell("forms", [] if state.postings else reminder_notices(state))

    def _freeze(self, state: CycleState, rosters: dict[PoolKey, Roster], steps: Steps) -> tuple[CycleState, list[str]]:
        report = PostReport()
        try:
            refuse_overlap(state)
            state = freeze(state, rosters, steps, report)
        except Overtaken:
            raise
        except Refused as refusal:
            report.troubles.append(str(refusal))
        if report.posting:
            self._did(f"Posted version {report.posting.version}{'' if rosters else ', with what has been recorded'}.")
        failures = [*(f"{key}: {error}" for key, error in report.failed.items()), *report.troubles]
        for text in failures:
            self._trouble(text)
        return state, failures

    def post_entries(self, steps: Steps) -> None:
        """A manager has approved each, so they wait for nobody, nor for an inbox that cannot be read."""
        _, failures = self._freeze(CycleState.read(self.workspace, self.cycle, self.today), {}, steps)
        self._tell("entries", [Notice(fingerprint(text), "Not all entries could be posted", text) for text in failures])

    def draft_and_post(self, carry_out: Callable[[Run], RunReport], steps: Steps) -> tuple[CycleState | None, bool]:
        """Also returns whether it posted. An entry that comes in between sends it back to the draft."""
        for _ in range(_POSTING_ATTEMPTS):
            if not (drafted := self.draft(carry_out)):
                return None, False
            self.forms(drafted)
            with suppress(Overtaken):
                state = self.post(drafted, steps)
                return state, state is not drafted
        self._trouble("Entries kept arriving while the draft was being posted. The next tick tries again.")
        return drafted, False

    def post(self, state: CycleState, steps: Steps) -> CycleState:
        """Only pools that have never been posted. A change to what is on the wall is a person's decision."""
        new = own_news(state, [key for key in state.keys if key not in state.posted])
        due = bool(new) and self.today >= self.dates.posts
        ready = []
        if due and not self.workspace.settings.calendar.auto_post:
            index = self.workspace.out(self.cycle).absolute() / "index.html"
            body = f"Look it over in {index}, then: {command(self.workspace, self.cycle, 'post')}"
            ready = [Notice(fingerprint(list(new)), f"The draft of {counted(len(new), 'pool')} is ready to post", body)]
        elif due and not state.errors_of_no_pool:
            holds = holds_on_posting(state, new) | edited_in_place(state, new)
            rosters = {key: roster for key, roster in new.items() if key not in holds}
            add_cover(state, rosters, {key.cover for key in rosters})
            state, failures = self._freeze(state, rosters, steps)
            for text in dict.fromkeys(holds.values()):
                failures.append(text)
                self._trouble(text)
            ready = [Notice(fingerprint(text), "Not all could be posted", text) for text in failures]
        self._tell("posting", ready)
        return state

    def announce(self, state: CycleState) -> None:
        for notice in announce(state):
            self._did(f"{notice.subject}.")

    def mail(self, state: CycleState | None, progress: Progress) -> None:
        """What is already posted is delivered even while the inbox cannot be read."""
        sources = [notice_letters, posting_letters, *([managers_news, form_letters] if state else [])]
        sent = deliver(state or CycleState.read(self.workspace, self.cycle, self.today), sources, progress)
        if sent.count:
            self._did(f"Sent {counted(sent.count, 'mail')}.")
        for failure in sent.failures:
            self._trouble(failure)


def tick(workspace: Workspace, today: date, carry_out: Callable[[Run], RunReport], steps: Steps) -> TickReport:
    report = TickReport()
    with hold(workspace.root, "tick"):
        adopt_versions(workspace)
        cycles = [_CycleTick(workspace, cycle, today, report) for cycle in open_cycles(workspace, today)]
        known = {one.cycle: one for one in cycles}
        amended = [
            known.get(cycle) or _CycleTick(workspace, cycle, today, report) for cycle in _with_later_entries(workspace)
        ]
        states: dict[_CycleTick, CycleState | None] = dict.fromkeys(amended)
        for cycle in amended:
            cycle.post_entries(steps)
        for earlier, cycle in zip([None, *cycles], cycles, strict=False):
            states[cycle], posted = cycle.draft_and_post(carry_out, steps)
            if earlier and posted:  # A posting bounds the last shifts of the cycle before.
                states[earlier] = earlier.draft(carry_out)
        for cycle, state in states.items():
            if state:
                cycle.announce(state)
    for cycle, state in states.items():
        cycle.mail(state, steps.progress)
    return report
