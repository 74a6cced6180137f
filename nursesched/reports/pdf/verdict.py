"""Page one of the compliance report: what was checked and what is proven, in plain words."""

from collections import Counter
from dataclasses import dataclass

from nursesched.audit.breach import SENIORITY_RULES, Breach, rules_checked
from nursesched.audit.exceptions import SeniorityException
from nursesched.audit.open_shifts import OpenShift
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted, listed

_CAUSES = {
    "unoffered": "no other part-timer is available",
    "limits": "everybody else who is available would break a limit",
    "past": "the day has gone by",
    "workable": "a part-timer is available and within her limits",
}


@dataclass(frozen=True)
class RuleCheck:
    statement: str
    outcome: str
    state: str  # kept, waived or broken


def is_waived(roster: Roster, breach: Breach) -> bool:
    return breach.waivable and any(edit.waived for edit in roster.edits)


def headline(roster: Roster, breaches: tuple[Breach, ...]) -> str:
    if broken := [breach for breach in breaches if not is_waived(roster, breach)]:
        return f"This schedule breaks the rules in {counted(len(broken), 'place')}."
    if waived := sum(len(edit.waived) for edit in roster.edits):
        return f"This schedule keeps every rule checked, apart from {counted(waived, 'waiver')} by a manager."
    return "This schedule keeps every rule checked."


def rule_checks(roster: Roster, breaches: tuple[Breach, ...], excepted: list[SeniorityException]) -> list[RuleCheck]:
    checks = []
    for rule, statement in rules_checked(roster.pool).items():
        broken = sum(breach.rule == rule and not is_waived(roster, breach) for breach in breaches)
        # Once posted, a waived shift is fixed and no longer shows as a breach, so the edits' own record decides.
        openings = (f"Rule {rule}:", f"{rule.title()}:")
        waived = any(waiver.startswith(openings) for edit in roster.edits for waiver in edit.waived)
        waived = waived or any(breach.rule == rule for breach in breaches)
        state = "broken" if broken else "waived" if waived else "kept"
        outcome, exceptions = state.title(), sum(rule in exception.rules for exception in excepted)
        if exceptions:
            outcome += f", {counted(exceptions, 'exception')}"
        labelled = f"{statement} ({rule})" if rule.isupper() and rule not in SENIORITY_RULES else statement
        checks.append(RuleCheck(labelled, outcome, state))
    return checks


def _given(roster: Roster) -> str:
    """What the proofs take as fixed."""
    pool = roster.pool
    fixed = {
        "the posted shifts": roster.revises is not None or any(nurse.posted for nurse in pool.nurses),
        "the days gone by": pool.open_from > 0,
        "the pinned shifts": any(nurse.pinned for nurse in pool.nurses),
    }
    return f", given {listed(name for name, present in fixed.items() if present)}" if any(fixed.values()) else ""


def coverage(roster: Roster, open_shifts: list[OpenShift]) -> str:
    if not roster.demand:
        return "This pool needs no part-time shifts in the cycle."
    if not open_shifts:
        return f"Every part-time shift is filled: {roster.filled:,} of {roster.demand:,}."
    sentences = [f"{roster.filled:,} of {counted(roster.demand, 'part-time shift')} filled."]
    if roster.edits:
        sentences.append("A manager edited the schedule, so it is not proven that none fills more.")
    elif roster.solution.coverage_proven:
        sentences.append(f"It is proven that no schedule within the limits fills more{_given(roster)}.")
    else:
        sentences.append("It is not proven that this is the most that can be filled.")
    causes = Counter[str]()
    for shift in open_shifts:
        causes[shift.cause] += shift.unfilled
    if not roster.pool.nurses:
        sentences.append("The pool has no part-timers.")
    else:
        reasons = "; ".join(f"{number} where {_CAUSES[cause]}" for cause, number in causes.most_common())
        sentences.append(f"Left open: {reasons}.")
    if roster.force_would_fill:
        more = counted(roster.force_would_fill, "more shift")
        sentences.append(f"Solving afresh with --force would fill {more}, by moving posted ones.")
    return " ".join(sentences)


def score(roster: Roster) -> str:
    if not any(roster.schedule):
        return "No part-time shift is given, so there is no score."
    total = f"The shifts given score {roster.preference} in all, at 3 for most preferred, 2 for middle and 1 for least."
    rivals = f"no schedule that fills as many shifts under the same rules scores more{{}}{_given(roster)}"
    bound = roster.solution.preference_bound
    if roster.edits:
        return f"{total} A manager edited the schedule, so the score is not proven to be the highest."
    if roster.status == "optimal":
        return f"{total} This is optimal: it is proven that {rivals.format('')}."
    if bound is None:
        return f"{total} It is not proven to be the highest."
    if bound == roster.preference:
        return f"{total} It is proven that {rivals.format('')}."
    return f"{total} It is not proven to be the highest, but {rivals.format(f' than {bound}')}."


def assumptions(roster: Roster) -> list[str]:
    pool = roster.pool
    minimums = f"The tiers' minimums are {listed(map(str, roster.tier_minimums))} shifts a block."
    found = [
        "The tier chart is assumed: ranks are split evenly among the tiers, the remainder going to the senior ones, "
        f"until the home supplies tiers.csv. {minimums}"
        if pool.tiers_assumed
        else f"The tier chart comes from the home's tiers file. {minimums}"
    ]
    late = {
        "carried": "The previous cycle's availability is carried, day for day, with every shift scored 2.",
        "missing": "A missing form counts as unavailable for every shift.",
    }
    for state, effect in late.items():
        if names := [pool.label(nurse) for nurse in pool.nurses if nurse.form == state and not nurse.left]:
            found.append(f"No form came from {listed(names)}. {effect}")
    if len(found) == 1 and pool.nurses:
        found.append("Every part-timer handed in a form for this cycle.")
    if roster.options.seniority == "strict":
        found.append("Seniority is strict: each nurse's number of shifts was settled before any score was looked at.")
    if roster.solution.cut_short and not roster.edits:
        found.append("The time limit cut the search short, so another run may give another schedule.")
    return found
