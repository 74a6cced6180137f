import subprocess
import sys

import duckdb
import pytest

from nursesched.domain.errors import Refused
from nursesched.store import database, migrations
from nursesched.store.database import reading, writing
from nursesched.store.history import save_delivery, stored_deliveries
from tests.builders import CYCLE


@pytest.fixture
def path(tmp_path):
    with writing(tmp_path / "db.duckdb") as db:
        save_delivery(db, CYCLE, "a", {"item": 1})
    return tmp_path / "db.duckdb"


def deliveries(path):
    with reading(path) as db:
        return stored_deliveries(db, CYCLE)


def test_a_failed_transaction_leaves_nothing(path):
    with pytest.raises(ZeroDivisionError), writing(path) as db:
        save_delivery(db, CYCLE, "b", {"item": 1})
        raise ZeroDivisionError
    assert deliveries(path) == {("a", "item"): 1}


def test_a_newer_format_is_refused_untouched(path):
    with duckdb.connect(path) as db:
        db.execute("insert into schema_version values (999)")
    before = path.read_bytes()
    with pytest.raises(Refused, match=r"newer release.*Upgrade"), writing(path):
        pass
    assert path.read_bytes() == before


def test_an_older_format_is_migrated_even_by_a_reader(path, monkeypatch):
    later = [*migrations.migrations(), "999_later"]
    monkeypatch.setattr(migrations, "migrations", lambda: later)
    monkeypatch.setattr(database, "migrations", lambda: later)
    monkeypatch.setattr(migrations, "sql_text", lambda *_: "alter table deliveries add column note varchar")
    with reading(path) as db:
        assert db.sql("select address, note from deliveries").fetchall() == [("a", None)]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: b"text" * 9000,
        lambda data: data[:20_000],
        lambda data: data[:12_288] + b"x" * len(data),
    ],
    ids=["empty", "not a database", "cut off", "overwritten"],
)
def test_damage_says_how_to_recover(path, damage):
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(Refused, match=r"damaged.*backup"):
        deliveries(path)


def test_another_programs_lock_is_explained(path, monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 0.05)
    script = "import duckdb, sys; db = duckdb.connect(sys.argv[1]); print(flush=True); sys.stdin.read()"
    with subprocess.Popen([sys.executable, "-c", script, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        with pytest.raises(Refused, match="Another program"):
            deliveries(path)
    assert deliveries(path)
