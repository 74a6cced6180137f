"""What the operators are told. A notice is mailed once, and withdrawn when its cause has gone."""

import shlex
from collections.abc import Collection, Sequence

from nursesched.domain.canonical import fingerprint
from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding, group_findings
from nursesched.domain.pool import PoolKey
from nursesched.domain.text import counted
from nursesched.pipeline.state.contradictions import MISSING_HERE
from nursesched.pipeline.state.cycle_state import NOT_SOLVED, CycleState
from nursesched.pipeline.state.inputs import other_changed_inboxes
from nursesched.store.database import writing
from nursesched.store.history import Notice, set_notices
from nursesched.workspace.paths import Workspace

SHOWN_OF_A_KIND = 5


def command(workspace: Workspace, cycle: Cycle, name: str, *flags: str) -> str:
    """As it can be pasted into a shell."""
    return shlex.join(["nursesched", name, str(workspace.root.absolute()), "--cycle", str(cycle), *flags])


def remedy(state: CycleState, key: PoolKey) -> str:
    rerun = command(state.workspace, state.cycle, "run", "--failed")
    return f"Mend the inbox, then: {rerun}" if key in state.input_errors else rerun


def other_cycle_lines(state: CycleState) -> list[str]:
    """Cycles overlap, and a command acts on only one."""
    return [
        f"The inbox of the cycle of {other} has changed. For that one: {command(state.workspace, other, 'run')}"
        for other in other_changed_inboxes(state.workspace, state.cycle, state.today)
    ]


def finding_lines(findings: Sequence[Finding], shown: int = SHOWN_OF_A_KIND) -> list[str]:
    lines = []
    for group in group_findings(list(findings)):
        lines += [f"{'Error' if finding.is_error else 'Warning'}: {finding}" for finding in group[:shown]]
        if len(group) > shown:
            lines.append(f"  ... and {len(group) - shown:,} more of this kind.")
    return lines


def tell(workspace: Workspace, cycle: Cycle, topic: str, notices: Sequence[Notice]) -> list[Notice]:
    """Returns those not told before."""
    with writing(workspace.database) as db:
        return set_notices(db, cycle, topic, notices)


def report_failures(state: CycleState, troubles: Sequence[str]) -> None:
    notices = [
        Notice(
            fingerprint(result.key, result.error),
            f"{result.key} failed",
            f"{result.error}\n{remedy(state, result.key)}",
        )
        for result in (*map(state.result, state.keys), *state.cover_results)
        if result.error not in ("", NOT_SOLVED)
    ]
    notices += [Notice(fingerprint(trouble), "A summary is missing", trouble) for trouble in troubles]
    if errors := state.errors_of_no_pool:
        forced = command(state.workspace, state.cycle, "post", "--force")
        body = "\n".join([*finding_lines(errors), f"Posting waits for the mend, or for: {forced}"])
        notices.append(Notice(fingerprint(errors), f"{counted(len(errors), 'row')} left out of the drafts", body))
    tell(state.workspace, state.cycle, "failure", notices)


def contradictions_by_pool(state: CycleState) -> dict[PoolKey, list[Finding]]:
    """Somebody of the pool has left, or is on leave, by another cycle's inbox."""
    by_pool: dict[PoolKey, list[Finding]] = {}
    for finding in state.findings:
        if finding.kind == MISSING_HERE:
            by_pool.setdefault(finding.pools[0], []).append(finding)
    return by_pool


def contradicted(state: CycleState, keys: Collection[PoolKey]) -> dict[PoolKey, str]:
    """Those of the pools that a contradiction holds back, each with the reason and what to do."""
    holds, by_pool = {}, contradictions_by_pool(state)
    for key in keys:
        if found := [finding.problem for finding in by_pool.get(key, ())]:
            forced = command(state.workspace, state.cycle, "post", "--pool", str(key), "--force")
            remedy = f"Make the two agree and run again or, if this cycle's is right: {forced}"
            holds[key] = " ".join([f"{key} is held back.", *found, remedy])
    return holds
