"""The settings that bear on a compliance report, as nursesched.toml spells them."""

import json
from calendar import day_name
from dataclasses import asdict

from nursesched.domain.roster import Edition, Roster
from nursesched.domain.shift import USUAL_SHIFTS, spell_time


def _spell(values: dict[str, object]) -> str:
    return "; ".join(f"{key} not set" if v is None else f"{key} = {json.dumps(v)}" for key, v in values.items())


def settings_used(roster: Roster, edition: Edition) -> list[tuple[str, str]]:
    """Each table's heading and values."""
    cycle, options, policy = roster.pool.cycle, roster.options, asdict(roster.pool.policy)
    calendar: dict[str, object] = {"weeks": cycle.weeks, "block_weeks": cycle.block_weeks}
    calendar |= {"work_week_starts": day_name[edition.week_starts].lower()}
    tables = [("[calendar]", calendar | {"timezone": edition.timezone, "holidays": edition.holidays})]
    for shift in roster.pool.shifts if cycle.shifts != USUAL_SHIFTS else ():
        times = {"starts": spell_time(shift.starts), "ends": spell_time(shift.ends)}
        tables.append((f"[shifts.{shift.name}]", {"code": shift.code, **times, "paid_hours": shift.paid_hours}))
    clauses = policy.pop("clauses")
    if not roster.key.is_cover:
        policy["tier_minimums"] = roster.tier_minimums
    tables.append(("[rules]", policy | {"seniority": options.seniority, "late_forms": roster.late_forms}))
    tables += [("[[rules.limits]]", {key: v for key, v in one.items() if v not in (None, ())}) for one in clauses]
    tables.append(("[solver]", {"method": roster.method, "time_limit": options.time_limit}))
    return [(heading, _spell(values)) for heading, values in tables]
