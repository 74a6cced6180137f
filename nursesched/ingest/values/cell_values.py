"""Gives each cell its value, or the reason why it has none."""

import re
from collections.abc import Callable
from functools import partial

from nursesched.ingest.columns import Column
from nursesched.ingest.files.sheet import Sheet, quoted
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.table_part import Doubt, Part, Value
from nursesched.ingest.values import numbers
from nursesched.ingest.values.date_order import half_converted, read_dates
from nursesched.ingest.values.times import time_alone
from nursesched.ingest.values.words import NOT_SET, OFF

_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|CALC!|ERROR!?|UNCALCULATED|#+)")
_LONGEST_TEXT = 500


def fill_values(parts: list[Part], sheet: Sheet, lexicon: Lexicon) -> str:
    """For the parts of one sheet. Returns a date whose reading only the cycle settled, if there is one."""
    texts = {name: set().union(*(part.cells[name] for part in parts)) for name in lexicon.columns}
    dated = [name for name, column in lexicon.columns.items() if column.kind == "date"]
    spans = {
        span
        for part in parts
        if "start_date" in dated
        for span in zip(part.cells["start_date"], part.cells["end_date"], strict=True)
    }
    date_texts = set().union(*(texts[name] for name in dated))
    dates, by_cycle = read_dates(date_texts, spans, lexicon, sheet.counts_from_1904)
    if not sheet.separator:
        dates |= half_converted(date_texts, lexicon)
    for name, column in lexicon.columns.items():
        read: Callable[[str], Value]
        if column.kind == "date":
            read = dates.__getitem__
        elif column.kind in ("integer", "decimal"):
            read = partial(_number, column, lexicon, _decimal_marks(texts[name], sheet.separator))
        elif column.kind == "time":
            read = partial(_time, column)
        else:
            read = partial(_word if column.kind == "word" else _text, column, lexicon)
        values = {text: _value(text, column, read) for text in texts[name]}
        for part in parts:
            part.values[name] = list(map(values.__getitem__, part.cells[name]))
    return by_cycle


def _value(text: str, column: Column, read: Callable[[str], Value]) -> Value:
    name, expects = column.name, column.expects or "a date, such as 2027-02-03"
    if not text and name == "score":
        return 0.0
    may_be_unset = column.kind not in ("text", "word") and (column.sometimes_blank or not column.required)
    if not text or (may_be_unset and NOT_SET.fullmatch(text)):
        return Doubt(f"blank-{name}", f"The {name} is blank.", f"Enter {expects}.") if column.required else None
    if _SPREADSHEET_ERROR.fullmatch(text) and (column.required or column.kind != "text"):
        problem = f"The {name} is {quoted(text)}: a formula that failed or was never calculated."
        return Doubt("formula", problem, "Mend it in Excel, or type the value in, and save the file again.")
    value = read(text)
    if column.kind == "date" and isinstance(value, Doubt):
        return value._replace(problem=f"The {name} {value.problem}")
    return value


def _text(column: Column, lexicon: Lexicon, text: str) -> Value:
    if len(text) > _LONGEST_TEXT and column.required:
        return Doubt("too-long", f"The {column.name} {quoted(text)} is over {_LONGEST_TEXT} characters.", "Shorten it.")
    return lexicon.decoded(column.name, text)


def _word(column: Column, lexicon: Lexicon, text: str) -> Value:
    if OFF in column.vocabulary and lexicon.passes_over(column.name, text):
        return OFF
    word = lexicon.word(column.name, text)
    return not_understood(column, text) if word is None else word or None


def _time(column: Column, text: str) -> Value:
    return time_alone(text) or not_understood(column, text)


def not_understood(column: Column, text: str) -> Doubt:
    remedy = f"Enter {column.expects}."
    if column.vocabulary:
        remedy += f" If it is a code, give its meaning in nursesched.toml under [input], in codes.{column.name}."
    return Doubt(f"unreadable-{column.name}", f"The {column.name} {quoted(text)} is not understood.", remedy)


def _decimal_marks(texts: set[str], separator: str) -> str:
    """Those that the column's own values leave possible."""
    shown = {next(iter(found)) for text in texts if len(found := numbers.readings(text)) == 1}
    if len(shown) == 1:
        return shown.pop()
    # Where the comma is the decimal mark, Excel does not separate cells with it.
    return "." if not shown and separator == "," and any("," in text for text in texts) else ".,"


def _number(column: Column, lexicon: Lexicon, marks: str, text: str) -> Value:
    if word := lexicon.word(column.name, text):
        return float(word)
    if "hours" in column.name and (hours := numbers.duration(text)) is not None:
        return hours
    by_mark = numbers.readings(lexicon.decoded(column.name, text))
    found = {by_mark[mark] for mark in marks if mark in by_mark} or set(by_mark.values())
    if column.kind == "integer":
        # Nothing that is counted here reaches a thousand, so 1.000 is one.
        found = {number for number in sorted(found)[:1] if number.is_integer()}
    if len(found) > 1:
        either = " or ".join(f"{number:.15g}" for number in sorted(found))
        problem = f"The {column.name} {quoted(text)} could be {either}."
        return Doubt("decimal-mark", problem, "Save the numbers without thousands separators, and with two decimals.")
    return found.pop() if found else not_understood(column, text)
