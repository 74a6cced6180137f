"""A record's status, from all that speak of it: any number of columns, the sheet's name, and a caption."""

from collections.abc import Iterator
from typing import NamedTuple

from nursesched.domain.finding import Finding
from nursesched.domain.text import counted
from nursesched.ingest.files.sheet import Sheet, quoted
from nursesched.ingest.layout.by_content import OMITTED
from nursesched.ingest.layout.sections import Section
from nursesched.ingest.lexicon import Lexicon
from nursesched.ingest.table_part import Doubt, Part, Record, Value, records_of
from nursesched.ingest.values.cell_values import not_understood

_STANDINGS = (OMITTED, "left", "away", "active")  # the first that is said holds


class _Said(NamedTuple):
    word: str | None
    text: str
    heading: str | None  # None for a caption
    second: bool = False  # not in the column that is headed as the status

    def __str__(self) -> str:
        if self.heading is None:
            return f"the name or caption above the rows says {quoted(self.text)}"
        return f"the column {quoted(self.heading)} " + (f"says {quoted(self.text)}" if self.text else "is blank")


def settle_statuses(sheet: Sheet, sections: list[Section], parts: list[Part], lexicon: Lexicon) -> Iterator[Finding]:
    """Sets `status`, and adds `standing`: whether the person is there at all, with the reason as its cell."""
    overruled: dict[str, list[Record]] = {}
    for section, part in zip(sections, parts, strict=True):
        standings: list[_Said | None] = []
        for record in records_of([part]):
            said = _all_said(sheet, section, record.row - 1, lexicon)
            standings.append(next((one for word in _STANDINGS for one in said if one.word == word), None))
            status, decisive, remark = _status([one for one in said if one.word not in _STANDINGS], lexicon)
            part.values["status"][record.offset], part.cells["status"][record.offset] = status, decisive
            if remark:
                overruled.setdefault(remark, []).append(record)
        part.values["standing"] = [one.word if one else None for one in standings]
        part.cells["standing"] = [str(one or "") for one in standings]
    for remark, records in overruled.items():
        problem = f"In {counted(len(records), 'row')}, {remark}."
        yield records[0].finding("overruled-status", problem, "Correct whichever is out of date.")


def _all_said(sheet: Sheet, section: Section, index: int, lexicon: Lexicon) -> list[_Said]:
    header, said = section.header, []
    first = min(header.columns.get("status", ()), default=next(iter(header.statuses), None))
    if caption := section.labels.get("status"):
        said.append(_Said(lexicon.word("status", caption), caption, None, second=True))
    for place, meanings in header.statuses.items():
        text = sheet.cell(index, place)
        if text or (meanings.get(text) and not said):
            said.append(_Said(meanings[text], text, header.headings[place], place != first))
    return said


def _status(said: list[_Said], lexicon: Lexicon) -> tuple[Value, str, str]:
    """The value, the text that gave it, and what the clerk should know of that."""
    column = lexicon.columns["status"]
    if unknown := next((one for one in said if one.word is None), None):
        return not_understood(column, unknown.text), unknown.text, ""
    if not (told := [one for one in said if one.word]):
        text = said[0].text if said else ""
        blank = Doubt("blank-status", "No column gives the status.", f"Enter {column.expects}.")
        return (not_understood(column, text) if text else blank) if column.required else None, text, ""
    # Whatever withholds leave, or regular shifts, is the exception, and so the more deliberate entry.
    first = told[0]
    chosen = next((one for one in told if one.word not in ("approved", "FT", "PT")), first)
    rival = next((one for one in told if one.word != chosen.word and one.word in ("approved", "FT", "PT")), None)
    if rival and (chosen.word in ("FT", "PT") or (chosen is first and chosen.word == "pending")):
        problem = f"The status is in doubt: {chosen}, but {rival}."
        return Doubt("two-statuses", problem, "Correct whichever is out of date."), chosen.text, ""
    if rival or not chosen.text or (chosen.second and not column.required and chosen.word != "approved"):
        return chosen.word, chosen.text, f"{chosen}, so the status is {chosen.word}" + f", though {rival}" * bool(rival)
    return chosen.word, chosen.text, ""
