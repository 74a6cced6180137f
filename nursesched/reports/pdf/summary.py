"""summary.pdf: one home on a page or two."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import Cycle
from nursesched.domain.holidays import public_holidays
from nursesched.domain.roster import Edition, PoolResult
from nursesched.domain.shift import Work
from nursesched.reports import wording
from nursesched.reports.day_columns import HOLIDAY_MARK, day_columns, in_parts
from nursesched.reports.figures import (
    PREFERENCES,
    STANDINGS,
    Figures,
    Scores,
    cover_sentence,
    figures,
    pools_and_groups,
    standing,
)
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.pdf.grid import WIDTH, Cell, Column, Grid, Row
from nursesched.reports.pdf.legend import WEEKEND, holiday_keys, legend
from nursesched.reports.pdf.printing import print_pdf
from nursesched.reports.rn_cover import RnCover, rn_cover

_LABEL_WIDTH = 132
_HEIGHT = 400
_MOST_DAYS = 42
_HEAT = (("heat-1", "1", "One open shift"), ("heat-2", "2", "Two"), ("open", "3", "Three or more"))


def _name(result: PoolResult) -> str:
    return f"{result.key.unit} {result.key.designation}"


def _table(title: str, label: str, columns: Sequence[tuple[str, int]], body: list[Row]) -> list[Canvas]:
    head = [Row(label, [Cell(name) for name, _ in columns], bold=True)]
    widths = [Column(width, edge="") for _, width in columns]
    return Grid(title, _LABEL_WIDTH, widths, head, body, row_height=15).pages(_HEIGHT)


def _preferences(scores: Scores) -> list[Cell]:
    return [*(Cell(scores.percent(score)) for score in PREFERENCES), Cell(shares=scores.shares)]


_PREFERENCE_COLUMNS = (("Most\npreferred", 52), ("Middle", 38), ("Least", 36), ("", 62))


def _coverage(label: str, total: Figures, status: str) -> Row:
    if not total.rosters:
        return Row(label, [Cell(span=12), Cell(status, "open")], bold=True)
    bar = Cell(shares=total.coverage_shares)
    counts = total.part_timers, total.demand, total.filled, total.covered, total.open
    numbers = [Cell(str(n)) for n in (*counts, total.hours, total.coverage)]
    state = Cell(status, "open" if status == "Failed" else "")
    return Row(label, [*numbers, bar, *_preferences(total.scores), state], bold=not status)


def _pools(results: Sequence[PoolResult]) -> list[Canvas]:
    columns = [("Part-\ntimers", 40), ("Demand", 40), ("Own\nstaff", 38), ("Cover", 36), ("Open", 36)]
    columns += [("Paid\nhours", 52), ("Filled", 40), ("", 76)]
    body = [_coverage(_name(result), figures([result]), standing(result)) for result in results]
    if (total := figures(results)).rosters:
        body.append(_coverage("Whole home", total, ""))
    return _table("Coverage by pool", "Pool", [*columns, *_PREFERENCE_COLUMNS, ("Status", 70)], body)


def _heat(label: str, counts: Sequence[int]) -> Row:
    cells = [Cell(str(count), _HEAT[min(count, len(_HEAT)) - 1][0]) if count else Cell() for count in counts]
    return Row(label, [*cells, Cell(str(sum(counts)))])


def _heat_map(
    cycle: Cycle, days: range, results: Sequence[PoolResult], cover: RnCover, edition: Edition
) -> list[Canvas]:
    dates, holidays = wording.dates_of(cycle, days), public_holidays(edition.holidays, cycle)
    weeks = [Cell(f"Week from {day.day} {day:%b}", span=7) for day in dates[::7]]
    numbers = [Cell(f"{HOLIDAY_MARK if day in holidays else f'{day:%a}'[0]}\n{day.day}") for day in dates]
    part = slice(days.start, days.stop)
    body = [_heat(_name(result), figures([result]).open_by_day[part]) for result in results if result.roster]
    home = figures(results).open_by_day[part]
    body.append(Row("Whole home", [Cell(str(n or "")) for n in (*home, sum(home))], bold=True))
    if gaps := {gap for gap in cover.gaps if gap.day in days}:
        body.append(Row("No RN in the building"))
        for watch in sorted({gap.shift for gap in gaps}):
            lacking = [Work(day, watch) in gaps for day in days]
            cells = [Cell("×", "open") if gap else Cell() for gap in lacking]
            label = f"{watch.title} {watch.times}" if cover.by_shift else watch.times
            body.append(Row(label, [*cells, Cell(str(sum(lacking)))]))
    head = [Row("", weeks, bold=True), Row("Pool", [*numbers, Cell("All")])]
    width = min(28, (WIDTH - _LABEL_WIDTH - 28) / len(days))
    columns = [*day_columns(dates, holidays, width), Column(28, edge="rule")]
    return Grid("Open shifts by pool and day", _LABEL_WIDTH, columns, head, body).pages(_HEIGHT)


def _tiers(cycle: Cycle, home: Figures) -> list[Canvas]:
    columns = [("Part-\ntimers", 42), ("Minimum\na block", 56), ("Shifts\nreceived", 56), ("Mean\na block", 56)]
    columns += [("", 84), ("Blocks at or\nover minimum", 84)]
    ranked = sorted((pair for pair in home.shifts if not pair[0].left), key=lambda pair: pair[0].tier)
    most = max((roster.pool.policy.max_shifts_per_block for roster in home.rosters), default=0)
    met = Counter(
        nurse.tier
        for roster in home.rosters
        for nurse, counts in zip(roster.pool.nurses, Ledger(roster.pool, roster.schedule).counts, strict=True)
        for count in counts
        if count >= nurse.minimum and not nurse.left
    )
    body = []
    for tier, group in groupby(ranked, key=lambda pair: pair[0].tier):
        shifts = list(group)
        received, blocks = sum(len(slots) for _, slots in shifts), len(cycle.blocks) * len(shifts)
        cells = [Cell(str(n)) for n in (len(shifts), shifts[0][0].minimum, received, f"{received / blocks:.1f}")]
        cells += [
            Cell(shares=(("filled", min(1, received / blocks / (most or 1))),)),
            Cell(wording.percent(met[tier], blocks)),
        ]
        body.append(Row(f"Tier {tier}", [*cells, *_preferences(Scores.of(shifts))]))
    return _table("Shifts received by tier", "Seniority tier", [*columns, *_PREFERENCE_COLUMNS], body) if body else []


def summary_pdf(home: str, cycle: Cycle, results: Sequence[PoolResult], edition: Edition) -> bytes:
    """From the results of this home."""
    results, groups = pools_and_groups([result for result in results if result.key.home == home])
    total, cover = figures(results), rn_cover(cycle, results)
    parts = in_parts(range(cycle.days), _MOST_DAYS) if total.rosters else []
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
        heat_map=[canvas for days in parts for canvas in _heat_map(cycle, days, results, cover, edition)],
        groups=groups,
        cover_sentence=cover_sentence,
        tiers=_tiers(cycle, total),
        legend=legend([*_HEAT, WEEKEND, *holiday_keys(cycle.dates, public_holidays(edition.holidays, cycle))]),
    )
