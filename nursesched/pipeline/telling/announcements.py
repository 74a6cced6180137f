"""What the calendar announces when its other work is done: drafts, revisions that wait, and contradictions."""

from collections.abc import Iterable

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.domain.posting import wall_fingerprint
from nursesched.domain.roster import Roster
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.milestones import Milestones
from nursesched.pipeline.telling.notices import command, contradictions_by_pool, tell
from nursesched.store.database import reading
from nursesched.store.history import Notice, standing_notices
from nursesched.workspace.paths import Workspace

# Notices of these topics have no text. Each only marks something as the managers' news, from when it is raised.
FOR_MANAGERS = "managers "
DRAFT, REVISION = f"{FOR_MANAGERS}draft", f"{FOR_MANAGERS}revision"
OWED, DUE = "owed", "due"


def standing(state: CycleState, topic: str) -> dict[str, str]:
    """The topic's notices, each with the item under which its delivery is recorded."""
    with reading(state.workspace.database) as db:
        return standing_notices(db, state.cycle, topic)


def _mark(workspace: Workspace, cycle: Cycle, topic: str, items: Iterable[str]) -> None:
    tell(workspace, cycle, topic, [Notice(item, "", "") for item in items])


def owe_draft(workspace: Workspace, cycle: Cycle) -> None:
    """From now on, the managers are to get the draft when forms fall due."""
    _mark(workspace, cycle, DRAFT, [OWED])


def _announce_draft(state: CycleState) -> None:
    """None is owed for a cycle whose forms fell due under a release that mailed no drafts."""
    if state.today < Milestones.of(state.cycle, state.workspace.settings.calendar).forms_due:
        owe_draft(state.workspace, state.cycle)
    elif OWED in standing(state, DRAFT):
        _mark(state.workspace, state.cycle, DRAFT, [DUE])


def waiting_revisions(state: CycleState) -> dict[str, Roster]:
    """By a mark that changes when the revision does."""
    return {fingerprint(key, wall_fingerprint(r)): r for key in state.posted if (r := state.unposted(key))}


def _announce_revisions(state: CycleState) -> list[Notice]:
    """The managers hear of a revision when the operators first do, so not of one that an older release announced."""
    waiting, notices = waiting_revisions(state), []
    old = standing(state, "revision").keys() - standing(state, REVISION).keys()
    _mark(state.workspace, state.cycle, REVISION, waiting.keys() - old)
    for mark, roster in waiting.items():
        lines = [change.spell(state.cycle) for change in roster.changes]
        lines = lines or ["Full-time shifts, open shifts or names changed. No part-timer's shift moves."]
        lines.append(f"To post it: {command(state.workspace, state.cycle, 'post', '--pool', str(roster.key))}")
        notices.append(Notice(mark, f"A revision of {roster.key} waits for `post`", "\n".join(lines)))
    return tell(state.workspace, state.cycle, "revision", notices)


def _contradictions(state: CycleState) -> list[Notice]:
    """Row numbers move with each export, so a pool's contradictions are told again only when their number changes."""
    return [
        Notice(fingerprint(key, len(own)), f"Another cycle's inbox contradicts that of {key}", "\n".join(map(str, own)))
        for key, own in contradictions_by_pool(state).items()
    ]


def announce(state: CycleState) -> list[Notice]:
    """Returns what was not announced before."""
    _announce_draft(state)
    return _announce_revisions(state) + tell(state.workspace, state.cycle, "contradiction", _contradictions(state))
