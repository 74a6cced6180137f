"""compliance.pdf, for the manager and the union. The schedule is checked afresh, so the report vouches for itself."""

import json
import shlex
from dataclasses import asdict, dataclass
from zoneinfo import ZoneInfo

from nursesched import __version__
from nursesched.audit.advisories import PREVENTING_SETTING, advisories
from nursesched.audit.exceptions import SeniorityException, exceptions
from nursesched.audit.ledger import Ledger, code_legend
from nursesched.audit.open_shifts import OpenShift, open_shifts
from nursesched.audit.verdict import verify
from nursesched.domain.cycle import BLOCKS, block_of
from nursesched.domain.holidays import public_holidays
from nursesched.domain.roster import Edition, Roster
from nursesched.reports import wording
from nursesched.reports.day_columns import holiday_notes
from nursesched.reports.figures import Figures
from nursesched.reports.pdf import verdict
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.pdf.printing import print_pdf
from nursesched.reports.pdf.seniority_grids import NO_CODE, block_grid, nurse_grid


@dataclass(frozen=True)
class Block:
    number: int
    dates: str
    canvases: list[Canvas]
    holidays: list[str]
    exceptions: list[SeniorityException]
    open_shifts: list[OpenShift]


def _setting(key: str, value: object) -> str:
    return f"{key} not set" if value is None else f"{key} = {json.dumps(value)}"


def _settings(roster: Roster, edition: Edition) -> dict[str, str]:
    """Each table of nursesched.toml, with the values that bear on this report."""
    options = roster.options
    tables: dict[str, dict[str, object]] = {
        "calendar": {"timezone": edition.timezone, "holidays": edition.holidays},
        "rules": asdict(roster.pool.policy)
        | {"tier_minimums": roster.tier_minimums, "seniority": options.seniority, "late_forms": roster.late_forms},
        "solver": {"method": roster.method, "time_limit": options.time_limit},
    }
    return {table: "; ".join(_setting(key, value) for key, value in values.items()) for table, values in tables.items()}


def compliance_pdf(roster: Roster, edition: Edition) -> bytes:
    pool, cycle = roster.pool, roster.pool.cycle
    ledger, checked = Ledger(pool, roster.schedule), verify(pool, roster.schedule)
    excepted, unfilled = exceptions(ledger), open_shifts(ledger)
    blocks = [
        Block(
            block + 1,
            wording.period(days := wording.block_dates(cycle, block)),
            block_grid(ledger, edition, block),
            holiday_notes(days, public_holidays(edition.holidays, cycle)),
            [exception for exception in excepted if exception.block == block],
            [shift for shift in unfilled if block_of(shift.slot) == block],
        )
        for block in range(BLOCKS)
    ]
    codes = code_legend(pool)
    if checked.breaches or checked.warnings:
        codes[NO_CODE] = "Nothing stands in her way"
    return print_pdf(
        "print/compliance.html",
        roster=roster,
        key=roster.key,
        cycle=cycle,
        ledger=ledger,
        wording=wording,
        stamp=wording.stamp(edition),
        figures=Figures([roster]),
        headline=verdict.headline(roster, checked.breaches),
        breaches=[breach for breach in checked.breaches if not verdict.is_waived(roster, breach)],
        rule_checks=verdict.rule_checks(roster, checked.breaches, excepted),
        coverage=verdict.coverage(roster, unfilled),
        score=verdict.score(roster),
        assumptions=verdict.assumptions(roster),
        exceptions=excepted,
        nurse_canvases=nurse_grid(ledger, excepted),
        blocks=blocks,
        codes=codes,
        advisories=advisories(ledger, ZoneInfo(edition.timezone)),
        preventing_setting=PREVENTING_SETTING,
        settings=_settings(roster, edition),
        command=f"nursesched run WORKSPACE --cycle {cycle} --pool {shlex.quote(str(roster.key))}",
        version=__version__,
    )
