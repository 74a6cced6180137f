"""Rectangles and placed text, in points from the top left. Drawn by pictures.py."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal, NamedTuple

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
INK = "#111a22"
LEADING = 1.15


def shift_paints(shifts: Iterable[Shift]) -> dict[Shift, str]:
    """A hue for the time of day at a shift's middle, and a tone of it for each such shift."""
    paints, used = {}, Counter[str]()
    for shift in shifts:
        middle = (shift.starts + shift.minutes // 2) % DAY_MINUTES // 60
        hue = "day" if 6 <= middle < 15 else "evening" if 15 <= middle < 22 else "night"
        paints[shift] = hue + ("", "-2", "-3")[used[hue] % 3]
        used[hue] += 1
    return paints


class Text(NamedTuple):
    x: float
    y: float  # of its middle
    width: float
    size: float
    text: str
    bold: bool = False
    white: bool = False
    fit: Literal["wrap", "left", "centre"] = "wrap"  # the last two narrow it where it is too wide


@dataclass
class Canvas:
    title: str
    width: float
    height: float = 0
    texts: list[Text] = field(default_factory=list)  # in reading order
    rectangles: dict[str, list[tuple[float, ...]]] = field(default_factory=lambda: defaultdict(list))  # by paint

    def fill(self, paint: str, x: float, y: float, width: float, height: float) -> None:
        self.rectangles[paint].append((x, y, width, height))

    @property
    def spoken(self) -> str:
        """For a screen reader: the title, then row by row."""
        rows = groupby(self.texts, key=lambda text: text.y)
        return ". ".join([self.title, *(", ".join(text.text for text in row) for _, row in rows)]).replace("\n", " ")
