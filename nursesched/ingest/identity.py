"""Matches IDs to employees, also after Excel has turned them into numbers."""

import re
from collections.abc import Collection, Iterable

from nursesched.domain.text import listed
from nursesched.ingest.files.sheet import Numeric, quoted
from nursesched.ingest.table_part import Doubt
from nursesched.ingest.values.words import plain

# Not exponents: 1.23457E+11 has lost its last digits.
_AS_NUMBER = re.compile(r"(\d+|\d{1,3}([, ]\d{3})+)([.,]0{1,2})?", re.ASCII)


def bare(employee_id: str) -> str:
    """What is left of an ID once a spreadsheet or a typist has had it."""
    spelled = plain(employee_id).removeprefix("'")
    number = _AS_NUMBER.fullmatch(spelled)
    return re.sub(r"\D", "", number[1]).lstrip("0") or "0" if number else spelled


class Directory:
    def __init__(self, employee_ids: Iterable[str]) -> None:
        self._by_bare: dict[str, list[str]] = {}
        for employee_id in sorted(set(employee_ids)):
            self._by_bare.setdefault(bare(employee_id), []).append(employee_id)

    def fitting(self, text: str) -> list[str]:
        return self._by_bare.get(bare(text), [])

    @property
    def alike(self) -> frozenset[str]:
        """The IDs that a spreadsheet could not tell from another."""
        return frozenset(str(one) for ids in self._by_bare.values() if ids[1:] for one in ids)

    def match(self, texts: Collection[str]) -> dict[str, str | Doubt | None]:
        """For the IDs of one sheet. None where nobody fits."""
        fitting = {text: self.fitting(text) for text in texts}
        mangled = any(fits and text not in fits for text, fits in fitting.items())
        found: dict[str, str | Doubt | None] = {}
        for text, fits in fitting.items():
            # With both 104 and 00104 on the staff, 104 is exact only where this sheet has kept its zeros.
            if text in fits and (text.startswith("0") or not (mangled or isinstance(text, Numeric))):
                found[text] = str(text)
            elif len(fits) > 1:
                problem = f"The employee_id {quoted(text)} fits {listed(fits)}."
                found[text] = Doubt("two-employees", problem, "Format the column as text, and type each ID in full.")
            else:
                found[text] = fits[0] if fits else None
        return found
