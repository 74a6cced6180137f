"""What runs on the workers: plain data in, plain data and bytes out, and no disk or database.

The solver and WeasyPrint are imported where they are used, so the flow's own process never pays for them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nursesched.audit.verdict import verify
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import PoolFailed
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import Pool
from nursesched.domain.posting import changes
from nursesched.domain.roster import Edition, PoolResult, Roster
from nursesched.pipeline.state.fixed_shifts import hold_posting, honour_edits, refuse_conflicts, without_idle_leavers
from nursesched.workspace.agreement_settings import RuleSettings

POOL_DOCUMENTS = ("schedule.pdf", "compliance.pdf", "schedule.xlsx")


@dataclass(frozen=True)
class Revision:
    """The posting that a new draft has to respect."""

    posted: Roster
    version: int
    open_from: int
    force: bool

    def hold(self, pool: Pool) -> Pool:
        held = without_idle_leavers(hold_posting(pool, self.posted, self.open_from, only_history=self.force))
        return held if self.force else honour_edits(held, self.posted.edits)


def _require_verified(roster: Roster) -> None:
    verdict = verify(roster.pool, roster.schedule)
    if faults := verdict.breaches + (() if roster.edits else verdict.warnings):
        raise PoolFailed(f"The verifier rejected the schedule, which is a fault in nursesched. {faults[0].text}")


def _revised(roster: Roster, pool: Pool, revision: Revision) -> Roster:
    from nursesched.solver.methods import most_coverage

    moved = changes(revision.posted, roster.pool, roster.schedule, "solved afresh" if revision.force else "")
    roster = replace(roster, revises=revision.version, changes=moved, forced=revision.force)
    if revision.force:
        return roster
    gain = 0
    if roster.filled < roster.demand:
        afresh = replace(revision, force=True).hold(pool)
        in_history = sum(map(len, roster.schedule)) - roster.filled  # shifts gone by that demand no longer asks for
        gain = max(0, most_coverage(afresh, roster.options.time_limit) - in_history - roster.filled)
    # Holding a schedule that was never proven does not prove it.
    solution = replace(roster.solution, optimal=roster.solution.optimal and revision.posted.solution.optimal)
    return replace(roster, solution=solution, force_would_fill=gain, edits=revision.posted.edits)


def solve_pool(
    pool: Pool, options: SolveOptions, fingerprint: str, rules: RuleSettings, revision: Revision | None
) -> Roster:
    from nursesched.solver.methods import solve

    problem = revision.hold(pool) if revision else pool
    refuse_conflicts(problem)
    roster = Roster(problem, solve(problem, options), options, fingerprint, rules.tier_minimums, rules.late_forms)
    _require_verified(roster)
    return _revised(roster, pool, revision) if revision else roster


def render_pool(roster: Roster, edition: Edition) -> dict[str, bytes]:
    from nursesched.reports.pool_documents import pool_documents

    _require_verified(roster)
    return pool_documents(roster, edition)


def render_summary(home: str, cycle: Cycle, results: Sequence[PoolResult], edition: Edition) -> bytes:
    from nursesched.reports.pdf.summary import summary_pdf

    return summary_pdf(home, cycle, results, edition)
