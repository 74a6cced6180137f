"""Tells places on a seniority list from hours. Read as hours, they would put the most junior first."""

from collections.abc import Iterator
from datetime import date
from itertools import combinations

from nursesched.domain.finding import Finding
from nursesched.ingest.columns import POOL_COLUMNS
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.lexicon import MAPPED, WEAK, Lexicon
from nursesched.ingest.table_part import Part, Record, records_of

_FEW_HOURS = 2_000  # about a year's, which somebody on any staff has passed
_DATES = ((1950, 2100), (25_000, 60_000))  # as years, and as Excel counts days


def refuse_places(parts: list[Part], lexicon: Lexicon) -> Iterator[Finding]:
    records = [record for record in records_of(parts) if isinstance(record.get("seniority_hours"), float)]
    numbers = {record.get("seniority_hours") for record in records}
    if len(numbers) < 2:
        return
    heading = records[0].part.headings["seniority_hours"]
    _, rank = lexicon.column_of(heading) or ("", WEAK)
    whole = all(number.is_integer() for number in numbers)
    like_places = max(numbers) < _FEW_HOURS and (whole or rank == WEAK)
    like_dates = whole and any(first <= min(numbers) and max(numbers) <= last for first, last in _DATES)
    if rank == MAPPED or not (like_places or like_dates):
        return
    rising, falling = _with_service(records)
    reversed_ = falling >= 3 and falling > 3 * rising
    unproven = rank == WEAK and rising <= 2 * falling and (max(numbers) <= 3 * len(records) or falling > rising)
    if reversed_ or unproven:
        problem = (
            f"The column {quoted(heading)} runs from {min(numbers):.0f} to {max(numbers):.0f}, and does not rise with "
            "length of service, so it seems to hold places on a list, or dates, and not hours."
        )
        remedy = (
            "Export the hours. If these are hours, say so in nursesched.toml under [input]: "
            f'columns.staff = {{ "{heading}" = "seniority_hours" }}.'
        )
        yield records[0].finding("seniority-places", problem, remedy, "fatal")


def _with_service(records: list[Record]) -> tuple[int, int]:
    """Of the pairs within a pool: in how many the one hired first has the larger number, and the smaller."""
    pools: dict[tuple[str, ...], list[tuple[date, float]]] = {}
    for record in records:
        if isinstance(hired := record.get("hire_date"), date):
            pools.setdefault(tuple(map(record.cell, POOL_COLUMNS)), []).append((hired, record.get("seniority_hours")))
    gaps = [a[1] - b[1] for pool in pools.values() for a, b in combinations(sorted(pool), 2) if a[0] < b[0]]
    return sum(gap > 0 for gap in gaps), sum(gap < 0 for gap in gaps)
