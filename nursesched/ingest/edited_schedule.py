"""Reads back a schedule that a manager edited: assignments.csv or a schedule.xlsx."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from pathlib import Path
from typing import NamedTuple

from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.finding import Finding
from nursesched.domain.pool import DESIGNATIONS, PoolKey
from nursesched.domain.text import counted
from nursesched.ingest.columns import POOL_COLUMNS
from nursesched.ingest.files.sheet import quoted
from nursesched.ingest.identity import Directory, bare
from nursesched.ingest.lexicon import Lexicon, did_you_mean
from nursesched.ingest.reader import read_file
from nursesched.ingest.table_part import Doubt, Part, Value
from nursesched.ingest.tables import ASSIGNMENTS
from nursesched.ingest.values.date_order import outside_cycle
from nursesched.ingest.values.words import OFF, fold, fold_name
from nursesched.ingest.workbook_labels import ISSUED_SHEET
from nursesched.workspace.settings import InputSettings

_MOST_LISTED = 30
_FROM_THE_DRAFT = "Edit the file of this cycle's latest draft, or name the file's own cycle with --cycle."


class _Line(NamedTuple):
    """One employee's shifts in one pool, as a sheet has them."""

    part: Part
    offset: int  # of their first record
    slots: dict[int, int]  # slot -> the row that lists it

    @property
    def name(self) -> str:
        return self.part.cells["name"][self.offset]


_Lines = dict[tuple[PoolKey, str], _Line]


def read_edited(
    path: Path,
    cycle: Cycle,
    members: Mapping[PoolKey, Collection[str]],
    settings: InputSettings,
    outsiders: Mapping[PoolKey, Iterable[str]] | None = None,
) -> dict[PoolKey, dict[str, frozenset[int]]]:
    """The slots of every part-timer of each pool that the file covers. Raises Refused.

    `outsiders` may cover a pool's shifts. Only those of them whom the file lists are in its result.
    """
    allowed = {pool: {*own, *(outsiders or {}).get(pool, ())} for pool, own in members.items()}
    designations = sorted({*DESIGNATIONS, *(pool.designation for pool in members)})
    # We wrote this file, so a legacy system's codes do not apply: its E may stand for early.
    # Nor need its date order be Excel's, so the setting is used only where the file leaves the order open.
    for order in dict.fromkeys(("infer", settings.date_order)):
        lexicon = Lexicon(ASSIGNMENTS, settings.model_copy(update={"date_order": order}), cycle, designations)
        reading = read_file(path, path.name, lexicon.without_codes)
        if not any(isinstance(day, Doubt) for part in reading.parts for day in set(part.values["date"])):
            break
    edit = _Edit(cycle, allowed, [finding for finding in reading.findings if finding.is_error])
    issued = edit.lines([part for part in reading.parts if part.sheet == ISSUED_SHEET], {})
    visible = [part for part in reading.parts if part.sheet != ISSUED_SHEET]
    lines = edit.lines(visible, issued)
    edit.check_dates([part for part in visible if part.axes])
    edit.check_people(lines, issued)
    covered = {pool for pool, _ in (*issued, *lines)} | {pool for part in visible for pool in edit.labelled(part)}
    if not covered and not edit.findings:
        edit.findings.append(Finding("error", "empty", "The file lists no shifts.", _FROM_THE_DRAFT, path.name))
    if findings := sorted(dict.fromkeys(edit.findings), key=lambda finding: (finding.sheet, finding.row or 0)):
        more = [f"... and {counted(len(findings) - _MOST_LISTED, 'more problem')}."] * (len(findings) > _MOST_LISTED)
        raise Refused("\n".join([*map(str, findings[:_MOST_LISTED]), *more]))
    edited = {pool: dict.fromkeys(members[pool], frozenset[int]()) for pool in sorted(covered)}
    for (pool, who), line in lines.items():
        if who in allowed[pool]:
            # Somebody who is full-time for part of the cycle has a row of those shifts too.
            rotation = issued[pool, who].slots if (pool, who) in issued else ()
            edited[pool][who] = frozenset(line.slots).difference(rotation)
    return edited


def _parts(path: Path, cycle: Cycle, settings: InputSettings) -> list[Part]:
    return read_file(path, path.name, Lexicon(ASSIGNMENTS, settings, cycle, DESIGNATIONS).without_codes).parts


def is_grid(path: Path, cycle: Cycle, settings: InputSettings) -> bool:
    """A grid shows its visitors only for information, and they are not read."""
    return any(part.axes for part in _parts(path, cycle, settings))


def listed_dates(path: Path, cycle: Cycle, settings: InputSettings) -> list[date]:
    """In order, whichever cycle they belong to."""
    return sorted(
        {day for part in _parts(path, cycle, settings) for day in part.values["date"] if isinstance(day, date)}
    )


