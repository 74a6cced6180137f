"""The key under a grid."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from nursesched.reports.day_columns import HOLIDAY_MARK, holiday_notes
from nursesched.reports.pdf.canvas import DARK, Canvas, Text
from nursesched.reports.pdf.grid import WIDTH, ems_of

Key = tuple[str, str, str]  # a paint, a mark and their meaning; either of the first two may be empty
WEEKEND: Key = "weekend", "", "Weekend"
_SIZE, _LINE = 8, 10.5
_USUAL = 0.85  # of the most that a text can take


def holiday_keys(days: Sequence[date], holidays: Mapping[date, str]) -> list[Key]:
    return [("holiday", HOLIDAY_MARK, note) for note in holiday_notes(days, holidays)]


def legend(keys: Iterable[Key]) -> Canvas:
    canvas, x = Canvas("Key", WIDTH), float(WIDTH)
    for paint, mark, meaning in keys:
        swatch = _SIZE * max(1, ems_of(mark)) + 5 if paint or mark else 0
        width = min(_USUAL * _SIZE * ems_of(meaning) + 2, WIDTH - swatch - 2)
        if x + swatch + 2 + width > WIDTH:
            x, canvas.height = 0, canvas.height + _LINE
        middle = canvas.height - _LINE / 2
        if paint:
            canvas.fill(paint, x, middle - 4.75, swatch, 9.5)
        if mark:
            canvas.texts.append(Text(x, middle, swatch, _SIZE, mark, bold=True, white=paint in DARK, fit="centre"))
        canvas.texts.append(Text(x + swatch + 2, middle, width, _SIZE, meaning, fit="left"))
        x += swatch + width + 9
    return canvas
