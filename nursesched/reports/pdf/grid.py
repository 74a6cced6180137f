"""Tables drawn on a canvas, page by page."""

import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import accumulate
from math import ceil
from typing import NamedTuple

from nursesched.reports.pdf.canvas import DARK, LEADING, Canvas, Text

WIDTH = 748  # of a landscape page, between its margins
_PADDING = 3


class Cell(NamedTuple):
    text: str = ""  # may hold line breaks
    paint: str = ""
    span: int = 1
    marked: bool = False  # with a heavy edge
    shares: tuple[tuple[str, float], ...] = ()  # a bar in place of text: paints, and their parts of the width


@dataclass(frozen=True)
class Row:
    """With no cells, it is a heading over the rows that follow."""

    label: str
    cells: Sequence[Cell] = ()
    bold: bool = False

    @cached_property
    def lines(self) -> int:
        return 1 + max((cell.text.count("\n") for cell in self.cells), default=0)


@dataclass(frozen=True)
class Column:
    width: float
    shade: str = ""
    edge: str = "hairline"  # the paint of its left side


def _ems(letter: str) -> float:
    """Not less than its width in the body font, so that a wrapped name never runs into the next row."""
    if unicodedata.combining(letter):
        return 0
    if letter in " iljtfr.,'-()I":
        return 0.4
    if letter in "MWmw@%" or ord(letter) > 0x24F:
        return 1.0
    return 0.76 if letter.isupper() else 0.62


def ems_of(text: str) -> float:
    return sum(map(_ems, text))


@lru_cache(maxsize=1024)
def lines_of(text: str, ems: float) -> int:
    lines, used = 0, ems
    for word in text.split():
        width = ems_of(word)
        if used + _ems(" ") + width <= ems:
            used += _ems(" ") + width
        else:
            lines, used = lines + ceil(width / ems), width % ems
    return max(lines, 1)


@dataclass(frozen=True)
class Grid:
    title: str
    label_width: float
    columns: Sequence[Column]
    head: Sequence[Row]  # repeated on every page
    body: Sequence[Row]
    row_height: float = 13
    size: float = 8

    def pages(self, height: float) -> list[Canvas]:
        """As even as can be, so that no page has only the last few rows."""
        if (fewest := len(self.split(height))) > 1:
            height = min(height, bisect_left(range(ceil(height)), True, key=lambda h: len(self.split(h)) <= fewest))
        return [self._draw(rows) for rows in self.split(height)]

    def split(self, height: float) -> list[list[Row]]:
        """The body's rows on each page."""
        room = height - 0.6 - sum(self._height(row, in_head=True) for row in self.head)
        pages: list[list[Row]] = [[]]
        used = 0.0
        for row in self.body:
            # A heading stays with the row under it.
            under = 0 if row.cells or row is self.body[-1] else self.row_height
            if pages[-1] and used + self._height(row) + under > room + 0.01:
                pages.append([])
                used = 0
            pages[-1].append(row)
            used += self._height(row)
        return pages

    def _size(self, row: Row, in_head: bool) -> float:
        return min(self.size, 9) if in_head or not row.cells else self.size

    def _label_lines(self, row: Row, size: float) -> int:
        return lines_of(row.label, (self.label_width - 2 * _PADDING) / size) if row.cells else 1

    def _height(self, row: Row, in_head: bool = False) -> float:
        size = self._size(row, in_head)
        lines = max(self._label_lines(row, size), row.lines)
        least = self.row_height if row.cells and not in_head else min(self.row_height, size + 5)
        return max(least, lines * size * LEADING + (3 if in_head else 0.8))

    def _draw(self, rows: list[Row]) -> Canvas:
        lefts = list(accumulate((column.width for column in self.columns), initial=self.label_width))
        canvas = Canvas(self.title, lefts[-1])
        for row in self.head:
            self._draw_row(canvas, row, lefts, in_head=True)
        top = canvas.height
        for row in rows:
            canvas.fill("hairline", 0, canvas.height - 0.2, canvas.width, 0.4)
            self._draw_row(canvas, row, lefts, in_head=False)
        for column, left in zip(self.columns, lefts, strict=False):
            if column.shade:
                canvas.fill(column.shade, left, 0, column.width, canvas.height)
            if column.edge:
                # A hairline would cut through the head's spanning cells.
                start, width = (top, 0.4) if column.edge == "hairline" else (0, 0.6)
                canvas.fill(column.edge, left - width / 2, start, width, canvas.height - start)
        canvas.fill("rule", 0, top - 0.5, canvas.width, 1)
        canvas.fill("rule", 0, canvas.height, canvas.width, 0.6)
        canvas.height += 0.6
        return canvas

    def _draw_row(self, canvas: Canvas, row: Row, lefts: list[float], in_head: bool) -> None:
        top, height = canvas.height, self._height(row, in_head)
        size = self._size(row, in_head)
        canvas.height += height
        if not row.cells:
            canvas.fill("band", 0, top + 0.5, canvas.width, height - 0.5)
        middle = top + height / 2
        if row.label:
            width = (self.label_width if row.cells else canvas.width) - 2 * _PADDING
            canvas.texts.append(Text(_PADDING, middle, width, size, row.label, bold=not row.cells))
        for cell, left, right in self._placed(row, lefts):
            self._paint(canvas, cell, left, top, right - left, height)
            if cell.text:
                air, white = min((right - left) / 8, 3.5 if cell.paint else 2) + cell.marked, cell.paint in DARK
                place = left + air, middle, right - left - 2 * air
                canvas.texts.append(Text(*place, size, cell.text, row.bold, white, "centre"))

    @staticmethod
    def _placed(row: Row, lefts: list[float]) -> Iterator[tuple[Cell, float, float]]:
        column = 0
        for cell in row.cells:
            if cell.text or cell.paint or cell.shares:
                yield cell, lefts[column], lefts[column + cell.span]
            column += cell.span

    def _paint(self, canvas: Canvas, cell: Cell, x: float, y: float, width: float, height: float) -> None:
        if cell.paint:
            across, down = min(width / 16, 2.5), 0.7 + max(0, self.row_height - 10) / 10
            if cell.marked:
                canvas.fill("rule", x + across - 0.5, y + down - 0.5, width - 2 * across + 1, height - 2 * down + 1)
                across, down = across + 1, down + 1
            canvas.fill(cell.paint, x + across, y + down, width - 2 * across, height - 2 * down)
        x += _PADDING
        for paint, share in cell.shares:
            canvas.fill(paint, x, y + height / 2 - 3.5, share * (width - 2 * _PADDING), 7)
            x += share * (width - 2 * _PADDING)


def fitted(grid: Grid, scales: Sequence[tuple[float, float]], height: float) -> list[Canvas]:
    """On as few pages as can be, at the first row height and type size that manages it. The roomiest come first."""
    grids = [replace(grid, row_height=row_height, size=size) for row_height, size in scales]
    fewest = len(grids[-1].split(height))
    return grids[bisect_left(grids, True, key=lambda option: len(option.split(height)) <= fewest)].pages(height)
