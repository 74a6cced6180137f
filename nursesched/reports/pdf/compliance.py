"""compliance.pdf, for the manager and the union. The schedule is checked afresh, so the report vouches for itself."""

import shlex
from calendar import day_name
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from nursesched import __version__
from nursesched.audit.advisories import advisories
from nursesched.audit.exceptions import SeniorityException, exceptions, proof
from nursesched.audit.general import leave_gone_by
from nursesched.audit.ledger import Ledger, code_legend
from nursesched.audit.open_shifts import OpenShift, open_shifts
from nursesched.audit.verdict import verify
from nursesched.domain.holidays import public_holidays
from nursesched.domain.pool import Pool
from nursesched.domain.roster import Edition, Roster
from nursesched.reports import wording
from nursesched.reports.figures import Figures
from nursesched.reports.pdf import claims, verdict
from nursesched.reports.pdf.block_grid import NO_CODE, block_grids
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.pdf.legend import holiday_keys, legend
from nursesched.reports.pdf.printing import print_pdf
from nursesched.reports.pdf.settings_used import settings_used
from nursesched.reports.pdf.standing_grid import standing_grids
from nursesched.reports.wall_lines import AWAY

_HEIGHT = 522  # what a landscape page leaves under a heading
_TALL = 400


@dataclass(frozen=True)
class Block:
    number: int
    grids: list[tuple[str, Canvas]]  # each with its dates
    legend: Canvas
    exceptions: list[SeniorityException]
    open_shifts: list[OpenShift]


def _legend(ledger: Ledger, edition: Edition, block: int, codes: dict[str, str]) -> Canvas:
    pool, cycle = ledger.pool, ledger.cycle
    dates = wording.dates_of(cycle, wording.block_days(cycle, block))
    pins = "; a heavy edge is a pin" * any(nurse.pinned for nurse in pool.nurses)
    tally = "Shifts are counted by block" if pool.key.is_cover else "The min, has and Δ (delta) are the block's"
    return legend(
        [
            ("held", "3", f"A shift given, with its score{pins}"),
            ("", AWAY, "Away"),
            ("", "", f"A blank was not offered. Letters mark a shift offered and not given. {tally}"),
            *(("band", code, meaning) for code, meaning in codes.items()),
            *(("", shift.code.lower(), wording.shift_line(shift)) for shift in pool.shifts),
            *holiday_keys(dates, public_holidays(edition.holidays, cycle)),
        ]
    )


def _blocks(
    ledger: Ledger, edition: Edition, codes: dict[str, str], excepted: list[SeniorityException], short: list[OpenShift]
) -> list[Block]:
    cycle, blocks = ledger.cycle, []
    for block in cycle.blocks:
        key = _legend(ledger, edition, block, codes)
        grids = block_grids(ledger, edition, block, _HEIGHT - key.height)
        blocks.append(
            Block(
                block + 1,
                [(wording.period(wording.dates_of(cycle, days)), canvas) for days, canvas in grids],
                key,
                [exception for exception in excepted if exception.block == block],
                [shift for shift in short if cycle.block_of(shift.slot) == block],
            )
        )
    return blocks


def _own_limits(pool: Pool) -> dict[str, list[str]]:
    """Whom each binds."""
    bound: dict[str, list[str]] = {}
    for nurse in pool.nurses:
        for sentence in wording.own_limit_sentences(nurse):
            bound.setdefault(sentence, []).append(pool.label(nurse))
    return bound


def compliance_pdf(roster: Roster, edition: Edition) -> bytes:
    pool, staffed, key = roster.pool, roster.staffed, roster.key
    ledger, checked = Ledger(pool, roster.schedule), verify(pool, roster.schedule)
    excepted, unfilled, gone_by = exceptions(ledger), open_shifts(ledger), list(leave_gone_by(ledger))
    codes = code_legend(pool)
    if checked.breaches or checked.warnings:
        codes[NO_CODE] = "Nothing stands in their way"
    blocks = _blocks(ledger, edition, codes, excepted, unfilled)
    which = "" if key.is_cover else f" --pool {shlex.quote(str(key))}"
    return print_pdf(
        "print/compliance.html",
        roster=roster,
        key=key,
        cycle=pool.cycle,
        ledger=ledger,
        wording=wording,
        edition=edition,
        stamp=wording.stamp(edition),
        figures=Figures([roster]),
        headline=verdict.headline(roster, checked.breaches, gone_by),
        breaches=[breach for breach in checked.breaches if not verdict.is_waived(roster, breach)],
        gone_by=gone_by,
        rule_checks=verdict.rule_checks(roster, checked.breaches, excepted, gone_by),
        coverage=claims.coverage(roster, unfilled),
        score=claims.score(roster),
        assumptions=claims.assumptions(roster),
        exceptions=excepted,
        proof=proof,
        standings=standing_grids(ledger, excepted),
        blocks=blocks,
        tall=any(canvas.height + block.legend.height > _TALL for block in blocks for _, canvas in block.grids),
        staffed=staffed,
        own_limits=_own_limits(pool),
        advisories=advisories(Ledger(staffed, roster.schedule), ZoneInfo(edition.timezone), edition.week_starts),
        work_week=f"{day_name[edition.week_starts]} to {day_name[edition.week_starts - 1]}",
        settings=settings_used(roster, edition),
        command=f"nursesched run WORKSPACE --cycle {pool.cycle}{which}",
        version=__version__,
    )
