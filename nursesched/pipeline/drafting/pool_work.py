"""What runs on the workers: plain data in, plain data and bytes out, and no disk or database.

The solver and WeasyPrint are imported where they are used, so the flow's own process never pays for them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from importlib import import_module

from nursesched.audit.verdict import false_proofs, general_breaches, verify
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import PoolFailed
from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import Pool
from nursesched.domain.posting import changes
from nursesched.domain.roster import Edition, PoolResult, Roster
from nursesched.pipeline.state.fixed_shifts import hold_posting, honour_edits, refuse_conflicts, without_idle_leavers

POOL_DOCUMENTS = ("schedule.pdf", "compliance.pdf", "schedule.xlsx")


def documents_of(roster: Roster) -> tuple[str, ...]:
    """A cover group's shifts are on the walls where they are worked."""
    return POOL_DOCUMENTS if not roster.key.is_cover else ("compliance.pdf",) * bool(roster.pool.nurses)


@dataclass(frozen=True)
class Revision:
    """The schedule in force, which a new draft has to respect."""

    posted: Roster
    version: int
    open_from: int
    force: bool

    def hold(self, pool: Pool) -> Pool:
        held = without_idle_leavers(hold_posting(pool, self.posted, self.open_from, only_history=self.force))
        return held if self.force else honour_edits(held, self.posted.edits)


def load_libraries(pdf: bool) -> None:
    import_module("nursesched.solver.methods")
    if pdf:
        import_module("nursesched.reports.pool_documents")
        import_module("nursesched.reports.pdf.printing").press()


def require_verified(roster: Roster) -> None:
    """Cover is no part of a pool's proofs, but the general rules hold with it."""
    verdict = verify(roster.pool, roster.schedule)
    faults = [*verdict.breaches, *(() if roster.edits or roster.amended else verdict.warnings)]
    faults += general_breaches(roster.staffed, roster.schedule) if roster.cover else ()
    if texts := [*(fault.text for fault in faults), *false_proofs(roster.pool, roster.solution)]:
        raise PoolFailed(f"The verifier rejected the schedule, which is a fault in nursesched. {texts[0]}")


def _revised(roster: Roster, pool: Pool, revision: Revision) -> Roster:
    from nursesched.solver.methods import fullest

    moved = changes(revision.posted, roster.pool, roster.schedule, "solved afresh" if revision.force else "")
    roster = replace(roster, revises=revision.version, changes=moved, forced=revision.force)
    if revision.force:
        return roster
    gain = 0
    if any(roster.unfilled[revision.open_from :]):
        afresh = replace(revision, force=True).hold(pool)
        gain = max(0, sum(roster.unfilled) - sum(afresh.unfilled(fullest(afresh, roster.options.time_limit))))
    # Holding a schedule that was never proven does not prove it.
    solution = replace(roster.solution, optimal=roster.solution.optimal and revision.posted.solution.optimal)
    return replace(roster, solution=solution, force_would_fill=gain, edits=revision.posted.edits)


def solve_pool(pool: Pool, options: SolveOptions, revision: Revision | None) -> Roster:
    """The caller says what it was made from."""
    from nursesched.solver.methods import solve

    problem = revision.hold(pool) if revision else pool
    refuse_conflicts(problem)
    roster = Roster(problem, solve(problem, options), options, "")
    require_verified(roster)
    return _revised(roster, pool, revision) if revision else roster


def render_pool(roster: Roster, edition: Edition) -> dict[str, bytes]:
    from nursesched.reports.pool_documents import pool_documents

    require_verified(roster)
    return pool_documents(roster, edition)


def render_summary(home: str, cycle: Cycle, results: Sequence[PoolResult], edition: Edition) -> bytes:
    from nursesched.reports.pdf.summary import summary_pdf

    return summary_pdf(home, cycle, results, edition)
