"""Runs the files of sql/queries in DuckDB. Users' text reaches them only as parameters."""

from typing import Any

from duckdb import DuckDBPyConnection as Database

from nursesched.store.sql_files import sql_text

__all__ = ["Database", "execute"]


def execute(db: Database, query: str, names: dict[str, str] | None = None, /, **parameters: object) -> list[Any]:
    """`names` fills in the program's own table names, which SQL cannot take as parameters."""
    text = sql_text("queries", query)
    return db.execute(text.format_map(names) if names else text, parameters or None).fetchall()
