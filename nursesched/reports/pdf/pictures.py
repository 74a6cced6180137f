"""A canvas as an image that writes itself into WeasyPrint's page, with WeasyPrint's fonts.

Laying out a grid as HTML costs over a millisecond a box. Here each distinct text is shaped once for the whole document,
and placed wherever it occurs. This is the only module that leans on WeasyPrint's inner interfaces.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

from weasyprint.draw.text import draw_emojis, draw_first_line
from weasyprint.matrix import Matrix
from weasyprint.svg.text import TextBox
from weasyprint.text.ffi import pango
from weasyprint.text.line_break import create_layout, line_size

from nursesched.reports.pdf.canvas import INK, LEADING, PAINTS, Canvas, Text

_PIXELS = 4 / 3  # in a point
_MIDDLE = 0.36  # ems from the middle of a capital down to its baseline


class _Line(NamedTuple):
    width: float
    operators: bytes
    emojis: list[Any]  # in colour, so drawn apart from the text
    style: Any


Shaped = dict[tuple[str, float, bool, float | None], list[_Line]]


def _ink(colour: str) -> bytes:
    return b"%.3f %.3f %.3f rg" % tuple(part / 255 for part in bytes.fromhex(colour[1:]))


def _shape(stream: Any, style: Any, text: str, size: float, bold: bool, width: float | None) -> list[_Line]:
    style = style.copy()
    style["font_size"], style["font_weight"] = size, 700 if bold else 400
    lines = []
    while text:
        layout, scratch = create_layout(text, style, None, width, 0), stream.clone(compress=False)
        pango.pango_layout_set_wrap(layout.layout, pango.PANGO_WRAP_WORD_CHAR)
        line, rest = layout.get_first_line()
        used, text = line_size(line, style)[0], text.encode()[rest:].decode() if rest else ""
        emojis = draw_first_line(scratch, TextBox(layout, style), "none", "none", Matrix())
        lines.append(_Line(used, b" ".join(scratch.stream[1:]), emojis, style))  # The first operator is its place.
    return lines


@dataclass(frozen=True, eq=False)
class Picture:
    canvas: Canvas
    shaped: Shaped  # shared by one document's pictures

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        width, height = self.canvas.width, self.canvas.height
        return width * _PIXELS, height * _PIXELS, width / height

    def _lines(self, stream: Any, style: Any, text: Text) -> list[_Line]:
        lines = []
        for line in text.text.splitlines():
            key = line, text.size, text.bold, text.width if text.fit == "wrap" else None
            if key not in self.shaped:
                self.shaped[key] = _shape(stream, style, *key)
            lines += self.shaped[key]
        return lines

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        stream.transform(a=_PIXELS, d=_PIXELS)
        operators, emojis, white = [], [], False
        for paint, colour in PAINTS.items():
            if rectangles := self.canvas.rectangles.get(paint):
                operators += [_ink(colour), *(b"%.2f %.2f %.2f %.2f re" % one for one in rectangles), b"f"]
        operators += [_ink(INK), b"BT"]
        for text in self.canvas.texts:
            if text.white != white:
                white = text.white
                operators.append(_ink(PAINTS["paper"] if white else INK))
            lines = self._lines(stream, style, text)
            for number, line in enumerate(lines):
                squeeze = min(1, text.width / (line.width or 1))
                x = text.x + (text.fit == "centre") * (text.width - squeeze * line.width) / 2
                y = text.y + text.size * (_MIDDLE + LEADING * (number - (len(lines) - 1) / 2))
                operators.append(b"%.2f 0 0 -1 %.2f %.2f Tm %b" % (squeeze, x, y, line.operators))
                if line.emojis:
                    emojis.append((line.style, x, y, line.emojis))
        stream.stream.append(b"\n".join([*operators, b"ET"]))
        for placed in emojis:
            draw_emojis(stream, *placed)
