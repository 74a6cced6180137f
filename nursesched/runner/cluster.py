"""The same work on a Dask cluster. Its workers need this release installed, and no disk in common."""

import logging
from collections.abc import Callable
from concurrent.futures import CancelledError
from functools import partial

from nursesched import __version__
from nursesched.domain.errors import PoolFailed, Refused
from nursesched.runner.workers import T, WorkerLost, Workers

CONNECT_SECONDS = 10.0


def _on_release(expected: str, function: Callable[..., T], *arguments: object) -> T:
    """A worker may join after the cluster was checked."""
    if __version__ != expected:
        raise PoolFailed(f"A Dask worker has nursesched {__version__}, not {expected}. Install the same release there.")
    return function(*arguments)


class ClusterWorkers(Workers):
    def __init__(self, address: str) -> None:
        super().__init__()
        try:
            from distributed import Client
        except ImportError:
            raise Refused('[runner] dask_address needs the dask extra: pip install ".[dask]" in a clone.') from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise Refused(
                f"The Dask scheduler at {address} cannot be reached ({error}). Start it, or take dask_address out "
                "of nursesched.toml to work on this machine."
            ) from None
        try:
            self.count = self._check_workers(address)
        except BaseException:
            self._client.close()
            raise

    def _check_workers(self, address: str) -> int:
        try:
            self._client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            raise Refused(f"The Dask scheduler at {address} has no workers. Start some with `dask worker`.") from None
        # A lambda travels by value, so it also runs where nursesched is missing or too old to have this module.
        releases = self._client.run(lambda: __import__("nursesched").__version__, on_error="return")
        for worker, release in releases.items():
            if release != __version__:
                found = f"nursesched {release}" if isinstance(release, str) else "no nursesched"
                raise Refused(f"The Dask worker {worker} has {found}. Install version {__version__} there, as here.")
        return sum(self._client.nthreads().values())

    def _attempt(self, function: Callable[..., T], arguments: tuple[object, ...], timeout: float) -> T:
        from distributed import KilledWorker

        # Bound beforehand: Dask would otherwise search the arguments for tasks of its own.
        future = self._client.submit(partial(_on_release, __version__, function, *arguments), pure=False)
        try:
            self._wait(future, timeout)
            return future.result()
        except (KilledWorker, CancelledError):
            raise WorkerLost("was killed, or the scheduler was lost") from None
        finally:
            future.release()

    def stop(self) -> None:
        super().stop()
        self._client.close()
