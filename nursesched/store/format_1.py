"""Rosters as format 1 stored them, in the database and in posted folders, which are never rewritten.

It knew only the usual cycle. Leave was in whole days, and work elsewhere in slots: 3 × day + shift.
"""

import json
from dataclasses import asdict, replace
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from nursesched.domain.canonical import to_json
from nursesched.domain.pool import Pool
from nursesched.domain.shift import USUAL_SHIFTS

_FIELDS = {
    "pool": "key cycle policy nurses demand required full_timers tiers_assumed open_from",
    "policy": "rest_hours max_shifts_per_block max_weekend_shifts max_shifts_per_week max_consecutive_days",
    "nurses": "employee_id name tier minimum scores offered form leave not_employed elsewhere pinned posted left",
    "full_timers": "employee_id name rotation shifts leave",
}


@cache
def _pools() -> TypeAdapter[Pool]:
    return TypeAdapter(Pool)


def is_format_1(text: str) -> bool:
    return '"block_weeks":' not in text


def upgrade_pool(pool: dict[str, Any]) -> dict[str, Any]:
    """In place."""
    for person in (*pool["nurses"], *pool["full_timers"]):
        for days in person.keys() & {"leave", "not_employed"}:
            person[days] = [3 * day + shift for day in person[days] for shift in range(3)]
    for nurse in pool["nurses"]:
        nurse["elsewhere"] = [{"day": t // 3, "shift": asdict(USUAL_SHIFTS[t % 3])} for t in nurse["elsewhere"]]
    for person in pool["full_timers"]:
        person["not_employed"] = list({*person["rotation"]} - {*person["shifts"], *person["leave"]})
    return pool


def _known(fields: dict[str, Any], kind: str) -> dict[str, Any]:
    return {name: fields[name] for name in _FIELDS[kind].split()}


def _comparable(pool: Pool) -> Pool:
    return replace(pool, full_timers=tuple(replace(person, not_employed=frozenset()) for person in pool.full_timers))


def as_format_1(pool: Pool) -> dict[str, Any] | None:
    """What that format took a draft's fingerprint of, so that an upgrade outdates no draft.

    None for a pool that it could not have held.
    """
    old = _known(json.loads(to_json(pool)), "pool")
    old |= {"cycle": {"start": old["cycle"]["start"]}, "policy": _known(old["policy"], "policy")}
    for kind in ("nurses", "full_timers"):
        old[kind] = [_known(person, kind) for person in old[kind]]
        for person in old[kind]:
            person |= {
                days: [slot // 3 for slot in person[days][::3]] for days in {*person} & {"leave", "not_employed"}
            }
    for nurse in old["nurses"]:
        nurse["elsewhere"] = [3 * work["day"] + work["shift"]["starts"] // 480 for work in nurse["elsewhere"]]
    back = _pools().validate_python(upgrade_pool(json.loads(json.dumps(old))))
    return old if _comparable(back) == _comparable(pool) else None
