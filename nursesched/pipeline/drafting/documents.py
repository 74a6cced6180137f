"""Renders a draft's or a posted version's documents on the workers."""

from collections.abc import Sequence

from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import PoolFailed
from nursesched.domain.pool import Pool
from nursesched.domain.roster import Edition, PoolResult, Roster
from nursesched.pipeline.drafting.pool_work import render_pool, render_summary
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.runner.workers import Workers
from nursesched.store.database import reading
from nursesched.store.loads import Load, stored_loads
from nursesched.store.pools import load_pools
from nursesched.store.sql import Database

RENDER_SECONDS = 300.0  # A worker that takes longer has hung.
SUMMARY = "summary.pdf"


def by_home(results: Sequence[PoolResult]) -> dict[str, list[PoolResult]]:
    homes: dict[str, list[PoolResult]] = {}
    for result in results:
        homes.setdefault(result.key.home, []).append(result)
    return homes


def pool_files(workers: Workers, roster: Roster, edition: Edition) -> dict[str, bytes]:
    return workers.call(render_pool, roster, edition, timeout=RENDER_SECONDS)


def summary_files(workers: Workers, cycle: Cycle, results: Sequence[PoolResult], edition: Edition) -> dict[str, bytes]:
    home = results[0].key.home
    try:
        return {SUMMARY: workers.call(render_summary, home, cycle, results, edition, timeout=RENDER_SECONDS)}
    except PoolFailed as failure:
        raise PoolFailed(f"{home} has no {SUMMARY}. {failure}") from None


def _pools_of(db: Database, state: CycleState, cycle: Cycle, loads: Sequence[Load]) -> list[Pool] | None:
    """A pool that has lost rows to an error today is left out, or they would read as leavers."""
    for load in loads:
        pools = load_pools(db, cycle, load, state.workspace.settings.rules)
        return [pool for key, pool in pools.items() if key not in state.input_errors]
    return None


def cycle_files(state: CycleState, results: Sequence[PoolResult], edition: Edition) -> dict[str, bytes]:
    """The three CSV files and the three pages."""
    from nursesched.reports.pages.index import index_page
    from nursesched.reports.pages.reconciliation import reconciliation_page
    from nursesched.reports.pages.validation import validation_page
    from nursesched.reports.sheets.csv_files import cycle_tables

    cycle, previous = state.cycle, state.workspace.before(state.cycle)
    with reading(state.workspace.database) as db:
        last_run = _pools_of(db, state, cycle, stored_loads(db, cycle)[1:])
        previous_cycle = _pools_of(db, state, previous, stored_loads(db, previous))
    pages = {
        "index.html": index_page(cycle, results, state.findings, edition),
        "validation.html": validation_page(cycle, state.findings),
        "reconciliation.html": reconciliation_page(cycle, state.sound_pools, last_run, previous_cycle),
    }
    return cycle_tables(cycle, results) | {name: page.encode() for name, page in pages.items()}
