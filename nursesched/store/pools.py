"""Derives a cycle's pools from its inputs, in SQL."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from math import inf

from nursesched.domain.canonical import to_json
from nursesched.domain.contact import Contact
from nursesched.domain.cycle import Cycle
from nursesched.domain.duty import Duty
from nursesched.domain.journal import Journal, beside_exported, replay
from nursesched.domain.policy import own_limits
from nursesched.domain.pool import FullTimer, Nurse, Pool, PoolKey
from nursesched.domain.shift import Shift
from nursesched.domain.situation import scored, situate
from nursesched.store.loads import Load, stage
from nursesched.store.sql import Database, execute
from nursesched.store.sql_files import sql_text
from nursesched.workspace.agreement_settings import RuleSettings

# Each reads only the inputs and those before it.
DERIVED_TABLES = (
    "slots",
    "spells",
    "members",
    "spellings",
    "ranks",
    "minimums",
    "on_leave",
    "not_employed",
    "full_time_shifts",
    "pools",
    "part_time_demand",
    "form_states",
    "availability",
)


@dataclass(frozen=True)
class Inputs:
    """A cycle as the exports give it, and what is settled beside its pools' own schedules."""

    pools: dict[PoolKey, Pool] = field(default_factory=dict)  # with a cover group for each home and designation
    contacts: dict[str, Contact] = field(default_factory=dict)
    exported: list[Duty] = field(default_factory=list)  # previous_shifts
    stored: list[Duty] = field(default_factory=list)
    included: dict[PoolKey, list[tuple[date, int]]] = field(default_factory=dict)  # each posted cycle's last entry

    def settled(self, journal: Journal) -> list[Duty]:
        def included(duty: Duty) -> float:
            begun = [last for start, last in self.included.get(duty.pool, ()) if start <= duty.date]
            return begun[-1] if begun else inf

        return beside_exported(replay(self.stored, journal.entries, included), self.exported, journal)


def _derive(db: Database, cycle: Cycle, rules: RuleSettings, journal: Journal) -> None:
    departures = [vars(entry) for entry in journal.standing if entry.kind == "departure"]
    given = {
        "cycle": cycle.start,
        "days": cycle.days,
        "shifts": cycle.shifts,
        "tier_minimums": rules.tier_minimums,
        "late_forms": rules.late_forms,
        "departures": [{name: entry[name] for name in ("employee_id", "date")} for entry in departures],
    }
    execute(db, "set_variables", given=to_json(given))
    execute(db, "unpack_variables")
    for table in DERIVED_TABLES:
        execute(db, "derive", {"table": table, "select": sql_text("derived", table)})


def _sets(lists: Iterable[list[int] | None]) -> list[frozenset[int]]:
    return [frozenset(members or ()) for members in lists]


def _nurses(db: Database, cycle: Cycle) -> tuple[dict[PoolKey, list[Nurse]], set[PoolKey]]:
    """Per pool, and the pools that the tiers file covers."""
    nurses, charted = defaultdict(list), set()
    for row in execute(db, "part_timers"):
        key, (employee_id, name, tier, minimum, assumed, form, origin, casual, slots, scores) = (
            PoolKey(*row[:3]),
            row[3:13],
        )
        given = dict(zip(slots or (), scores or (), strict=True))
        offered = tuple(given.get(slot, 0) for slot in cycle.slots)
        leave, not_employed, pinned = _sets(row[13:16])
        nurse = Nurse(
            *(employee_id, name, tier, minimum, offered, offered, form, leave, not_employed),
            pinned=pinned,
            limits=own_limits(*row[16:]),
            first_round=len(cycle.block_slots(0)) * casual,  # more rounds than anybody can work
            origin=origin,
        )
        nurses[key].append(scored(nurse, {}))
        if not assumed:
            charted.add(key)
    return nurses, charted


def _pools(db: Database, cycle: Cycle, rules: RuleSettings) -> dict[PoolKey, Pool]:
    (nurses, charted), full_timers, pools = _nurses(db, cycle), defaultdict(list), {}
    for row in execute(db, "full_timers"):
        full_timers[PoolKey(*row[:3])].append(FullTimer(*row[3:5], *_sets(row[5:])))
    for *names, demand, required in execute(db, "pool_demand"):
        key = PoolKey(*names)
        contents = tuple(nurses[key]), tuple(demand), tuple(required), tuple(full_timers[key])
        pools[key] = Pool(key, cycle, rules.policy(key.designation), *contents, tiers_assumed=key not in charted)
    return pools


def load_inputs(db: Database, cycle: Cycle, load: Load, rules: RuleSettings, journal: Journal) -> Inputs:
    stage(db, load)
    _derive(db, cycle, rules, journal)
    pools, included = _pools(db, cycle, rules), defaultdict(list)
    reach = rules.reach_days
    for *key, start, last_entry in execute(db, "included_entries", reach=reach):
        included[PoolKey(*key)].append((start, last_entry))
    return Inputs(
        pools,
        {employee_id: Contact(*rest) for employee_id, *rest in execute(db, "contacts")},
        [
            Duty(day, shift, PoolKey("", "", ""), employee_id, "")
            for employee_id, day, name in execute(db, "previous_shifts")
            if (shift := cycle.shift(name))
        ],
        [
            Duty(row[0], Shift(*row[1:6]), PoolKey(*row[6:9]), *row[9:])
            for row in execute(db, "settled_duties", reach=reach)
        ],
        dict(included),
    )


def load_pools(db: Database, cycle: Cycle, load: Load, rules: RuleSettings) -> dict[PoolKey, Pool]:
    """Without the journal, and before any posted shift is held."""
    inputs = load_inputs(db, cycle, load, rules, Journal())
    pools = situate(cycle, inputs.pools, inputs.settled(Journal()), Journal())
    return {key: pool for key, pool in pools.items() if not key.is_cover}
