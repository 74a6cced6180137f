"""Where a cycle stands, as plain data. It takes no lock, so it answers during a run."""

from dataclasses import dataclass
from datetime import date

from nursesched.domain.pool import PoolKey
from nursesched.pipeline.state.cycle_state import NOT_SOLVED, CycleState
from nursesched.pipeline.state.milestones import Milestones
from nursesched.pipeline.telling.letters import managers_news, notice_letters, posting_letters
from nursesched.pipeline.telling.notices import command, contradicted, remedy
from nursesched.workspace.lock import holder


@dataclass(frozen=True)
class PoolStatus:
    home: str
    unit: str
    designation: str
    status: str  # optimal, feasible or failed, as in pools.csv
    demand: int | None
    filled: int | None
    preference: int | None
    stale: bool  # its draft is missing or older than its inputs or settings
    posted_version: int | None
    unposted_changes: bool
    error: str
    remedy: str


@dataclass(frozen=True)
class MissingForm:
    employee_id: str
    name: str
    pool: str
    form: str  # carried or missing


@dataclass(frozen=True)
class Status:
    cycle: date
    held_by: str | None
    inbox_changed: bool
    posted_version: int | None
    pools: list[PoolStatus]
    errors: list[str]  # of no pool
    missing_forms: list[MissingForm]
    undelivered: list[str]  # addresses
    due_next: str
    cover: list[PoolStatus]  # the cover groups that have people, or have failed; their unit is empty
    entries_to_post: bool  # the journal has changed the posted schedule


def pool_status(state: CycleState, key: PoolKey) -> PoolStatus:
    result = state.own_result(key) if key.is_cover else state.result(key)
    roster, since = result.roster, state.posted_since(key)
    return PoolStatus(
        *key,
        status=roster.status if roster else "failed",
        demand=roster.demand if roster else None,
        filled=roster.filled if roster else None,
        preference=roster.preference if roster else None,
        stale=state.is_stale(key),
        posted_version=since,
        unposted_changes=since is not None and not key.is_cover and state.unposted(key) is not None,
        error=result.error,
        remedy=result.error and remedy(state, key),
    )


def _due_next(state: CycleState, pools: list[PoolStatus], undelivered: list[str]) -> str:
    workspace, cycle, calendar = state.workspace, state.cycle, state.workspace.settings.calendar
    dates, post = Milestones.of(cycle, calendar), command(workspace, cycle, "post")
    if not workspace.inbox_files(cycle):
        return f"The exports, in {workspace.inbox(cycle)}; the cycle opens on {dates.opens}."
    if state.amendments:
        return f"Posting what has been recorded, at the next tick or by: {post}"
    if state.inbox_changed or any(pool.stale or pool.error == NOT_SOLVED for pool in pools):
        return f"A run, at the next tick or by: {command(workspace, cycle, 'run')}"
    if any(pool.unposted_changes for pool in pools):
        return f"Posting the revision: {post}"
    unposted = [pool for pool in pools if pool.posted_version is None and pool.unit]
    if any(not pool.error for pool in unposted):
        if state.today <= dates.forms_due and state.without_forms():
            return f"Forms, on {dates.forms_due}; then posting, on {dates.posts}."
        if held := contradicted(state, [PoolKey(pool.home, pool.unit, pool.designation) for pool in unposted]):
            return " ".join(["Mending a contradiction.", *held.values()])
        how = "at the next tick or by" if state.today >= dates.posts else f"on {dates.posts} or sooner by"
        return f"Posting, {how}: {post}" if calendar.auto_post else f"Posting, due on {dates.posts}: {post}"
    if any(pool.error for pool in pools):
        return "Mending the failed pools."
    if undelivered:
        return f"Mail, at the next tick or by: {post}"
    following = workspace.after(cycle)
    opens = Milestones.of(following, calendar).opens
    if opens <= state.today and not workspace.inbox_files(following):
        return f"The exports for the cycle of {following}, overdue since {opens}."
    return f"The cycle of {following}, which {'opened' if opens <= state.today else 'opens'} on {opens}."


def status(state: CycleState, keys: list[PoolKey]) -> Status:
    pools = [pool_status(state, key) for key in keys]
    letters = [*posting_letters(state), *notice_letters(state), *managers_news(state)]
    undelivered = sorted({letter.address for letter in letters})
    groups = {key.cover for key in keys}
    cover = [
        pool_status(state, r.key)
        for r in state.cover_results
        if r.key in groups and (r.error or state.has_cover(r.key))
    ]
    without = ((pool, nurse) for pool, nurse in state.without_forms() if pool.key in groups or pool.key in keys)
    forms = [MissingForm(nurse.employee_id, nurse.name, str(pool.key), nurse.form) for pool, nurse in without]
    return Status(
        cycle=state.cycle.start,
        held_by=holder(state.workspace.root),
        inbox_changed=state.load is not None and state.inbox_changed,
        posted_version=state.postings[-1].version if state.postings else None,
        pools=pools,
        errors=[str(finding) for finding in state.errors_of_no_pool],
        missing_forms=forms,
        undelivered=undelivered,
        due_next=_due_next(state, pools + cover, undelivered),
        cover=cover,
        entries_to_post=bool(state.amendments),
    )
