"""Derives a cycle's pools from its inputs, in SQL."""

import math
from collections import defaultdict
from dataclasses import dataclass

from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import SHIFT_HOURS, SLOTS, Cycle
from nursesched.domain.pool import FullTimer, Nurse, Pool, PoolKey
from nursesched.store.loads import Load, stage
from nursesched.store.sql import Database, execute, sql_text
from nursesched.workspace.settings import RuleSettings

# Each reads only the inputs and those before it.
DERIVED_TABLES = (
    "slots",
    "members",
    "spellings",
    "ranks",
    "minimums",
    "absences",
    "full_time_shifts",
    "posted_shifts",
    "pools",
    "part_time_demand",
    "form_states",
    "availability",
    "elsewhere",
)


@dataclass(frozen=True)
class Contact:
    email: str = ""
    phone: str = ""


def _derive(db: Database, cycle: Cycle, rules: RuleSettings) -> None:
    reach = max(math.ceil(rules.rest_hours / SHIFT_HOURS), 3 * (rules.max_consecutive_days or 0))
    given = {"cycle": cycle.start, "tier_minimums": rules.tier_minimums, "late_forms": rules.late_forms, "reach": reach}
    execute(db, "set_variables", given=to_json(given))
    execute(db, "unpack_variables")
    for table in DERIVED_TABLES:
        execute(db, "derive", {"table": table, "select": sql_text("derived", table)})


def _per_slot(slots: list[int] | None, values: list[int] | None) -> tuple[int, ...]:
    dense = [0] * SLOTS
    for slot, value in zip(slots or (), values or (), strict=True):
        dense[slot] = value
    return tuple(dense)


def load_pools(db: Database, cycle: Cycle, load: Load, rules: RuleSettings) -> dict[PoolKey, Pool]:
    """As the inputs give them, before any posted shift is held."""
    stage(db, load)
    _derive(db, cycle, rules)
    nurses, full_timers, charted = defaultdict(list), defaultdict(list), set()
    for row in execute(db, "part_timers"):
        key = PoolKey(*row[:3])
        employee_id, name, tier, minimum, assumed, form, slots, offered, scores, *sets = row[3:]
        leave, not_employed, elsewhere, pinned = (frozenset(members or ()) for members in sets)
        scored = _per_slot(slots, scores), _per_slot(slots, offered)
        nurses[key].append(
            Nurse(employee_id, name, tier, minimum, *scored, form, leave, not_employed, elsewhere, pinned)
        )
        if not assumed:
            charted.add(key)
    for row in execute(db, "full_timers"):
        full_timers[PoolKey(*row[:3])].append(FullTimer(*row[3:5], *(frozenset(members or ()) for members in row[5:])))
    pools, policy = {}, rules.policy
    for *names, demand, required in execute(db, "pool_demand"):
        key = PoolKey(*names)
        pools[key] = Pool(
            key,
            cycle,
            policy,
            tuple(nurses[key]),
            tuple(demand),
            tuple(required),
            tuple(full_timers[key]),
            tiers_assumed=key not in charted,
        )
    return pools


def staged_contacts(db: Database) -> dict[str, Contact]:
    """By employee ID, for the load whose pools were loaded last."""
    return {employee_id: Contact(email, phone) for employee_id, email, phone in execute(db, "contacts")}
