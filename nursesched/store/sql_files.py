"""The text of the files of sql/."""

from functools import cache
from importlib.resources import files


@cache
def sql_text(folder: str, name: str) -> str:
    return (files("nursesched.sql") / folder / f"{name}.sql").read_text(encoding="utf-8")
