"""The verifier: every rule, on one schedule."""

from dataclasses import dataclass

from nursesched.audit.breach import Breach
from nursesched.audit.general import GENERAL_RULES
from nursesched.audit.ledger import Ledger
from nursesched.audit.seniority import seniority, workable_open_shifts
from nursesched.domain.pool import Pool, Schedule
from nursesched.domain.solution import Solution


@dataclass(frozen=True)
class Verdict:
    breaches: tuple[Breach, ...]
    warnings: tuple[Breach, ...]  # open shifts that somebody could work: a manager may leave them, a solver may not


def verify(pool: Pool, schedule: Schedule) -> Verdict:
    ledger = Ledger(pool, schedule)
    breaches = tuple(breach for rule in (*GENERAL_RULES, seniority) for breach in rule(ledger))
    return Verdict(breaches, tuple(workable_open_shifts(ledger)))


def general_breaches(pool: Pool, schedule: Schedule) -> list[Breach]:
    """Seniority aside."""
    ledger = Ledger(pool, schedule)
    return [breach for rule in GENERAL_RULES for breach in rule(ledger)]


def false_proofs(pool: Pool, solution: Solution) -> list[str]:
    """What the schedule itself shows to be wrong in the claims made for it."""
    score, bound = pool.preference(solution.schedule), solution.preference_bound
    if bound is not None and score > bound:
        return [f"Its score of {score} is above the bound of {bound} that was called proven."]
    if solution.optimal and not (solution.coverage_proven and score == bound):
        return ["It was called optimal without a proof of both coverage and score."]
    return []
