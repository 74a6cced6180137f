"""Page one of the compliance report: what is proven and what is assumed, in plain words."""

from collections import Counter

from nursesched.audit.open_shifts import OpenShift
from nursesched.domain.roster import Roster
from nursesched.domain.text import counted, listed
from nursesched.reports.figures import paid, paid_filled, unequal_shifts
from nursesched.reports.wording import hours

_CAUSES = {
    "unoffered": "no other {who} is available",
    "limits": "everybody else who is available would break a limit",
    "past": "the day has gone by",
    "workable": "a {who} is available and within their limits",
}


def _given(roster: Roster) -> str:
    """What the proofs take as fixed."""
    pool = roster.pool
    fixed = {
        "the posted shifts": roster.revises is not None or any(nurse.posted for nurse in pool.nurses),
        "the days gone by": pool.open_from > 0,
        "the pinned shifts": any(nurse.pinned for nurse in pool.nurses),
        "the recorded shifts": any(person.recorded for person in pool.people),
        "the cover already settled": bool(pool.visitors),
        "the pools' own schedules": pool.key.is_cover,
    }
    return f", given {listed(name for name, present in fixed.items() if present)}" if any(fixed.values()) else ""


def _by_hand(roster: Roster) -> str:
    """Why nothing is proven, where people and not the solver had the last word."""
    if roster.amended:
        return "Journal entries changed the schedule" if roster.entries else "Cover was called off since it was solved"
    return "A manager edited the schedule" if roster.edits else ""


def coverage(roster: Roster, open_shifts: list[OpenShift]) -> str:
    pool = roster.pool
    kind, who = ("open", "person") if pool.key.is_cover else ("part-time", "part-timer")
    if not roster.demand:
        return (
            "No shift is open in the pools."
            if pool.key.is_cover
            else "This pool needs no part-time shifts in the cycle."
        )
    in_hours = f"{hours(paid_filled(roster))} of {hours(paid(pool.cycle, pool.demand))} paid hours"
    if roster.filled == roster.demand:
        return f"Every {kind} shift is filled: {roster.filled:,} of {roster.demand:,}, and {in_hours}."
    sentences = [f"{roster.filled:,} of {counted(roster.demand, f'{kind} shift')} filled, and {in_hours}."]
    still_open = sum(shift.unfilled for shift in open_shifts)
    if settled := roster.demand - roster.filled - still_open:
        sentences.append(f"Cover that was already settled fills {settled:,} more.")
    if not open_shifts:
        return " ".join(sentences)
    more = "more paid hours" if unequal_shifts(pool) else "more"
    if by_hand := _by_hand(roster):
        sentences.append(f"{by_hand}, so it is not proven that none fills {more}.")
    elif roster.solution.coverage_proven:
        sentences.append(f"It is proven that no schedule within the limits fills {more}{_given(roster)}.")
    else:
        sentences.append("It is not proven that this is the most that can be filled.")
    causes = Counter[str]()
    for shift in open_shifts:
        causes[shift.cause] += shift.unfilled
    if not roster.pool.nurses:
        sentences.append("The pool has no part-timers.")
    else:
        reasons = "; ".join(
            f"{number} where {_CAUSES[cause].format(who=who)}" for cause, number in causes.most_common()
        )
        sentences.append(f"Left open: {reasons}.")
    if later := roster.covered - settled:
        sentences.append(
            f"Cover from outside the pool then fills {later:,} of those, which leaves {still_open - later:,}."
        )
    if roster.force_would_fill:
        more = counted(roster.force_would_fill, "more shift")
        sentences.append(f"Solving afresh with --force would fill {more}, by moving posted ones.")
    return " ".join(sentences)


def score(roster: Roster) -> str:
    if not any(roster.schedule):
        return "No shift is given, so there is no score."
    total = f"The shifts given score {roster.preference} in all, at 3 for most preferred, 2 for middle and 1 for least."
    unit = "paid hours" if unequal_shifts(roster.pool) else "shifts"
    rivals = f"no schedule that fills as many {unit} under the same rules scores more{{}}{_given(roster)}"
    bound = roster.solution.preference_bound
    if by_hand := _by_hand(roster):
        return f"{total} {by_hand}, so the score is not proven to be the highest."
    if roster.status == "optimal":
        return f"{total} This is optimal: it is proven that {rivals.format('')}."
    if bound is None:
        return f"{total} It is not proven to be the highest."
    if bound == roster.preference:
        return f"{total} It is proven that {rivals.format('')}."
    return f"{total} It is not proven to be the highest, but {rivals.format(f' than {bound}')}."


def _queue(roster: Roster) -> str:
    if roster.key.is_cover:
        return (
            "The queue starts anew in each block. It goes round the part-timers who work in other units, one cover "
            "shift at a time, by seniority across the home. Casuals' turns come after all of theirs. People's shifts "
            "in their own pools stay put and use up their limits, but do not count in this queue."
        )
    minimums = f"The tiers' minimums are {listed(map(str, roster.tier_minimums))} shifts a block."
    if not roster.pool.tiers_assumed:
        return f"The tier chart comes from the home's tiers file. {minimums}"
    return (
        "The tier chart is assumed: ranks are split evenly among the tiers, the remainder going to the senior ones, "
        f"until the home supplies tiers.csv. {minimums}"
    )


def assumptions(roster: Roster) -> list[str]:
    pool, found = roster.pool, [_queue(roster)]
    late = {
        "carried": "The previous cycle's availability is carried, day for day, with every shift scored 2.",
        "missing": "A missing form counts as unavailable for every shift.",
    }
    for state, effect in late.items():
        if names := [pool.label(nurse) for nurse in pool.nurses if nurse.form == state and not nurse.left]:
            found.append(f"No form came from {listed(names)}. {effect}")
    if len(found) == 1 and pool.nurses:
        found.append(f"{'Everybody' if pool.key.is_cover else 'Every part-timer'} handed in a form for this cycle.")
    if roster.options.seniority == "strict":
        found.append("Seniority is strict: each person's number of shifts was settled before any score was looked at.")
    if roster.solution.cut_short and not roster.edits:
        found.append("The time limit cut the search short, so another run may give another schedule.")
    return found
