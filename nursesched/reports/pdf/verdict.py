"""Page one of the compliance report: each rule, and whether it was kept."""

from collections.abc import Sequence
from dataclasses import dataclass

from nursesched.audit.breach import SENIORITY_RULES, Breach, rules_checked
from nursesched.audit.exceptions import SeniorityException
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted, listed

_CALL_LIST = {"call list": "A recorded shift passes over nobody on the call list who was not called"}


@dataclass(frozen=True)
class RuleCheck:
    statement: str
    outcome: str
    state: str  # kept, waived, past or broken


def _waivers(roster: Roster) -> list[str]:
    return [w for edit in roster.edits for w in edit.waived] + [w for entry in roster.entries for w in entry.waived]


def _is_about(waiver: str, rule: str) -> bool:
    return waiver.startswith((f"Rule {rule}:", f"Limit {rule},", f"{rule.capitalize()}:"))


def is_waived(roster: Roster, breach: Breach) -> bool:
    """An edit can waive only some rules. An entry can waive any, for the shifts that it names."""
    return (breach.waivable and any(edit.waived for edit in roster.edits)) or any(
        any(_is_about(waiver, breach.rule) for waiver in entry.waived)
        and any(slot in breach.slots and breach.employee_id in ("", who) for who, slot in entry.breaching)
        for entry in roster.entries
    )


def headline(roster: Roster, breaches: Sequence[Breach], gone_by: Sequence[Breach] = ()) -> str:
    if broken := [breach for breach in breaches if not is_waived(roster, breach)]:
        return f"This schedule breaks the rules in {counted(len(broken), 'place')}."
    apart = [f"{counted(len(waivers), 'waiver')} by a manager"] if (waivers := _waivers(roster)) else []
    if gone_by:
        apart.append(f"{counted(len(gone_by), 'past shift')} during leave")
    return f"This schedule keeps every rule checked{f', apart from {listed(apart)}' if apart else ''}."


def rule_checks(
    roster: Roster, breaches: Sequence[Breach], excepted: list[SeniorityException], gone_by: Sequence[Breach] = ()
) -> list[RuleCheck]:
    checks = []
    for rule, statement in (rules_checked(roster.pool) | (_CALL_LIST if roster.entries else {})).items():
        own = [breach for breach in breaches if breach.rule == rule]
        # Once posted, a waived shift is fixed and no longer shows as a breach, so the waivers' own record decides.
        waivers = sum(_is_about(waiver, rule) for waiver in _waivers(roster))
        past = sum(breach.rule == rule for breach in gone_by)
        if not all(is_waived(roster, breach) for breach in own):
            state, outcome = "broken", "Broken"
        elif past:
            state, outcome = "past", f"Check {counted(past, 'past shift')}"
        elif waivers or own:
            state, outcome = "waived", f"Waived {waivers} times" if waivers > 1 else "Waived"
        else:
            state, outcome = "kept", "Kept"
        if exceptions := sum(rule in exception.rules for exception in excepted):
            outcome += f", {counted(exceptions, 'exception')}"
        labelled = f"{statement} ({rule})" if len(rule) == 1 and rule not in SENIORITY_RULES else statement
        checks.append(RuleCheck(labelled, outcome, state))
    return checks
