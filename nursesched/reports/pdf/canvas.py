"""Rectangles and placed text, in points from the top left. Drawn by templates/print/parts.html."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from nursesched.domain.shift import DAY_MINUTES, Shift

# Bottom layer first. Neighbouring paints differ in lightness, so that a black and white copy keeps them apart.
PAINTS = {
    "weekend": "#e6e9ed",
    "holiday": "#e2d5f0",
    "hairline": "#c9ced5",
    "line": "#7b8590",
    "rule": "#1b2733",
    "band": "#d3dae2",
    "paper": "#ffffff",
    "day": "#ffe58f",
    "day-2": "#f7b955",
    "day-3": "#fff6cf",
    "evening": "#8fbfe8",
    "evening-2": "#7fd0c4",
    "evening-3": "#c5def5",
    "night": "#24395b",
    "night-2": "#6a3d8f",
    "night-3": "#1d5c63",
    "held": "#7fcb93",
    "heat-1": "#f9c4b2",
    "heat-2": "#ee8d70",
    "open": "#b3261e",
    "filled": "#3d5a86",
    "covered": "#8fa9cf",
    "unfilled": "#f9c4b2",
    "most": "#1d6b45",
    "middle": "#6fb58e",
    "least": "#c4e2d0",
}
DARK = {"night", "night-2", "night-3", "open"}  # text on these is white


def shift_paints(shifts: Iterable[Shift]) -> dict[Shift, str]:
    """A hue for the time of day at a shift's middle, and a tone of it for each such shift."""
    paints, used = {}, Counter[str]()
    for shift in shifts:
        middle = (shift.starts + shift.minutes // 2) % DAY_MINUTES // 60
        hue = "day" if 6 <= middle < 15 else "evening" if 15 <= middle < 22 else "night"
        paints[shift] = hue + ("", "-2", "-3")[used[hue] % 3]
        used[hue] += 1
    return paints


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

    @property
    def paths(self) -> list[tuple[str, float, str]]:
        """Colour, thickness and SVG path data."""
        return [
            (colour, thickness, "".join(strokes))
            for paint, colour in PAINTS.items()
            for thickness, strokes in self._strokes.get(paint, {}).items()
        ]
