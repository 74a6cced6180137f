"""The verifier: every rule, on one schedule."""

from dataclasses import dataclass

from nursesched.audit.breach import Breach
from nursesched.audit.general import GENERAL_RULES
from nursesched.audit.ledger import Ledger
from nursesched.audit.seniority import seniority, workable_open_shifts
from nursesched.domain.pool import Pool, Schedule


@dataclass(frozen=True)
class Verdict:
    breaches: tuple[Breach, ...]
    warnings: tuple[Breach, ...]  # open shifts that somebody could work: a manager may leave them, a solver may not


def verify(pool: Pool, schedule: Schedule) -> Verdict:
    ledger = Ledger(pool, schedule)
    breaches = tuple(breach for rule in (*GENERAL_RULES, seniority) for breach in rule(ledger))
    return Verdict(breaches, tuple(workable_open_shifts(ledger)))
