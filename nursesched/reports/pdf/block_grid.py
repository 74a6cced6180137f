"""A block's grid in the compliance report: each shift given, and the codes on those that were not."""

from textwrap import wrap

from nursesched.audit.ledger import Ledger
from nursesched.domain.holidays import public_holidays
from nursesched.domain.roster import Edition
from nursesched.reports.day_columns import day_cells, day_columns, in_parts
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.pdf.grid import WIDTH, Cell, Column, Grid, Row, fitted
from nursesched.reports.pdf.standing_grid import delta_cell, ranked, ranked_heading
from nursesched.reports.wall_lines import AWAY
from nursesched.reports.wording import block_days, dates_of

NO_CODE = "?"
_LABEL_WIDTH = 112
_TALLY_WIDTH = 21
_MOST_COLUMNS = 49  # a week of seven kinds of shift
_LONGEST_CODE = 3  # letters on one line of a cell


def _shift(ledger: Ledger, i: int, slot: int) -> Cell:
    nurse = ledger.pool.nurses[i]
    if slot in ledger.schedule[i]:
        return Cell(str(nurse.scores[slot]), "held", marked=slot in nurse.pinned)
    if not nurse.scores[slot]:
        return Cell(AWAY * (slot in nurse.away))
    codes = ledger.codes(i, slot)
    if not codes:
        return Cell(NO_CODE, "open")
    return Cell("\n".join(wrap(codes, 2 if len(codes) == 4 else _LONGEST_CODE)) if codes[_LONGEST_CODE:] else codes)


def _mean_score(ledger: Ledger, slot: int) -> Cell:
    scores = [ledger.pool.nurses[i].scores[slot] for i in ledger.holders[slot]]
    return Cell(f"{round(sum(scores) / len(scores), 1):g}" if scores else "")


def _tally(ledger: Ledger, i: int, block: int) -> list[Cell]:
    nurse, has = ledger.pool.nurses[i], Cell(str(ledger.counts[i][block]))
    if ledger.pool.key.is_cover:
        return [has]
    return [Cell("" if nurse.left else str(nurse.minimum)), has, delta_cell(ledger, i, block)]


def _grid(ledger: Ledger, edition: Edition, block: int, days: range) -> Grid:
    pool, cycle, shifts = ledger.pool, ledger.cycle, ledger.pool.shifts
    slots = [slot for slot in cycle.day_slots(days.start, len(days)) if cycle.shift_of(slot) in shifts]
    dates, holidays = dates_of(cycle, days), public_holidays(edition.holidays, cycle)
    tallies = ["has"] if pool.key.is_cover else ["min", "has", "Δ"]
    width = min(40, (WIDTH - _LABEL_WIDTH - _TALLY_WIDTH * len(tallies)) / len(slots))
    codes = [Cell(shift.code.lower()) for shift in shifts] * len(days)
    head = [
        Row("", day_cells(dates, holidays, width, len(shifts)), bold=True),
        Row(ranked_heading(pool), [*codes, *map(Cell, tallies)]),
    ]
    body = [
        Row(ranked(ledger, i), [*(_shift(ledger, i, slot) for slot in slots), *_tally(ledger, i, block)])
        for i in ledger.nurses
    ]
    demand, unfilled = [pool.demand[slot] for slot in slots], [ledger.unfilled(slot) for slot in slots]
    visiting = [ledger.visiting[slot] for slot in slots]

    def summed(label: str, counts: list[int], paint: str = "", zero: str = "") -> Row:
        cells = (Cell(str(n), paint) if n else Cell(zero) for n in counts)
        return Row(label, [*cells, Cell(str(sum(counts)), span=len(tallies))])

    body += [
        Row("Each shift"),
        summed("Open in the units" if pool.key.is_cover else "Part-time demand", demand, zero="0"),
        *([summed("Settled cover", visiting)] if any(visiting) else []),
        summed("Unfilled demand", unfilled, "open"),
        Row("Mean score", [_mean_score(ledger, slot) for slot in slots]),
    ]
    columns = day_columns(dates, holidays, width, each=len(shifts))
    columns += [Column(_TALLY_WIDTH, edge="line" if n else "rule") for n in range(len(tallies))]
    return Grid(f"Shifts and codes of block {block + 1}", _LABEL_WIDTH, columns, head, body)


def block_grids(ledger: Ledger, edition: Edition, block: int, height: float) -> list[tuple[range, Canvas]]:
    """Each with the days that it shows."""
    found = []
    for days in in_parts(block_days(ledger.cycle, block), min(28, _MOST_COLUMNS // len(ledger.pool.shifts))):
        grid = _grid(ledger, edition, block, days)
        # Roomy rows only where the sentences still have the lower part of the page.
        scales = [(min(16, max(11, 260 // len(grid.body))), 8), (10, 8)]
        found += [(days, canvas) for canvas in fitted(grid, scales, height)]
    return found
