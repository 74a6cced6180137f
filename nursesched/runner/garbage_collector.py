"""The one place that tunes Python's garbage collector."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache


@cache
def collect_less_often() -> None:
    """Imports, models and page layouts make millions of objects that outlive Python's usual 700 allocations."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # Spares a last collection, of a process that is ending anyway.


@contextmanager
def not_collecting(*, for_good: bool = False) -> Iterator[None]:
    """For work that makes many objects and no garbage. After a large import, they are spared `for_good`."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if for_good:
            gc.freeze()
        if collecting:
            gc.enable()
