"""The tables once their suites have judged them, as the warnings look at them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding, Severity
from nursesched.domain.pool import PoolKey
from nursesched.validation.frames import Records
from nursesched.validation.references import References
from nursesched.validation.spans import employed


@dataclass
class Checked:
    records: dict[str, Records]
    references: References
    cycle: Cycle
    failed: set[PoolKey]

    def __getitem__(self, table: str) -> pd.DataFrame:
        return self.records[table].frame

    @cached_property
    def employed(self) -> pd.DataFrame:
        return employed(self["staff"], self.cycle)

    def at(self, table: str, row: Any, kind: str, problem: str, remedy: str, level: Severity = "warning") -> Finding:
        return self.references.finding(self.records[table], row, level, kind, problem, remedy)

    def news(self, *findings: Finding) -> list[Finding]:
        """A pool that has failed lacks some of its rows, so what is missing from it is no news."""
        return [finding for finding in findings if self.failed.isdisjoint(finding.pools)]
