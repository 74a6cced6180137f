"""The record of offers."""

from nursesched.domain.journal import Entry
from nursesched.reports.pdf.journal_log import journal_log_pdf
from tests.builders import MIXED
from tests.reports.reading import text
from tests.reports.scenes import AT, EAST

CALL = {"shift": "night", "call_list": ("1", "2")}


def entry(number, kind, who, what, **fields):
    return Entry(kind, "Home", EAST, who, who, MIXED.start, what=what, by="M. Okafor", at=AT, entry=number, **fields)


ENTRIES = [
    entry(1, "absence", "3", "Cy is away.", reason="Influenza"),
    entry(2, "offer", "1", "Ana declined.", outcome="declined", **CALL),
    entry(3, "undo", "3", "Cy is back.", undoes=1, reason="Fever gone"),
    entry(4, "offer", "2", "Bo accepted.", outcome="accepted", reason="<b>Storm</b>", waived=("Rest.",), **CALL),
    entry(5, "shift", "2", "Bo worked.", late=True),
]


def log(entries):
    return text(journal_log_pdf("<i>East</i>", entries, {"1": "Ana", "2": "Bo"}, "America/Toronto"))


def test_a_shifts_offers_stand_together_with_the_call_list_as_it_stood():
    printed = log(ENTRIES)
    in_order = [
        "<i>East</i> 5 entries, with 2 offers and 1 waiver.",
        "1 Absence · Fri 5 Feb 2027 05:41 · recorded by M. Okafor · Undone by entry 3",
        "Offers of Wed 3 Feb 2027 night",
        "Place 1 on the call list, which stood: 1. Ana (1); 2. Bo (2).",
        "Reason: <b>Storm</b> Waived: Rest. Place 2 on the call list, which stood as in entry 2.",
        "Undoes entry 1",
        "Recorded late",
    ]
    places = [printed.index(words) for words in in_order]
    assert places == sorted(places)


def test_it_never_says_why_somebody_was_away():
    assert "Influenza" not in log(ENTRIES) and "Fever" not in log(ENTRIES) + log(ENTRIES[1:])


def test_an_empty_journal_says_so():
    assert "0 entries" in log([])
