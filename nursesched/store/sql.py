"""Runs the files of sql/. Users' text reaches them only as parameters."""

from functools import cache
from importlib.resources import files
from typing import Any

from duckdb import DuckDBPyConnection as Database

__all__ = ["Database", "execute", "sql_text"]


@cache
def sql_text(folder: str, name: str) -> str:
    return (files("nursesched.sql") / folder / f"{name}.sql").read_text(encoding="utf-8")


def execute(db: Database, query: str, names: dict[str, str] | None = None, /, **parameters: object) -> list[Any]:
    """`names` fills in the program's own table names, which SQL cannot take as parameters."""
    text = sql_text("queries", query)
    return db.execute(text.format_map(names) if names else text, parameters or None).fetchall()
