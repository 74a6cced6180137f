"""The garbage collector's setting for the processes that are nursesched's own."""

import atexit
import gc
from functools import cache


@cache
def collect_less_often() -> None:
    """Imports, models and page layouts make millions of objects that outlive Python's usual 700 allocations."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # Spares a last collection, of a process that is ending anyway.
