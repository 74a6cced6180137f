"""Random tables, saved in random ordinary ways, read back the same."""

import random
from datetime import date, timedelta

import pytest

from nursesched.workspace.headings import HEADINGS
from tests.builders import CYCLE
from tests.ingest.files import offers, read, values, write

SHIFTS = [shift.name for shift in CYCLE.shifts]
DATE_SPELLINGS = ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%Y/%m/%d", "%d-%b-%y", "%B %d, %Y", "%a %d %b %Y"]
WORDS = {"day": "Morning", "evening": "E", "night": "Nights", "FT": "Full-Time", "PT": "p/t", "RN": "R.N."}
SCORE_WORDS = ["Unavailable", "Least preferred", "Preferred", "Most preferred"]


def synthetic(table, rng):
    """The first row's date is after the 12th, which settles the order of day and month."""
    for number in range(12):
        day = CYCLE.dates[rng.randrange(42) if number else 17]
        who, shift = f"{number:05}", rng.choice(SHIFTS)
        name = rng.choice(["Noël Abara", "Li, Amélie", 'Jo "JJ" D\'Souza', "NA", "Muñoz; Bola"])
        pool = ("Lakeview", rng.choice(["2 East", "3"]), rng.choice(["RN", "RPN", "PSW"]))
        hired = day.replace(year=rng.randrange(1990, 2026))
        yield {
            "staff": (who, name, *pool, rng.choice(["FT", "PT"]), rng.randrange(40_000) + 0.5, hired, None, None, None),
            "demand": (*pool, shift, rng.randrange(9), None, day),
            "rotations": (who, rng.randrange(1, 43), shift),
            "leave": (who, day, day + timedelta(rng.randrange(9)), rng.choice(["approved", "denied"])),
            "preferences": (who, day, shift, rng.randrange(4)),
            "previous_shifts": (who, day - timedelta(28), shift),
            "pins": (who, day, shift, name),
            "tiers": (12, number + 1, rng.randrange(1, 5)),
        }[table]


def save(folder, table, rows, rng):
    suffix = rng.choice(["csv", "csv", "tsv", "txt", "xlsx", "xls"])
    native = suffix.startswith("x") and rng.random() < 0.7
    spelling, marks = rng.choice(DATE_SPELLINGS), rng.choice([",.", ".,", " ,"])

    def spell(cell):
        if isinstance(cell, str):
            return rng.choice([cell, f" {cell} ", WORDS.get(cell, cell)])
        if native or not isinstance(cell, date | float):
            return cell
        return f"{cell:{spelling}}" if isinstance(cell, date) else f"{cell:,}".translate(str.maketrans(",.", marks))

    margin = [""] * rng.randrange(2)
    rows = [margin + [spell(cell) for cell in row] for row in rows]
    rows = [["Export"], ["Printed", "2026-12-16"], []][rng.randrange(4) :] + rows + [[], ["Total"]][: rng.randrange(3)]
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    return write(folder / f"{table}.{suffix}", rows, separator=rng.choice(",;\t|"), encoding=encoding)


@pytest.mark.parametrize("table", HEADINGS)
def test_plain_tables(tmp_path, table):
    names = HEADINGS[table].split(",")
    for seed in range(15):
        rng = random.Random(f"{table} {seed}")
        rows, order = list(synthetic(table, rng)), rng.sample(range(len(names)), len(names))
        head = [rng.choice([f"{name} ", name.upper(), name.replace("_", " ").title()]) for name in names]
        saved = [[row[place] for place in order] for row in (head, *rows)]
        saved.insert(rng.randrange(2, 12), rng.choice([[], saved[0]]))
        assert values(read(save(tmp_path, table, saved, rng)), *names) == rows, seed


@pytest.mark.parametrize("seed", range(18))
def test_preference_grids_and_forms(tmp_path, seed):
    rng = random.Random(seed)
    scores = [rng.randrange(4) for _ in CYCLE.slots]
    cells = [rng.choice([score or None, score, SCORE_WORDS[score]]) for score in scores]
    slots = [(CYCLE.date_of(slot), CYCLE.shift_of(slot).name) for slot in CYCLE.slots]
    rows = [
        [["", *(day if shift == "day" else "" for day, shift in slots)], ["ID", *SHIFTS * 42], ["07", *cells]],
        [["Employee ID", *(f"{day:%a %d %b} [{shift}]" for day, shift in slots)], ["07", *cells]],
        [
            ["Employee ID", "07"],
            ["Date", *SHIFTS],
            *([d, *cells[3 * n : 3 * n + 3]] for n, d in enumerate(CYCLE.dates)),
        ],
    ][seed % 3]
    expected = {("07", slot): score for slot, score in enumerate(scores) if score}
    assert offers(read(save(tmp_path, "preferences", rows, rng))) == expected
