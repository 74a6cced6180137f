"""Great Expectations, imported as cheaply as it can be."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any

from nursesched.runner.garbage_collector import not_collecting


class _OnFirstUse(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(import_module(self.__name__), name)


@contextmanager
def _without_what_the_suites_never_use() -> Iterator[None]:
    """Statistics and charts are put off, and SQLAlchemy, which is optional to GX, is hidden from it.

    Together they are nearly half of its import. Whoever imports them afterwards gets the real ones.
    """
    modules: dict[str, Any] = sys.modules
    stand_ins = {name: _OnFirstUse(name) for name in ("scipy.stats", "altair")} | {"sqlalchemy": None}
    stand_ins = {name: module for name, module in stand_ins.items() if name not in modules}
    modules.update(stand_ins)
    try:
        yield
    finally:
        for name, module in stand_ins.items():
            if modules.get(name, ...) is module:
                del modules[name]


# The import makes a million objects. Left alone, the collector spends a second going over them meanwhile, and goes
# over them again each time that a large table is read.
with not_collecting(for_good=True), _without_what_the_suites_never_use():
    from great_expectations import ExpectationSuite, expectations, get_context
    from great_expectations.data_context.types import base as config

__all__ = ["ExpectationSuite", "config", "expectations", "get_context"]
