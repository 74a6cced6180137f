"""Settles whether a file puts the day or the month first, from its own values and the cycle."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from nursesched.domain.cycle import Cycle
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.table_part import Doubt
from nursesched.ingest.values.dates import ORDERS, SERIAL, readings

SET_ORDER = (
    'In nursesched.toml under [input], set date_order = "dmy" (day first), "mdy" (month first) or "ymd" (year first).'
)
_AS_ISO = "Write it as year-month-day, such as 2027-02-03."
_YEAR = timedelta(366)
_NO_YEAR = re.compile(r"^\D*\d\d?/\d\d?$")
_DAY_MONTH_YEAR = re.compile(r"\d\d[-/. ]?[^\W\d]+[-/. ]*\d\d(?!\d)")
FROM_1900_TO_1904 = timedelta(1462)
_Readings = dict[str, dict[str, date]]  # text -> order -> date


def read_dates(
    texts: set[str], spans: Iterable[tuple[str, str]], lexicon: Lexicon, counts_from_1904: bool
) -> tuple[dict[str, date | Doubt], str]:
    """Each text's date. Also a text whose reading only the cycle settled, if there is one.

    `spans` are pairs of texts of which the first should not be the later.
    """
    cycle, window = lexicon.cycle, expected_cycle(lexicon)
    found = {text: readings(text, cycle.dates[cycle.days // 2], needs_year=window is None) for text in texts}
    for text in filter(SERIAL.fullmatch, texts if counts_from_1904 else ()):
        found[text] = {order: day + FROM_1900_TO_1904 for order, day in found[text].items()}
    if lexicon.date_order == "ymd":  # With the year left off, the month comes first.
        found |= {t: own | {"ymd": own["mdy"]} for t, own in found.items() if "mdy" in own and _NO_YEAR.search(t)}
    if window:
        found |= _year_before_month_name(found, cycle)
    open_ones = {text: by_order for text, by_order in found.items() if by_order and not _is_plain(by_order)}

    def runs_forward(order: str) -> bool:
        return all(found[a][order] <= found[b][order] for a, b in spans if found.get(a) and found.get(b))

    orders = _likely_orders(open_ones, lexicon)
    if lexicon.date_order == "infer" and len(orders) > 1:
        orders = list(filter(runs_forward, orders)) or orders
    if window and len(orders) > 1 and all(set(orders) <= own.keys() for own in open_ones.values()):
        fitting = [order for order in orders if all(window.holds(own[order]) for own in open_ones.values())]
        chosen = fitting if len(fitting) == 1 else orders
    else:
        chosen = orders
    rivals = ORDERS if chosen == ["ymd"] != [lexicon.date_order] else orders if chosen != orders else ()
    by_cycle = min((t for t, own in open_ones.items() if len({own[o] for o in rivals if o in own}) > 1), default="")
    dates = {text: _choose(text, own, chosen, lexicon) for text, own in found.items()}
    return dates | (_years_away(dates, cycle) if window else {}), by_cycle


def _year_before_month_name(found: _Readings, cycle: Cycle) -> _Readings:
    """27-Feb-10 gets a year-first reading only where most dates need one, as Excel itself writes 10-Feb-27."""
    turned = {}
    for text, own in found.items():
        if _is_plain(own) and _DAY_MONTH_YEAR.match(text):
            day = own["dmy"]
            if other := readings(f"{2000 + day.day}-{day.month}-{day.year % 100}", cycle.start):
                turned[text] = own | {"ymd": other["ymd"]}
    year_first, day_first = (sum(is_near(own[order], cycle) for own in turned.values()) for order in ("ymd", "dmy"))
    return turned if year_first > max(day_first, sum(map(bool, found.values())) / 2) else {}


def expected_cycle(lexicon: Lexicon) -> Cycle | None:
    return None if lexicon.table.in_cycle is None else lexicon.cycle.after(lexicon.table.in_cycle)


def is_near(day: date, cycle: Cycle) -> bool:
    return cycle.start - _YEAR < day < cycle.end + _YEAR


def _likely_orders(open_ones: _Readings, lexicon: Lexicon) -> list[str]:
    """27-02-03 is rarely year first, so that reading is weighed only where it gives likelier dates."""
    cycle, setting, timely = lexicon.cycle, lexicon.date_order, lexicon.table.in_cycle is not None

    def likely(order: str) -> int:
        days = [own[order] for own in open_ones.values() if order in own]
        return sum(is_near(day, cycle) if timely else day <= cycle.end for day in days)

    valid = [order for order in ORDERS if all(order in own for own in open_ones.values())]
    usual: list[str] = [order for order in valid if order != "ymd"] if setting == "infer" else [setting]
    if "ymd" not in valid or setting == "ymd" or (setting != "infer" and not timely):
        return usual
    year_first, best = likely("ymd"), max(map(likely, usual), default=0)
    if setting == "infer" and 2 * year_first > len(open_ones) and 2 * best < year_first and (timely or not usual):
        return ["ymd"]
    tied = timely and setting == "infer" and year_first == len(open_ones)
    return [*usual, "ymd"] if usual and (year_first > best or tied) else usual


def _years_away(dates: dict[str, date | Doubt], cycle: Cycle) -> dict[str, Doubt]:
    """Where no date comes near the cycle, those that do not spell their year out have been misread."""
    days = {text: day for text, day in dates.items() if isinstance(day, date)}
    if any(is_near(day, cycle) for day in days.values()):
        return {}
    doubts = {}
    for text, day in days.items():
        problem = f"{quoted(text)} reads as {day}, and no date of the sheet is within a year of the cycle."
        if SERIAL.fullmatch(text):
            remedy = "The days may be counted from 1904, as old Macs do. Export them as dates, such as 2027-02-03."
            doubts[text] = Doubt("date-order", problem, remedy)
        elif not re.search(r"\d{4}", text):
            doubts[text] = Doubt("date-order", problem, f"Write years with four digits. {SET_ORDER}")
    return doubts


def half_converted(texts: set[str], lexicon: Lexicon) -> dict[str, Doubt]:
    """A workbook's dates that Excel may have turned around.

    Opening day-first text on a month-first computer, it makes 8 March into 3 August, and leaves 13/03 as text.
    """
    window = expected_cycle(lexicon)
    found = {text: own for text in texts if (own := readings(text, lexicon.cycle.start))}
    converted = {text: own["ymd"] for text, own in found.items() if _is_plain(own) and str(own["ymd"]) == text}
    as_text = {text: own for text, own in found.items() if not _is_plain(own)}
    if not as_text or any({"dmy", "mdy"} <= own.keys() for own in as_text.values()):
        return {}
    if any(day.day > 12 for day in converted.values()):
        return {}
    doubts = {}
    for text, day in converted.items():
        turned = date(day.year, day.day, day.month)
        fits, turned_fits = (window and window.holds(one) for one in (day, turned))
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
