"""The compliance report's table of people: where each stands in the queue, block by block."""

from collections.abc import Iterable, Iterator

from nursesched.audit.exceptions import SeniorityException
from nursesched.audit.ledger import Ledger
from nursesched.domain.pool import Pool
from nursesched.reports.figures import PREFERENCES, Scores, unequal_shifts
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.pdf.grid import WIDTH, Cell, Column, Grid, Row, fitted
from nursesched.reports.wording import hours

_HEIGHT = 484  # what a landscape page leaves between a heading and a legend
_LABEL_WIDTH = 128

_Field = tuple[str, int, list[Cell]]  # a heading, a width and everybody's cell
_Group = tuple[str, list[_Field]]


def ranked_heading(pool: Pool) -> str:
    return "Place in the queue" if pool.key.is_cover else "Rank and name"


def ranked(ledger: Ledger, i: int) -> str:
    nurse = ledger.pool.nurses[i]
    name = ledger.name(i) + f", {nurse.origin}" * bool(nurse.origin)
    return f"{name} (has left)" if nurse.left else f"{i + 1:\u2007>2}. {name}"


def delta_cell(ledger: Ledger, i: int, block: int) -> Cell:
    delta = ledger.delta(i, block)
    return Cell("" if ledger.pool.nurses[i].left else f"{delta:+d}" if delta else "0")


def _field(heading: str, width: int, values: Iterable[object]) -> _Field:
    return heading, width, [value if isinstance(value, Cell) else Cell(str(value)) for value in values]


def _hours(ledger: Ledger, within: range) -> _Field:
    minutes = (sum(ledger.cycle.shift_of(s).paid for s in slots if s in within) for slots in ledger.schedule)
    return _field("Hours", 36, map(hours, minutes))


def _groups(ledger: Ledger, excepted: list[SeniorityException]) -> Iterator[_Group]:
    pool, cycle, tiered = ledger.pool, ledger.cycle, not ledger.pool.key.is_cover
    rules = {(exception.nurse, exception.block): ",".join(exception.rules) for exception in excepted}
    if tiered:
        tiers = _field("Tier", 26, ("" if nurse.left else nurse.tier for nurse in pool.nurses))
        yield "", [tiers, _field("Minimum", 40, ("" if nurse.left else nurse.minimum for nurse in pool.nurses))]
    for block in cycle.blocks:
        fields = [_field("Shifts", 35, (counts[block] for counts in ledger.counts))]
        if unequal_shifts(pool):
            fields.append(_hours(ledger, cycle.block_slots(block)))
        if tiered:
            fields.append(_field("Delta", 30, (delta_cell(ledger, i, block) for i in ledger.nurses)))
        yield f"Block {block + 1}", [*fields, _field("Exc.", 35, (rules.get((i, block), "") for i in ledger.nurses))]
    weekend = _field("Weekend", 40, (sum(map(cycle.is_weekend, slots)) for slots in ledger.schedule))
    yield "Cycle", [_field("Shifts", 35, map(len, ledger.schedule)), _hours(ledger, cycle.slots), weekend]
    scores = [Scores.of([pair]) for pair in zip(pool.nurses, ledger.schedule, strict=True)]
    shares = [_field(name.title(), 34, [own.percent(score) for own in scores]) for score, name in PREFERENCES.items()]
    yield "Share of shifts preferred", [*shares, _field("", 40, (Cell(shares=own.shares) for own in scores))]


def _table(ledger: Ledger, groups: list[_Group]) -> list[Canvas]:
    fields = [field for _, group in groups for field in group]
    columns = [Column(w, edge="" if n else "line") for _, group in groups for n, (_, w, _) in enumerate(group)]
    head = [
        Row("", [Cell(title, span=len(group)) for title, group in groups], bold=True),
        Row(ranked_heading(ledger.pool), [Cell(heading) for heading, _, _ in fields]),
    ]
    body = [Row(ranked(ledger, i), [cells[i] for _, _, cells in fields]) for i in ledger.nurses]
    grid = Grid("Each person's standing", _LABEL_WIDTH, columns, head, body)
    return fitted(grid, ((15, 8), (13, 8), (11, 8)), _HEIGHT)


def standing_grids(ledger: Ledger, excepted: list[SeniorityException]) -> list[Canvas]:
    """As many tables as it takes to hold every block."""
    tables: list[list[_Group]] = []
    room = 0
    for group in _groups(ledger, excepted) if ledger.nurses else ():
        if (width := sum(width for _, width, _ in group[1])) > room:
            tables.append([])
            room = WIDTH - _LABEL_WIDTH
        tables[-1].append(group)
        room -= width
    return [canvas for groups in tables for canvas in _table(ledger, groups)]
