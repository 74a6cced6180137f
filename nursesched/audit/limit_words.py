"""Each limit's sentence."""

from collections.abc import Iterable

from nursesched.audit.limits import Tally
from nursesched.domain.policy import Limit, Policy, own_limits
from nursesched.domain.pool import Pool
from nursesched.domain.text import counted, listed

_SHORT = {"B": "rest", "M": "block limit", "W": "weekend limit", "H": "weekly limit", "C": "limit of days in a row"}
_UNITS = {"shifts": "shift", "hours": "paid hour", "weekends": "weekend", "weekend shifts": "weekend shift"}


def _amount(number: float, limit: Limit) -> str:
    return f"{number:g} {_UNITS[limit.counts]}{'s' * (number != 1)}"


def _statement(limit: Limit) -> str:
    if limit.code == "C":
        return f"at most {counted(int(limit.most), 'day')} in a row"
    run = f"in any {limit.in_any}" if limit.counts == "weekends" else f"in any {counted(limit.in_any or 0, 'day')}"
    worked = " worked" * (limit.counts == "weekends")
    only = f", counting only {listed(limit.shifts)}" if limit.shifts else ""
    return f"at most {_amount(limit.most, limit)}{worked} {f'a {limit.per}' if limit.per else run}{only}"


def limit_names(policy: Policy, own: Iterable[Limit] = ()) -> dict[str, str]:
    """The limits that bind one person, by code."""
    return (
        {"B": f"{policy.rest_hours:g} hours' rest between shifts"}
        | {limit.code: _statement(limit) for limit in policy.limits}
        | {limit.code: f"{_statement(limit)} (their own limit)" for limit in own}
    )


def pool_limit_names(pool: Pool) -> dict[str, str]:
    """Personal limits differ in their numbers, so they are named without."""
    used = {limit.code for nurse in pool.nurses for limit in nurse.limits}
    return limit_names(pool.policy) | {
        limit.code: f"a person's own most {_UNITS[limit.counts]}s a {limit.per}"
        for limit in own_limits(0, 0, 0)
        if limit.code in used
    }


def would_break(codes: str) -> str:
    names = (f"{_SHORT.get(code) or ('limit' if code.isupper() else 'own limit')} ({code})" for code in codes)
    return f"would break their {listed(names)}"


def spell_shifts(tally: Tally) -> str:
    """What a person works that counts toward the limit."""
    spelt = [tally.cycle.spell_work(work) + f" in {work.unit}" * bool(work.unit) for work in tally.shifts]
    if len(spelt) <= 3 and tally.limit.counts != "hours":
        return listed(spelt)
    total = tally.total(tally.shifts) / (60 if tally.limit.counts == "hours" else 1)
    return f"{_amount(total, tally.limit)} " + (
        f"from {spelt[0]} to {spelt[-1]}" if spelt[1:] else f"on {listed(spelt)}"
    )
