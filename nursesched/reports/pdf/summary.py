"""summary.pdf: one home on a page or two."""

from collections.abc import Sequence
from itertools import groupby

from nursesched.domain.cycle import BLOCKS, DAYS, SHIFTS, Cycle, block_of
from nursesched.domain.holidays import public_holidays
from nursesched.domain.roster import Edition, PoolResult
from nursesched.reports import wording
from nursesched.reports.day_columns import HOLIDAY_MARK, day_columns, holiday_notes
from nursesched.reports.figures import PREFERENCES, STANDINGS, Figures, RnCover, Scores, figures, rn_cover, standing
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.pdf.grid import Cell, Column, Grid, Row
from nursesched.reports.pdf.printing import print_pdf

_LABEL_WIDTH = 132
_HEIGHT = 400
_HEAT = ("heat-1", "heat-2", "open")  # for 1, 2 and more


def _name(result: PoolResult) -> str:
    return f"{result.key.unit} {result.key.designation}"


def _table(title: str, label: str, columns: Sequence[tuple[str, int]], body: list[Row]) -> list[Canvas]:
    head = [Row(label, [Cell(name) for name, _ in columns], bold=True)]
    widths = [Column(width, edge="") for _, width in columns]
    return Grid(title, _LABEL_WIDTH, widths, head, body, row_height=15).pages(_HEIGHT)


def _preferences(scores: Scores) -> list[Cell]:
    return [*(Cell(scores.percent(score)) for score in PREFERENCES), Cell(shares=scores.shares)]


_PREFERENCE_COLUMNS = (("Most\npreferred", 56), ("Middle", 42), ("Least", 42), ("", 98))


def _coverage(label: str, total: Figures, status: str) -> Row:
    if not total.rosters:
        return Row(label, [Cell(span=10), Cell(status, "open")], bold=True)
    bar = Cell(shares=total.coverage_shares)
    numbers = [Cell(str(n)) for n in (total.part_timers, total.demand, total.filled, total.open, total.coverage)]
    state = Cell(status, "open" if status == "Failed" else "")
    return Row(label, [*numbers, bar, *_preferences(total.scores), state], bold=not status)


def _pools(results: Sequence[PoolResult]) -> list[Canvas]:
    columns = [("Part-\ntimers", 42), ("Demand", 42), ("Filled", 42), ("Open", 42), ("Covered", 42), ("", 98)]
    body = [_coverage(_name(result), figures([result]), standing(result)) for result in results]
    if (total := figures(results)).rosters:
        body.append(_coverage("Whole home", total, ""))
    return _table("Coverage by pool", "Pool", [*columns, *_PREFERENCE_COLUMNS, ("Status", 70)], body)


def _heat(label: str, counts: Sequence[int]) -> Row:
    cells = [Cell(str(count), _HEAT[min(count, len(_HEAT)) - 1]) if count else Cell() for count in counts]
    return Row(label, [*cells, Cell(str(sum(counts)))])


def _heat_map(cycle: Cycle, results: Sequence[PoolResult], cover: RnCover, edition: Edition) -> list[Canvas]:
    days, holidays = cycle.dates, public_holidays(edition.holidays, cycle)
    weeks = [Cell(f"Week from {day.day} {day:%b}", span=7) for day in days[::7]]
    dates = [Cell(f"{HOLIDAY_MARK if day in holidays else f'{day:%a}'[0]}\n{day.day}") for day in days]
    body = [_heat(_name(result), figures([result]).open_by_day) for result in results if result.roster]
    home = figures(results)
    body.append(Row("Whole home", [Cell(str(n or "")) for n in (*home.open_by_day, home.open)], bold=True))
    if cover.gaps:
        body.append(Row("Shifts with no RN in the building"))
        for number, (shift, times) in enumerate(wording.shift_times(cycle).items()):
            gaps = [len(SHIFTS) * day + number in cover.gaps for day in range(DAYS)]
            cells = [Cell("×", "open") if gap else Cell() for gap in gaps]
            body.append(Row(f"{shift.title()} {times}", [*cells, Cell(str(sum(gaps)))]))
    head = [Row("", weeks, bold=True), Row("Pool", [*dates, Cell("All")])]
    columns = [*day_columns(days, holidays, 14), Column(28, edge="rule")]
    return Grid("Open shifts by pool and day", _LABEL_WIDTH, columns, head, body).pages(_HEIGHT)


def _tiers(home: Figures) -> list[Canvas]:
    columns = [("Part-\ntimers", 42), ("Minimum\na block", 56), ("Shifts\nreceived", 56), ("Mean\na block", 56)]
    columns += [("", 84), ("Blocks at or\nover minimum", 84)]
    ranked = sorted((pair for pair in home.shifts if not pair[0].left), key=lambda pair: pair[0].tier)
    most = max((roster.pool.policy.max_shifts_per_block for roster in home.rosters), default=0)
    body = []
    for tier, group in groupby(ranked, key=lambda pair: pair[0].tier):
        shifts = list(group)
        received, blocks = sum(len(slots) for _, slots in shifts), BLOCKS * len(shifts)
        met = sum(
            sum(block_of(slot) == block for slot in slots) >= nurse.minimum
            for nurse, slots in shifts
            for block in range(BLOCKS)
        )
        cells = [Cell(str(n)) for n in (len(shifts), shifts[0][0].minimum, received, f"{received / blocks:.1f}")]
        cells += [
            Cell(shares=(("filled", min(1, received / blocks / (most or 1))),)),
            Cell(wording.percent(met, blocks)),
        ]
        body.append(Row(f"Tier {tier}", [*cells, *_preferences(Scores.of(shifts))]))
    return _table("Shifts received by tier", "Seniority tier", [*columns, *_PREFERENCE_COLUMNS], body) if body else []


def summary_pdf(home: str, cycle: Cycle, results: Sequence[PoolResult], edition: Edition) -> bytes:
    """From the results of this home."""
    results = [result for result in results if result.key.home == home]
    total, cover = figures(results), rn_cover(results)
    return print_pdf(
        "print/summary.html",
        home=home,
        cycle=cycle,
        wording=wording,
        stamp=wording.stamp(edition),
        figures=total,
        cover=cover,
        results=results,
        failed=[result for result in results if result.error],
        pools=_pools(results),
        standings=STANDINGS,
        heat_map=_heat_map(cycle, results, cover, edition) if total.rosters else [],
        tiers=_tiers(total),
        holidays=holiday_notes(cycle.dates, public_holidays(edition.holidays, cycle)),
    )
