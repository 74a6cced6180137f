"""The grids of the compliance report: each nurse's standing, and each block with its codes."""

from textwrap import wrap

from nursesched.audit.exceptions import SeniorityException
from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import BLOCK_DAYS, BLOCKS, SHIFTS, block_slots
from nursesched.domain.holidays import public_holidays
from nursesched.domain.roster import Edition
from nursesched.reports.day_columns import AWAY, day_cells, day_columns
from nursesched.reports.figures import PREFERENCES, Scores
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.pdf.grid import Cell, Column, Grid, Row, fitted
from nursesched.reports.wording import block_dates

NO_CODE = "?"
_HEIGHT = 484  # what a landscape page leaves between a heading and a legend
_LONGEST_CODE = 3  # letters on one line of a cell


def _ranked(ledger: Ledger, i: int) -> str:
    return f"{ledger.name(i)} (has left)" if ledger.pool.nurses[i].left else f"{i + 1:\u2007>2}. {ledger.name(i)}"


def _tally(ledger: Ledger, i: int, block: int) -> list[Cell]:
    """Her shifts and her delta."""
    delta = ledger.delta(i, block)
    text = "" if ledger.pool.nurses[i].left else f"{delta:+d}" if delta else "0"
    return [Cell(str(ledger.counts[i][block])), Cell(text)]


def _shift(ledger: Ledger, i: int, slot: int) -> Cell:
    nurse = ledger.pool.nurses[i]
    if slot in ledger.schedule[i]:
        return Cell(str(nurse.scores[slot]), "held", marked=slot in nurse.pinned)
    if not nurse.scores[slot]:
        return Cell(AWAY * (slot in nurse.away))
    codes = ledger.codes(i, slot)
    if not codes:
        return Cell(NO_CODE, "open")
    return Cell(codes if len(codes) <= _LONGEST_CODE else "\n".join(wrap(codes, (len(codes) + 1) // 2)))


def _mean_score(ledger: Ledger, slot: int) -> Cell:
    scores = [ledger.pool.nurses[i].scores[slot] for i in ledger.holders[slot]]
    return Cell(f"{round(sum(scores) / len(scores), 1):g}" if scores else "")


def block_grid(ledger: Ledger, edition: Edition, block: int) -> list[Canvas]:
    pool, slots = ledger.pool, block_slots(block)
    days, holidays = block_dates(pool.cycle, block), public_holidays(edition.holidays, pool.cycle)
    letters = [Cell(shift[0].lower()) for shift in SHIFTS] * BLOCK_DAYS
    head = [
        Row("", day_cells(days, holidays, span=3), bold=True),
        Row("Rank and name", [*letters, Cell("min"), Cell("has"), Cell("Δ")]),
    ]
    body = []
    for i, nurse in enumerate(pool.nurses):
        shifts, minimum = [_shift(ledger, i, slot) for slot in slots], Cell("" if nurse.left else str(nurse.minimum))
        body.append(Row(_ranked(ledger, i), [*shifts, minimum, *_tally(ledger, i, block)]))
    demand, unfilled = [pool.demand[slot] for slot in slots], [ledger.unfilled(slot) for slot in slots]
    body += [
        Row("Each shift"),
        Row("Part-time demand", [*(Cell(str(n)) for n in demand), Cell(str(sum(demand)), span=3)]),
        Row(
            "Unfilled demand",
            [*(Cell(str(n), "open") if n else Cell() for n in unfilled), Cell(str(sum(unfilled)), span=3)],
        ),
        Row("Mean score", [_mean_score(ledger, slot) for slot in slots]),
    ]
    columns = [*day_columns(days, holidays, 14, each=3), Column(14, edge="rule"), Column(14), Column(14)]
    grid = Grid(f"Shifts and codes of block {block + 1}", 118, columns, head, body, letters=_LONGEST_CODE)
    # Roomy rows only where the sentences still have the lower part of the page.
    return fitted(grid, [(min(16, max(11, 260 // len(body))), 8), (10, 8)], _HEIGHT)


def nurse_grid(ledger: Ledger, excepted: list[SeniorityException]) -> list[Canvas]:
    pool = ledger.pool
    rules = {(exception.nurse, exception.block): ",".join(exception.rules) for exception in excepted}
    groups: list[tuple[str, list[tuple[str, int]]]] = [
        ("", [("Tier", 30), ("Minimum", 40)]),
        *((f"Block {block + 1}", [("Shifts", 35), ("Delta", 30), ("Exc.", 35)]) for block in range(BLOCKS)),
        ("Cycle", [("Shifts", 35), ("Weekend", 40)]),
        ("Share of shifts preferred", [("Most", 35), ("Middle", 35), ("Least", 35), ("", 70)]),
    ]
    columns = [Column(w, edge="" if n else "line") for _, group in groups for n, (_, w) in enumerate(group)]
    head = [
        Row("", [Cell(title, span=len(group)) for title, group in groups], bold=True),
        Row("Rank and name", [Cell(title) for _, group in groups for title, _ in group]),
    ]
    body = []
    for i, (nurse, slots) in enumerate(zip(pool.nurses, ledger.schedule, strict=True)):
        scores = Scores.of([(nurse, slots)])
        cells = [Cell("" if nurse.left else str(number)) for number in (nurse.tier, nurse.minimum)]
        for block in range(BLOCKS):
            cells += [*_tally(ledger, i, block), Cell(rules.get((i, block), ""))]
        cells += [Cell(str(len(slots))), Cell(str(sum(map(pool.cycle.is_weekend, slots))))]
        cells += [*(Cell(scores.percent(score)) for score in PREFERENCES), Cell(shares=scores.shares)]
        body.append(Row(_ranked(ledger, i), cells))
    grid = Grid("Each part-timer's standing", 128, columns, head, body)
    return fitted(grid, ((15, 8), (13, 8), (11, 8)), _HEIGHT) if body else []
