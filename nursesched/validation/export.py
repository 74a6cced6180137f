"""The checked tables as clean CSV files, which read back the same."""

import csv
from pathlib import Path

import pandas as pd

from nursesched.domain.errors import Refused
from nursesched.domain.text import csv_text
from nursesched.ingest.columns import Column
from nursesched.ingest.tables import INPUTS
from nursesched.ingest.values.words import WEEKDAY_NAMES


def export_tables(tables: dict[str, pd.DataFrame], folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, table in INPUTS.items():
            cells = pd.DataFrame({column.name: _cells(tables[name][column.name], column) for column in table.columns})
            cells.to_csv(folder / f"{name}.csv", index=False, encoding="utf-8", lineterminator="\n")
        _export_blank_forms(tables, folder / "preferences" / "blank_forms.csv")
    except OSError as error:
        raise Refused(f"Cannot export to {folder}: {error.strerror}. Name a folder that you can write to.") from None


def _export_blank_forms(tables: dict[str, pd.DataFrame], path: Path) -> None:
    """They have no row in preferences.csv, and would read back as missing, which carries old availability."""
    path.unlink(missing_ok=True)
    if blank := sorted(set(tables["forms"]["employee_id"]) - set(tables["preferences"]["employee_id"])):
        path.parent.mkdir(exist_ok=True)
        with path.open("w", encoding="utf-8", newline="") as file:
            for employee_id in blank:
                csv.writer(file).writerows([[f"employee_id: {employee_id}"], ["date", "shift", "score"]])


def _cells(values: pd.Series, column: Column) -> pd.Series:
    if column.name == "weekday":
        return values.map(dict(enumerate(WEEKDAY_NAMES)))
    if column.name == "other_units":
        return values.map({True: "yes", False: ""})
    if column.kind == "date":
        return values.dt.strftime("%Y-%m-%d")
    if column.kind == "decimal":
        return values.map(_decimal, na_action="ignore")
    return values.map(csv_text) if column.kind == "text" else values


def _decimal(number: float) -> str:
    """With exactly three decimals, 1.234 could be read as 1234, so it gets a fourth."""
    text = f"{number:.15g}"
    return f"{text}0" if text[-4:-3] == "." else text
