"""A broken rule, and the list of rules that are checked."""

from dataclasses import dataclass

from nursesched.audit.limits import limit_names
from nursesched.domain.policy import Policy

SENIORITY_RULES = {
    "1A": "Rule 1A: no junior nurse gets a shift while a senior is under her minimum",
    "1B": "Rule 1B: no senior nurse passes her minimum while a junior is under hers",
    "2": "Rule 2: shifts above the minimums go round one at a time, by rank",
}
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


def rules_checked(policy: Policy) -> dict[str, str]:
    """Each rule's key and its statement."""
    return {
        "availability": "Nobody is given a shift that she did not offer, unless it is pinned or was posted",
        "leave": "Nobody works on approved leave, or outside her employment",
        "overbooking": "No shift has more nurses than it needs",
        "fixed": "Pinned shifts, posted shifts and days gone by stay as they are",
        **{code: f"{name[0].upper()}{name[1:]}" for code, name in limit_names(policy).items()},
        **SENIORITY_RULES,
    }
