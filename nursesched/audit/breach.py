"""A broken rule, and the list of rules that are checked."""

from dataclasses import dataclass

from nursesched.audit.limit_words import pool_limit_names
from nursesched.domain.pool import Pool

SENIORITY_RULES = {
    "1A": "Rule 1A: no junior nurse gets a shift while a senior is under their minimum",
    "1B": "Rule 1B: no senior nurse passes their minimum while a junior is under theirs",
    "2": "Rule 2: shifts above the minimums go round one at a time, by rank",
}
_COVER_RULE = "Rule 2: cover shifts go round one at a time by seniority, the part-timers before the casuals"
WAIVABLE = {*SENIORITY_RULES, "availability"}


@dataclass(frozen=True)
class Breach:
    rule: str  # a key of rules_checked, or "open" for a shift that somebody could work
    text: str  # names the nurse, the date and the rule
    employee_id: str = ""  # for a seniority rule, the nurse who should have had the shift
    slots: tuple[int, ...] = ()

    @property
    def waivable(self) -> bool:
        return self.rule in WAIVABLE


def seniority_rules(pool: Pool) -> dict[str, str]:
    return {"2": _COVER_RULE} if pool.key.is_cover else SENIORITY_RULES


def rules_checked(pool: Pool) -> dict[str, str]:
    """Each rule's key and its statement."""
    return {
        "availability": "Nobody is given a shift that they did not offer, unless it is pinned or was posted",
        "leave": "Nobody works on approved leave, or outside their employment",
        "overbooking": "No shift has more nurses than it needs",
        "fixed": "Pinned shifts, posted shifts and days gone by stay as they are",
        **{code: f"{name[0].upper()}{name[1:]}" for code, name in pool_limit_names(pool).items()},
        **seniority_rules(pool),
    }
