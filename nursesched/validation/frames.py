"""A table's parts as one typed frame, whose rows can be traced back to their cells."""

from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from nursesched.ingest.columns import Column, Table
from nursesched.ingest.table_part import Doubt, Part, Value

_DTYPES = {"integer": "float64", "decimal": "float64", "date": "datetime64[us]"}


@dataclass
class Records:
    """A cell without a single reading is null in `frame`, and true in its column `NAME_doubted`.

    The frame's index is the record's place among all parts, and is kept through every filter.
    """

    table: Table
    parts: list[Part]
    frame: pd.DataFrame

    def part(self, row: Any) -> Part:
        return self.parts[row.part]

    def cell(self, row: Any, column: str) -> str:
        return self.part(row).cells[column][row.offset]

    def value(self, row: Any, column: str) -> Value:
        return self.part(row).values[column][row.offset]

    def is_given(self, column: str) -> bool:
        return bool((self.frame[column].notna() | self.frame[f"{column}_doubted"]).any())

    def located(self, row: Any, column: str, doubt: Doubt) -> Doubt:
        return self.part(row).located(row.offset, doubt) if column == self.table.spread else doubt


def to_records(table: Table, parts: list[Part]) -> Records:
    sizes = [len(part.rows) for part in parts]
    owner = np.repeat(np.arange(len(parts)), sizes)
    starts = np.cumsum([0, *sizes])
    columns = {
        "part": owner,
        "offset": np.arange(len(owner)) - starts[owner],
        "row": np.fromiter(chain.from_iterable(part.rows for part in parts), "int64"),
    }
    for name, column in table.readable.items():
        values = np.fromiter(chain.from_iterable(part.values[name] for part in parts), object, len(owner))
        # Each distinct value is converted once: a city has a hundred thousand cells, and 42 dates.
        codes, distinct = pd.factorize(values)
        distinct = [*distinct, None]  # factorize numbers None as -1
        columns[name] = _typed(distinct, column).take(codes)
        columns[f"{name}_doubted"] = np.array([isinstance(value, Doubt) for value in distinct])[codes]
    return Records(table, parts, pd.DataFrame(columns, copy=False))


def _typed(values: list[Value], column: Column) -> Any:
    plain = [None if isinstance(value, Doubt) else str(value) if isinstance(value, str) else value for value in values]
    return pd.Series(plain, dtype=_DTYPES.get(column.kind, "str")).array


def finished(records: Records) -> pd.DataFrame:
    """Where each row came from, and the table's own columns."""
    frame = records.frame
    columns = {
        place: pd.array([getattr(part, place) for part in records.parts], "str").take(frame["part"].to_numpy())
        for place in ("file", "sheet")
    }
    columns["row"] = frame["row"].array
    for column in records.table.columns:
        values = frame[column.name]
        if column.kind == "integer":
            values = values.astype("int64" if column.required else "Int64")
        elif column.kind == "time":
            values = values.astype(object).where(values.notna(), None)
        elif column.kind == "text":
            values = values.fillna("")
        columns[column.name] = values.reset_index(drop=True)
    return pd.DataFrame(columns)
