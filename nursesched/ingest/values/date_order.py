"""Settles whether a file puts the day or the month first, from its own values and the cycle."""

from collections.abc import Iterable
from datetime import date

from nursesched.domain.cycle import SLOTS, Cycle
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.table_part import Doubt
from nursesched.ingest.values.dates import ORDERS, readings

SET_ORDER = 'In nursesched.toml under [input], set date_order = "dmy" (day first) or "mdy" (month first).'
_AS_ISO = "Write it as year-month-day, such as 2027-02-03."


def read_dates(
    texts: set[str], spans: Iterable[tuple[str, str]], lexicon: Lexicon, cycle: Cycle
) -> tuple[dict[str, date | Doubt], str]:
    """Each text's date. Also a text whose reading only the cycle settled, if there is one.

    `spans` are pairs of texts of which the first should not be the later.
    """
    window, middle = lexicon.table.window, cycle.date_of(SLOTS // 2)
    found = {text: readings(text, middle, needs_year=window is None) for text in texts}
    open_ones = {text: by_order for text, by_order in found.items() if by_order and not _is_plain(by_order)}

    def in_window(order: str) -> bool:
        return window is not None and all((own[order] - cycle.start).days in window for own in open_ones.values())

    def is_near(order: str) -> bool:
        return all(order in own and abs(own[order] - middle).days < 366 for own in open_ones.values())

    def runs_forward(order: str) -> bool:
        return all(found[a][order] <= found[b][order] for a, b in spans if found.get(a) and found.get(b))

    orders = [order for order in ORDERS if all(order in own for own in open_ones.values())]
    # 27-02-03 is rarely year first. That reading is weighed only where it keeps every date near the cycle.
    if not is_near("ymd") or is_near(lexicon.date_order):
        orders = [order for order in orders if order != "ymd"]
    by_cycle = ""
    if lexicon.date_order != "infer":
        orders = [lexicon.date_order, *({"ymd"} & set(orders))]
    elif len(orders) > 1:
        orders = list(filter(runs_forward, orders)) or orders
    if len(orders) > 1 and set(orders) <= set.intersection(set(ORDERS), *map(set, open_ones.values())):
        fitting = list(filter(in_window, orders))
        if len(fitting) == 1:
            by_cycle = min((text for text, own in open_ones.items() if len({own[o] for o in orders}) > 1), default="")
            orders = fitting
    return {text: _choose(text, own, orders, lexicon) for text, own in found.items()}, by_cycle


def half_converted(texts: set[str], window: range | None, cycle: Cycle) -> dict[str, Doubt]:
    """A workbook's dates that Excel may have turned around.

    Opening day-first text on a month-first computer, it makes 8 March into 3 August, and leaves 13/03 as text.
    """
    found = {text: own for text in texts if (own := readings(text, cycle.start))}
    converted = {text: own["ymd"] for text, own in found.items() if _is_plain(own) and str(own["ymd"]) == text}
    as_text = {text: own for text, own in found.items() if not _is_plain(own)}
    if not as_text or any({"dmy", "mdy"} <= own.keys() for own in as_text.values()):
        return {}
    if any(day.day > 12 for day in converted.values()):
        return {}
    doubts = {}
    for text, day in converted.items():
        turned = date(day.year, day.day, day.month)
        fits, turned_fits = ((one - cycle.start).days in (window or ()) for one in (day, turned))
        if turned != day and (turned_fits or not fits):
            problem = f"{text} may have been {turned} before Excel opened it, as {quoted(min(as_text))} stayed text."
            doubts[text] = Doubt("half-converted", problem, "Use the export itself, or retype the dates that are text.")
    return doubts


def _is_plain(by_order: dict[str, date]) -> bool:
    return len(by_order) == len(ORDERS) and len(set(by_order.values())) == 1


def _choose(text: str, by_order: dict[str, date], orders: list[str], lexicon: Lexicon) -> date | Doubt:
    if not by_order:
        return Doubt("date", f"{quoted(text)} is not a date, or does not fall on the weekday that it names.", _AS_ISO)
    days = sorted({by_order[order] for order in orders or ORDERS[:2] if order in by_order})
    if len(days) == 1:
        return days[0]
    if not days:
        problem = f'{quoted(text)} is not a date under date_order = "{lexicon.date_order}".'
        return Doubt("date-order", problem, f"{_AS_ISO} Or change the setting in nursesched.toml.")
    either = " or ".join(f"{day.day} {day:%B %Y}" for day in days)
    mixed = "" if orders else ", and the file has both day-first and month-first dates"
    return Doubt("date-order", f"{quoted(text)} could be {either}{mixed}.", f"{SET_ORDER} Or write it as {days[0]}.")


def outside_cycle(day: date, cycle: Cycle, remedy: str) -> Doubt:
    return Doubt(
        "outside-cycle", f"The date {day:%Y-%m-%d} is outside the cycle, {cycle.start} to {cycle.end}.", remedy
    )
