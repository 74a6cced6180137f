"""A private Prefect server, as a process of its own. It ends when its standard input closes, so it is never orphaned.

Arguments: the descriptor of a listening socket, the server's temporary home, and "scheduler" to run schedules too.
"""

import asyncio
import os
import shutil
import socket
import sys
import threading
import zlib
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from nursesched.runner.garbage_collector import not_collecting


def _end_with_parent(home: Path) -> None:
    sys.stdin.buffer.read()
    shutil.rmtree(home, ignore_errors=True)
    os._exit(0)


async def _migrate() -> None:
    from prefect.server.database import provide_database_interface

    database = provide_database_interface()
    await database.create_db()
    await (await database.engine()).dispose()


def _prepare_database(path: Path) -> None:
    """Prefect's migrations are over half of its start-up, so the empty result is kept. zlib detects any damage."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache").expanduser() / "nursesched"
    empty = cache / f"empty-prefect-{version('prefect')}.db.zlib"
    with suppress(OSError, zlib.error):
        path.write_bytes(zlib.decompress(empty.read_bytes()))
        return
    asyncio.run(_migrate())
    with suppress(OSError):  # Without a cache, each start is only slower.
        cache.mkdir(parents=True, exist_ok=True)
        (partial := cache / f"{os.getpid()}.partial").write_bytes(zlib.compress(path.read_bytes()))
        partial.replace(empty)


def main(descriptor: str, home: str, role: str) -> None:
    os.chdir(home)  # Away from any .env or prefect.toml that was meant for another server.
    threading.Thread(target=_end_with_parent, args=(Path(home),), daemon=True).start()
    with not_collecting(for_good=True):
        import uvicorn
        from prefect.server.api.server import create_app

        _prepare_database(Path(home) / "prefect.db")
        # Nobody reads the history that background services would keep of one command, and they are slow to start.
        app = create_app(ephemeral=role != "scheduler", webserver_only=role != "scheduler")
    uvicorn.Server(uvicorn.Config(app, log_level="error")).run([socket.socket(fileno=int(descriptor))])


if __name__ == "__main__":
    main(*sys.argv[1:])
