"""What our workbooks have in common."""

import io
from collections.abc import Callable, Mapping
from datetime import date, datetime, time
from functools import cache
from typing import Any

import xlsxwriter

from nursesched.domain.cycle import Cycle

INK = "#1f3a5f"
RULED = {"border": 1, "border_color": "#b8bec6", "valign": "vcenter"}
HEADING = RULED | {"bold": True, "text_wrap": True, "font_color": "white", "bg_color": INK}


class Book:
    """A workbook for Letter paper, whose bytes depend only on what is written in it."""

    def __init__(self, title: str, cycle: Cycle) -> None:
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._book.set_properties({"title": title, "created": datetime.combine(cycle.start, time())})
        self.style: Callable[..., Any] = cache(lambda **look: self._book.add_format(look))

    def sheet(self, name: str) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.set_paper(1)
        sheet.set_margins(0.5, 0.5, 0.55, 0.55)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:B9999"})
        return sheet

    def text(self, sheet: Any, row: int, column: int, text: str, **look: object) -> None:
        """Never a formula, number or link, even after the cell is opened for editing."""
        # XlsxWriter takes <r>...</r> for its own markup, unless something follows it.
        text += " " * text.endswith("</r>")
        sheet.write_string(row, column, text, self.style(num_format="@", **look))

    def across(self, sheet: Any, row: int, first: int, last: int, text: str, **look: object) -> None:
        sheet.merge_range(row, first, row, last, "", self.style())
        self.text(sheet, row, first, text, **look)

    def close(self) -> bytes:
        self._book.close()
        return self._file.getvalue()


def day_shade(day: date, holidays: Mapping[date, str]) -> dict[str, str]:
    return {"bg_color": "#fbe9b7"} if day in holidays else {"bg_color": "#e2e6eb"} if day.weekday() >= 5 else {}
