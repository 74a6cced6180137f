"""Applies a table's suite: what fails becomes a finding, and what passes stays."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding
from nursesched.domain.text import counted, listed
from nursesched.ingest.table_part import UNDER
from nursesched.ingest.values.words import OFF
from nursesched.validation.engine import failures
from nursesched.validation.frames import Records
from nursesched.validation.references import References
from nursesched.validation.spans import clashes
from nursesched.validation.suites import KEYS, suite
from nursesched.workspace.agreement_settings import RuleSettings


def judge(records: Records, references: References, cycle: Cycle, rules: RuleSettings) -> list[Finding]:
    """Leaves only the rows that pass in `records.frame`."""
    records.frame = frame = _prepared(records, references, cycle)
    failed = failures(records.table.name, frame, suite(records, cycle, rules))
    # What else is wrong with a row does not matter once it is left out as another department's or cycle's.
    moot = {index for rule, rows in failed if rule.severity == "warning" for index in rows}
    findings = []
    for rule, rows in failed:
        faulty = frame.loc[rows if rule.severity == "warning" else [index for index in rows if index not in moot]]
        for row in (faulty.drop_duplicates(rule.once_per) if rule.once_per else faulty).itertuples():
            findings.append(references.finding(records, row, rule.severity, *rule.explain(row)))
    records.frame = frame.drop(list({index for _, rows in failed for index in rows}))
    return _once_per_mistake(findings)


def _once_per_mistake(findings: list[Finding]) -> list[Finding]:
    """An unknown code, or a wrong heading, is one mistake however many cells of a file it spoils."""
    groups: dict[object, list[Finding]] = {}
    for number, finding in enumerate(findings):
        shared = finding.kind.startswith(("unreadable-", "rotation-"))
        what = "" if finding.kind == "rotation-weekday" else finding.problem.partition(UNDER)[0]
        groups.setdefault((finding.kind, finding.file, what) if shared else number, []).append(finding)
    return [
        replace(
            first,
            problem=first.problem + f" The same goes for {counted(len(others), 'more cell')}." * bool(others),
            pools=tuple(sorted({pool for finding in (first, *others) for pool in finding.pools})),
        )
        for first, *others in groups.values()
    ]


def _prepared(records: Records, references: References, cycle: Cycle) -> pd.DataFrame:
    """Without days off and repeats, and with the columns that the suite compares."""
    frame, table = records.frame, records.table
    names = [column.name for column in table.columns]
    if table.name == "rotations":
        frame = frame[frame["shift"] != OFF]
    elif table.name == "demand":
        in_grid = frame["part"].map(lambda number: bool(records.parts[number].axes)).astype(bool)
        blank = [not records.cell(row, "required") for row in frame.itertuples()]
        frame = frame[~(in_grid & pd.Series(blank, frame.index, bool))]
        frame = frame.assign(date_weekday=frame["date"].dt.day_name())
        frame["weekday"] = frame["weekday"].mask(frame["weekday"] == frame["date_weekday"])
    # A promise given twice is one pin, whatever its reasons.
    compared = [name for name in names if name != "reason"]
    frame = frame[_doubted(frame, names) | ~frame.duplicated([*compared, *(f"{name}_doubted" for name in compared)])]
    if "date" in names:
        frame["cycle_day"] = (frame["date"] - pd.Timestamp(cycle.start)).dt.days
    if table.name == "staff":
        frame["key"] = clashes(frame, cycle)
    elif key := KEYS.get(table.name):
        frame["key"] = frame.groupby(key, dropna=False, sort=False).ngroup().mask(_doubted(frame, key))
    return references.joined(frame) if "employee_id" in names and table.name != "staff" else frame


def _doubted(frame: pd.DataFrame, names: list[str]) -> pd.Series:
    return frame[[f"{name}_doubted" for name in names]].any(axis="columns")


def drop_incomplete_charts(records: Records, sizes: pd.DataFrame, references: References) -> Iterator[Finding]:
    """A size that the tiers file lists needs every rank. `sizes` is the frame before it was judged."""
    for size, listed_rows in sizes.groupby("pool_size"):
        passed = records.frame[records.frame["pool_size"] == size]
        if len(passed) == size:
            continue
        records.frame = records.frame.drop(passed.index)
        if len(passed) and (lacking := sorted(set(range(1, int(size) + 1)) - set(listed_rows["rank"]))):
            row = next(listed_rows.itertuples())
            problem = f"The chart for a pool of {size:.0f} has no tier for rank {listed(map(str, lacking))}."
            remedy = "Add a row for every rank, or delete this size to use the assumed chart."
            yield references.finding(records, row, "error", "incomplete-chart", problem, remedy)
