"""Brings a database up to this release's format, one numbered file of sql/migrations at a time."""

from functools import cache
from importlib.resources import files

from nursesched import __version__
from nursesched.domain.errors import Refused
from nursesched.store.sql import Database, execute
from nursesched.store.sql_files import sql_text


@cache
def migrations() -> list[str]:
    names = (path.name for path in (files("nursesched.sql") / "migrations").iterdir())
    return sorted(name.removesuffix(".sql") for name in names if name.endswith(".sql"))


def stored_version(db: Database) -> int:
    [(version,)] = execute(db, "schema_version")
    if version > len(migrations()):
        raise Refused(
            f"This workspace was stored by a newer release (format {version}); nursesched {__version__} reads "
            f"up to format {len(migrations())}. Upgrade nursesched. Nothing was changed."
        )
    return version


def migrate(db: Database, version: int) -> None:
    for number, name in enumerate(migrations()[version:], version + 1):
        db.begin()
        db.execute(sql_text("migrations", name))
        execute(db, "insert_schema_version", version=number)
        db.commit()
