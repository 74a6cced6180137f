"""Warnings that need a pool's derived data."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from nursesched.domain.finding import Finding
from nursesched.domain.pool import CASUAL, Pool
from nursesched.domain.text import counted, listed

_EXAMPLES = 3
_Warning = tuple[str, str, str]  # kind, problem, remedy


def pool_warnings(pools: Sequence[Pool]) -> list[Finding]:
    own_checks = (_too_few_offers, _too_many_full_timers, _short_rest)  # A cover group is short by its nature.
    return [
        Finding("warning", kind, problem, remedy, pools=(pool.key,))
        for pool in pools
        for check in (_late_forms, *(() if pool.key.is_cover else own_checks))
        for kind, problem, remedy in check(pool)
    ]


def _late_forms(pool: Pool) -> Iterator[_Warning]:
    outcomes = {"carried": "their availability of the previous cycle stands in", "missing": "they count as unavailable"}
    for nurse in pool.nurses:
        # The part-timers of a cover group are named under their own pools.
        if nurse.form in outcomes and not nurse.left and (not pool.key.is_cover or nurse.origin == CASUAL):
            problem = f"{nurse.name} ({nurse.employee_id}) has returned no form, so {outcomes[nurse.form]}."
            yield f"{nurse.form}-form", problem, "Ask for it, put it with the preferences, and run again."


def _too_few_offers(pool: Pool) -> Iterator[_Warning]:
    short = [
        f"{pool.cycle.spell(slot)} ({offers} for {need})"
        for slot, need in enumerate(pool.demand)
        if need and slot >= pool.open_from
        if (offers := sum(nurse.scores[slot] > 0 or slot in nurse.fixed for nurse in pool.nurses)) < need
    ]
    if short:
        problem = f"Fewer part-timers offer than are needed on {_some(short)}."
        yield "too-few-offers", problem, "Ask for more availability, or plan to call somebody in."


def _too_many_full_timers(pool: Pool) -> Iterator[_Warning]:
    excess = [
        f"{pool.cycle.spell(slot)} ({working} for {pool.required[slot]})"
        for slot in pool.cycle.slots
        if (working := sum(slot in person.shifts for person in pool.full_timers)) > pool.required[slot]
    ]
    if excess:
        problem = f"More full-timers work than are required on {_some(excess)}."
        yield "too-many-full-timers", problem, "Check the rotations and the demand."


def _short_rest(pool: Pool) -> Iterator[_Warning]:
    cycle = pool.cycle
    for person in pool.full_timers:
        # A rotation repeats, so its first shift follows its last.
        slots = sorted(person.rotation)
        works = [cycle.work(slot) for slot in (*slots, *(slot + len(cycle.slots) for slot in slots[:1]))]
        breaches = [
            f"{cycle.spell_work(later)} ({max(rest, 0):g} hours)"
            for earlier, later in pairwise(works)
            if (rest := (later.starts - earlier.ends) / 60) < pool.policy.rest_hours
        ]
        if breaches:
            who, hours = f"{person.name} ({person.employee_id})", pool.policy.rest_hours
            problem = f"The rotation of {who} leaves less than {hours:g} hours' rest before {_some(breaches)}."
            yield "rotation-rest", problem, "Check their rows in the rotations file."


def _some(shifts: list[str]) -> str:
    more = [f"{len(shifts) - _EXAMPLES} more"] if len(shifts) > _EXAMPLES else []
    return f"{counted(len(shifts), 'shift')}: {listed(shifts[:_EXAMPLES] + more)}"
