"""Rectangles and placed text, in points from the top left. Drawn by templates/print/parts.html."""

from collections import defaultdict
from dataclasses import dataclass, field

# Bottom layer first. Neighbouring paints differ in lightness, so that a black and white copy keeps them apart.
PAINTS = {
    "weekend": "#e4e7eb",
    "holiday": "#f3dfb4",
    "band": "#cfd6de",
    "hairline": "#c3c9d0",
    "line": "#7b8590",
    "rule": "#1b2733",
    "day": "#fff6cf",
    "evening": "#a9cdea",
    "night": "#24395b",
    "held": "#bfe6c4",
    "heat-1": "#fbd5c8",
    "heat-2": "#f09a80",
    "open": "#b3261e",
    "filled": "#3d5a86",
    "unfilled": "#fbd5c8",
    "most": "#1d6b45",
    "middle": "#7fbf9b",
    "least": "#e3f1e8",
}
DARK = {"rule", "night", "open", "most"}


@dataclass(frozen=True)
class Label:
    """Text in the body font, which wraps."""

    x: float
    y: float
    width: float
    size: float
    text: str
    bold: bool = False


@dataclass(frozen=True)
class Line:
    """A row of cells as one line of monospaced text, whose spaces are half as wide as its letters."""

    x: float
    y: float
    size: float
    squeeze: float
    runs: list[tuple[bool, str]]  # whether in white, and the text
    bold: bool = False


@dataclass
class Canvas:
    title: str  # for a screen reader
    width: float
    height: float = 0
    texts: list[Label | Line] = field(default_factory=list)  # in reading order
    _strokes: dict[str, dict[float, list[str]]] = field(default_factory=lambda: defaultdict(lambda: defaultdict(list)))

    def fill(self, paint: str, x: float, y: float, width: float, height: float) -> None:
        # As a thick stroke: one path then holds all rectangles of a paint and height, at two commands each.
        self._strokes[paint][round(height, 2)].append(f"M{x:.2f} {y + height / 2:.2f}h{width:.2f}")

    def chip(self, paint: str, x: float, y: float, width: float, height: float, edge: float = 0.4) -> None:
        """A filled rectangle with a dark edge."""
        self.fill("rule", x, y, width, height)
        self.fill(paint, x + edge, y + edge, width - 2 * edge, height - 2 * edge)

    @property
    def paths(self) -> list[tuple[str, float, str]]:
        """Colour, thickness and SVG path data."""
        return [
            (colour, thickness, "".join(strokes))
            for paint, colour in PAINTS.items()
            for thickness, strokes in self._strokes.get(paint, {}).items()
        ]
