"""A table's headings and words, with those that the settings and the cycle's shifts add."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches
from functools import cached_property

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding
from nursesched.domain.text import listed
from nursesched.ingest.columns import Column, Table
from nursesched.ingest.files.sheet import quoted, tidy
from nursesched.ingest.tables import ASSIGNMENTS, INPUTS
from nursesched.ingest.values.words import designation_words, fold, fold_name, shift_words
from nursesched.workspace.settings import InputSettings

# Where two headings name one column, the lower rank has it.
MAPPED, EXACT, USUAL, WEAK = range(4)
IGNORED = ""  # a heading or a code that is mapped to this is not read
_ASKS_FOR_ID = re.compile(r"(whatis|(please)?(enter|type))?(your)?(employee|staff)(id|number)(\W|eg|\d|asonyour|$)")


class Lexicon:
    def __init__(self, table: Table, settings: InputSettings, cycle: Cycle, designations: Collection[str]) -> None:
        self.table, self.cycle, self._settings, self._designations = table, cycle, settings, designations
        self.columns = table.readable
        for name, words in (("shift", shift_words(cycle.shifts)), ("designation", designation_words(designations))):
            if column := self.columns.get(name):
                expects = " or ".join(listed(dict.fromkeys(words.values())).rsplit(" and ", 1))
                self.columns[name] = replace(column, vocabulary=column.vocabulary | words, expects=expects)
        self.date_order = settings.date_order
        self._headings: dict[str, tuple[str, int]] = {}
        for rank in (WEAK, USUAL, EXACT):
            for name, column in self.columns.items():
                headings = {WEAK: column.weak_headings, USUAL: column.headings, EXACT: name}[rank]
                self._headings |= {fold(heading): (name, rank) for heading in headings.split(",") if heading}
        self._headings |= {fold(own): (ours, MAPPED) for own, ours in settings.columns.get(table.name, {}).items()}
        # Staff and leave both have a status, so a code applies only where its meaning is one of the column's words.
        self._codes = {
            name: {
                fold_name(tidy(own)): tidy(str(ours))
                for own, ours in settings.codes.get(name, {}).items()
                if _fits(column, str(ours))
            }
            for name, column in self.columns.items()
        }

    @cached_property
    def without_codes(self) -> "Lexicon":
        return Lexicon(self.table, self._settings.model_copy(update={"codes": {}}), self.cycle, self._designations)

    def column_of(self, heading: str) -> tuple[str, int] | None:
        folded = fold(heading)
        if found := self._headings.get(folded) if folded else None:
            return found
        return ("employee_id", USUAL) if "employee_id" in self.columns and _ASKS_FOR_ID.match(folded) else None

    def decoded(self, column: str, text: str) -> str:
        """The text, or what the settings say that it stands for."""
        codes = self._codes[column]
        return codes.get(fold_name(text), text) if codes else text

    def word(self, column: str, text: str) -> str | None:
        return self.columns[column].vocabulary.get(fold(self.decoded(column, text)))

    def passes_over(self, column: str, text: str) -> bool:
        """Whether the settings map the text to nothing."""
        return self._codes[column].get(fold_name(text)) == IGNORED


def _fits(column: Column, word: str) -> bool:
    return column.kind != "word" or word == IGNORED or fold(word) in column.vocabulary


def did_you_mean(text: str, choices: Iterable[str], cutoff: float = 0.6) -> str:
    """A question to put before a remedy, or nothing."""
    by_fold = {fold(choice): choice for choice in sorted(choices)}
    near = get_close_matches(fold(text), by_fold, 1, cutoff)
    return f"Is {quoted(by_fold[near[0]])} meant? " if near else ""


def check_mappings(settings: InputSettings, cycle: Cycle, designations: Collection[str]) -> Iterator[Finding]:
    """A mapping that names nothing would be passed over, and its column or code misread."""

    def unknown(setting: str, value: str, choices: Iterable[str]) -> Finding:
        choices = sorted(set(choices))
        problem = f"[input] {setting} names {quoted(value)}, which does not exist."
        remedy = f"{did_you_mean(value, choices)}The choices are {listed(choices)}."
        return Finding("fatal", "setting", problem, remedy, "nursesched.toml")

    tables = INPUTS | {ASSIGNMENTS.name: ASSIGNMENTS}
    for name, headings in settings.columns.items():
        if name not in tables:
            yield unknown("columns", name, tables)
            continue
        known = tables[name].readable
        yield from (unknown(f"columns.{name}", c, known) for c in headings.values() if c not in (*known, IGNORED))
    lexicons = [Lexicon(table, settings, cycle, designations) for table in tables.values()]
    columns = [lexicon.columns[column.name] for lexicon in lexicons for column in lexicon.table.columns]
    for name, codes in settings.codes.items():
        if not (named := [column for column in columns if column.name == name]):
            yield unknown("codes", name, (column.name for column in columns))
            continue
        for ours in map(str, codes.values()):
            if not any(_fits(column, ours) for column in named):
                yield unknown(f"codes.{name}", ours, (w for column in named for w in column.vocabulary.values() if w))