class _Edit:
    def __init__(self, cycle: Cycle, members: Mapping[PoolKey, Collection[str]], findings: list[Finding]) -> None:
        self.cycle, self.members, self.findings = cycle, members, findings
        self._pools: dict[tuple[Value, ...], PoolKey | Doubt] = {pool: pool for pool in members}

    def refuse(self, part: Part, row: int | None, doubt: Doubt) -> None:
        self.findings.append(Finding("error", *doubt, part.file, part.sheet, row))

    def labelled(self, part: Part) -> Iterator[PoolKey]:
        """The pool named above a grid, which it covers even with no rows."""
        if part.labels.keys() >= set(POOL_COLUMNS) and not part.rows:
            pool = self._pool(tuple(part.labels[column] for column in POOL_COLUMNS))
            if isinstance(pool, Doubt):
                self.refuse(part, None, pool)
            else:
                yield pool

    def _pool(self, names: tuple[Value, ...]) -> PoolKey | Doubt:
        if names not in self._pools:
            given = [fold_name(bare(str(name))) for name in names]  # Excel turns unit 01 into 1.
            fits = [pool for pool in self.members if [fold_name(bare(name)) for name in pool] == given]
            spelled = "/".join(map(str, names))
            remedy = f"{did_you_mean(spelled, map(str, self.members))}Spell it as the draft does."
            unknown = Doubt("unknown-pool", f"{quoted(spelled)} is not one of this cycle's pools.", remedy)
            doubts = (name for name in names if isinstance(name, Doubt))
            self._pools[names] = fits[0] if len(fits) == 1 else next(doubts, unknown)
        return self._pools[names]

    def lines(self, parts: list[Part], issued: _Lines) -> _Lines:
        lines: _Lines = {}
        slots = {(self.cycle.date_of(slot), self.cycle.shift_of(slot).name): slot for slot in self.cycle.slots}
        for part in parts:
            values = part.values
            pools = list(map(self._pool, zip(*(values[column] for column in POOL_COLUMNS), strict=True)))
            people = self._people(set(zip(pools, values["employee_id"], strict=True)), issued)
            records = zip(part.rows, pools, values["employee_id"], values["date"], values["shift"], strict=True)
            for offset, (row, pool, employee_id, day, shift) in enumerate(records):
                who = people[pool, employee_id]
                if isinstance(who, Doubt):
                    # A spare row of a grid, with no ID and no shifts, loses nothing.
                    if shift != OFF or isinstance(pool, Doubt):
                        self.refuse(part, row, who)
                    continue
                own = (lines.get(who) or lines.setdefault(who, _Line(part, offset, {}))).slots
                slot = slots.get((day, shift)) if isinstance(day, date) and isinstance(shift, str) else None
                if slot in own:
                    problem = (
                        f"Employee {who[1]} is listed twice for {self.cycle.spell(slot)}, first in row {own[slot]}."
                    )
                    self.refuse(part, row, Doubt("twice", problem, "Delete one of the two."))
                elif slot is not None:
                    own[slot] = row
                elif isinstance(shift, Doubt):
                    self.refuse(part, row, part.located(offset, shift))
                elif not part.axes and (doubt := self._date_doubt(day)):
                    self.refuse(part, row, doubt)
        return lines

    def _people(
        self, named: set[tuple[PoolKey | Doubt, Value]], issued: _Lines
    ) -> dict[tuple[PoolKey | Doubt, Value], tuple[PoolKey, str] | Doubt]:
        """Those who are no part-timers are kept as written, for `check_people`."""
        people: dict[tuple[PoolKey | Doubt, Value], tuple[PoolKey, str] | Doubt] = {}
        by_pool: dict[PoolKey, list[str]] = {}
        for pool, text in named:
            if isinstance(pool, Doubt):
                people[pool, text] = pool
            elif isinstance(text, Doubt):
                people[pool, text] = text
            elif isinstance(text, str):
                by_pool.setdefault(pool, []).append(text)
        for pool, texts in by_pool.items():
            directory = Directory([*self.members[pool], *(who for own, who in issued if own == pool)])
            for text, found in directory.match(texts).items():
                people[pool, text] = found if isinstance(found, Doubt) else (pool, found or text)
        return people

    def _date_doubt(self, day: Value) -> Doubt | None:
        if isinstance(day, date) and not self.cycle.holds(day):
            return outside_cycle(day, self.cycle, _FROM_THE_DRAFT)
        return day if isinstance(day, Doubt) else None

    def check_dates(self, grids: list[Part]) -> None:
        """Of a grid's headings. A deleted column would otherwise take everybody's shifts of that day."""
        for part in grids:
            for doubt in filter(None, map(self._date_doubt, dict.fromkeys(part.values["date"]))):
                self.refuse(part, None, doubt)
        days = {day for part in grids for day in part.values["date"]}
        if days and not self.findings and (lacking := [day for day in self.cycle.dates if day not in days]):
            problem = f"There is no column for {counted(len(lacking), 'day')}, starting with {lacking[0]}."
            self.refuse(grids[0], None, Doubt("missing-day", problem, "Keep every day's column, even an empty one."))

    def check_people(self, lines: _Lines, issued: _Lines) -> None:
        """Only part-timers' shifts are taken from the file, so any other change must not pass for accepted."""
        unreadable = bool(self.findings)  # A row would then differ only because some of it was not read.
        for pool, who in dict.fromkeys([*lines, *issued]):
            line, was = lines.get((pool, who)), issued.get((pool, who))
            part = (line or next(iter(lines.values()), None) or issued[pool, who]).part
            row = line.part.rows[line.offset] if line else None
            now, before = (set(one.slots if one else ()) for one in (line, was))
            changed = sorted(before - now if who in self.members[pool] else before ^ now)
            if line and was and line.name and fold(line.name) != fold(was.name):
                problem = f"The row of employee {who}, {was.name}, now has the name {quoted(line.name)}."
                remedy = "Put the name back, and move shifts by typing them in the other person's row."
            elif not changed or (was and unreadable):
                continue
            elif was:
                row = row and line and line.slots.get(changed[0], row)
                problem = (
                    f"{was.name} ({who}) is no part-timer, but {self.cycle.spell(changed[0])} differs in their row."
                )
                remedy = "Put the row back as it was. A full-timer's shifts change by `nursesched record`."
            else:
                problem = (
                    f"The employee_id {quoted(who)} is not one of the part-timers of {pool}, and may not cover there."
                )
                remedy = "Correct the ID or delete the rows. A new part-timer goes in the staff file first."
            self.refuse(part, row, Doubt("not-a-part-timer", problem, remedy))
