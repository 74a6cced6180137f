"""Gives each home, unit and employee one spelling across all files."""

from collections import Counter
from collections.abc import Iterable, Iterator

from nursesched.domain.finding import Finding
from nursesched.domain.text import listed
from nursesched.ingest.identity import Directory
from nursesched.ingest.table_part import Part, Value
from nursesched.ingest.values.words import fold_name


def unify_places(staff: list[Part], demand: list[Part]) -> None:
    """The staff file's commonest spelling wins, and ties go by the text, so the order of rows never matters."""
    for column, scope in (("home", None), ("unit", "home")):
        chosen: dict[tuple[Value, str], str] = {}
        for parts in (staff, demand):
            counts = Counter(pair for part in parts for pair in _scoped(part, column, scope))
            spellings = [
                (-n, text.isupper(), -len(text.rstrip(".")), text, at)
                for (at, text), n in counts.items()
                if isinstance(text, str)
            ]
            for *_, text, within in sorted(spellings, key=lambda spelling: spelling[:4]):
                chosen.setdefault((within, fold_name(text)), text)
            for part in parts:
                part.values[column] = [
                    chosen[within, fold_name(text)] if isinstance(text, str) else text
                    for within, text in _scoped(part, column, scope)
                ]


def _scoped(part: Part, column: str, scope: str | None) -> Iterator[tuple[Value, Value]]:
    return zip(part.values[scope] if scope else [None] * len(part.rows), part.values[column], strict=True)


def unify_ids(staff: list[Part], others: list[Part], known: Iterable[str]) -> Iterator[Finding]:
    """Respells the IDs of the other tables as the staff file has them or, without one, as they are known."""
    yield from _restore_zeros(staff, others)
    directory = Directory((ids := _ids(staff)) or known)
    for part in others:
        _respell(part, {text: found or text for text, found in directory.match(_ids([part])).items()})
    for employee_id in sorted(ids):
        if len(alike := directory.fitting(employee_id)) > 1 and employee_id == alike[0]:
            problem = f"The IDs {listed(alike)} differ only in leading zeros or case, so Excel may mix them up."
            remedy = "If they are one person, delete a row. Otherwise keep ID columns formatted as text."
            yield Finding("warning", "alike-ids", problem, remedy, staff[0].file)


def _restore_zeros(staff: list[Part], others: list[Part]) -> Iterator[Finding]:
    """Where the staff file lost its zeros, everybody must keep their ID of earlier cycles and postings."""
    numbers = {text for text in _ids(staff) if text.isdecimal()}
    if any(text.startswith("0") for text in numbers):
        return
    mentions = [text for part in others for text in _ids([part]) if text.lstrip("0") in numbers]
    widths = Counter(len(text) for text in mentions if text.startswith("0"))
    if len(widths) == 1:
        [(width, padded)] = widths.items()
        if padded > sum(len(text) < width for text in mentions):
            for part in staff:
                _respell(part, {text: text.zfill(width) for text in numbers})
            first = min(numbers, key=lambda text: (len(text), text))
            problem = f"The IDs lack the leading zeros of the other files, so {first} is read as {first.zfill(width)}."
            yield Finding("warning", "lost-zeros", problem, "Format the ID column as text.", staff[0].file)


def _ids(parts: list[Part]) -> set[str]:
    return {value for part in parts for value in set(part.values["employee_id"]) if isinstance(value, str)}


def _respell(part: Part, spellings: dict[str, Value]) -> None:
    values = part.values["employee_id"]
    part.values["employee_id"] = [spellings.get(value, value) if isinstance(value, str) else value for value in values]
