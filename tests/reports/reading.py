"""Rosters to print, and the text of what was printed."""

import io
import subprocess
from functools import cache
from html.parser import HTMLParser
from xml.etree import ElementTree

from pypdf import PdfReader

from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import FullTimer
from nursesched.domain.roster import PoolResult, Roster
from nursesched.domain.solution import Solution
from tests.builders import CYCLE, nurse, pool, schedule, whole_days

FINGERPRINT = "5e" * 32


def roster(case, *slots, proven=False, bound=None, cut_short=False, **fields):
    given = schedule(*slots)
    solution = Solution(given, proven, case.preference(given) if proven else bound, proven, cut_short, 1.234)
    return Roster(case, solution, SolveOptions(), FINGERPRINT, **fields)


def result(case, *slots, error="", documents=True, **fields):
    return PoolResult(case.key, roster(case, *slots, **fields), error, documents)


def full_timer(name, slots, leave=()):
    worked = frozenset(slot for slot in slots if CYCLE.day_of(slot) not in leave)
    return FullTimer(name, name, frozenset(slots), worked, whole_days(leave))


def rotating(names, **fields):
    """A roster in which everybody works what they offered, and no more is needed."""
    slots = [range(i % 10, len(CYCLE.slots), 10) for i in range(len(names))]
    nurses = [nurse(name, own, employee_id=f"E{i}") for i, (name, own) in enumerate(zip(names, slots, strict=True))]
    return roster(pool(nurses, {t: sum(t in own for own in slots) for t in CYCLE.slots}, **fields), *slots)


@cache
def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def text(pdf):
    return " ".join(pages(pdf))


@cache
def words(pdf, page):
    """Each word of a page with its box, as Poppler finds them: text, left, top, right, bottom."""
    command = ["pdftotext", "-bbox", "-f", str(page), "-l", str(page), "-", "-"]
    tree = ElementTree.fromstring(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout)
    sides = ("xMin", "yMin", "xMax", "yMax")
    return [(word.text, *(float(word.get(side)) for side in sides)) for word in tree.findall(".//{*}word")]


def cells(pdf, page, label, columns, nth=0):
    """The words level with the nth `label`, by the column whose centre they stand on. `columns` are those centres."""
    found = words(pdf, page)
    level = sorted((top + bottom) / 2 for word, _, top, _, bottom in found if word == label)[nth]
    return {
        column: word
        for word, left, top, right, bottom in found
        for column, centre in enumerate(columns)
        if abs((top + bottom) / 2 - level) < 2 and abs((left + right) / 2 - centre) < 1.5
    }


def centres(pdf, page, headings):
    """Of these words, in the line that holds most of them."""
    found = [word for word in words(pdf, page) if word[0] in headings]
    lines = [[word for word in found if abs(word[2] - top) < 1] for top in sorted({word[2] for word in found})]
    return sorted((left + right) / 2 for _, left, _, right, _ in max(lines, key=len))


class Page(HTMLParser):
    """An HTML page's words, tags and links."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self._pieces = [], [], []
        self.feed(html)
        self.text = " ".join("".join(self._pieces).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("href", "src")]
        self._pieces.append(" " * (tag in ("dd", "dt", "td", "li", "p")))

    def handle_data(self, data):
        if self.tags[-1:] != ["style"]:
            self._pieces.append(data)
