"""What the calendar announces when its other work is done: drafts, revisions that wait, and contradictions."""

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import wall_fingerprint
from nursesched.pipeline.state.contradictions import MISSING_HERE
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.telling.notices import command, tell
from nursesched.store.history import Notice
from nursesched.workspace.paths import Workspace


def owe_draft(workspace: Workspace, cycle: Cycle) -> None:
    """From now on, the managers are to get the draft when forms fall due."""


def _revisions(state: CycleState) -> list[Notice]:
    notices = []
    for key in state.posted:
        if roster := state.unposted(key):
            lines = [change.spell(state.cycle) for change in roster.changes]
            lines = lines or ["Full-time shifts, open shifts or names changed. No part-timer's shift moves."]
            lines.append(f"To post it: {command(state.workspace, state.cycle, 'post', '--pool', str(key))}")
            item = fingerprint(key, wall_fingerprint(roster))
            notices.append(Notice(item, f"A revision of {key} waits for `post`", "\n".join(lines)))
    return notices


def _contradictions(state: CycleState) -> list[Notice]:
    """Row numbers move with each export, so a pool's contradictions are told again only when their number changes."""
    by_pool: dict[PoolKey, list[str]] = {}
    for finding in state.findings:
        if finding.kind == MISSING_HERE:
            by_pool.setdefault(finding.pools[0], []).append(str(finding))
    return [
        Notice(fingerprint(key, len(lines)), f"Another cycle's inbox contradicts that of {key}", "\n".join(lines))
        for key, lines in by_pool.items()
    ]


def announce(state: CycleState) -> list[Notice]:
    """Returns what was not announced before."""
    revisions = tell(state.workspace, state.cycle, "revision", _revisions(state))
    return revisions + tell(state.workspace, state.cycle, "contradiction", _contradictions(state))
