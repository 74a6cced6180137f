"""What the terminal shows. Users' text is printed as it is, never as markup or control codes."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any

from rich.cells import cell_len, set_cell_size

from nursesched.runner.progress import Progress

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def say(*lines: object) -> None:
    for line in lines:
        print(_CONTROL.sub(" ", str(line)), flush=True)


def say_json(answer: Any) -> None:
    print(json.dumps(answer, default=lambda v: asdict(v) if hasattr(v, "__dataclass_fields__") else str(v), indent=1))


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], indent: str = "") -> None:
    """Never wrapped or cut, so that a pool's name can be copied into --pool."""
    cells = [list(headings), *(["" if value is None else str(value) for value in row] for row in rows)]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    say(*(indent + "  ".join(map(set_cell_size, row, widths)).rstrip() for row in cells))


@contextmanager
def progress_bar() -> Iterator[Progress]:
    from rich import progress
    from rich.console import Console

    columns = progress.TextColumn("{task.description}"), progress.BarColumn(), progress.MofNCompleteColumn()
    bars = progress.Progress(*columns, progress.TimeElapsedColumn(), console=Console(stderr=True))

    class Bars(Progress):
        def begin(self, stage: str, steps: int) -> None:
            bars.start()
            self.stage = bars.add_task(stage, total=steps)

        def advance(self) -> None:
            bars.advance(self.stage)

        def note(self, text: str) -> None:
            bars.console.out(_CONTROL.sub(" ", text), highlight=False)

    try:
        yield Bars()
    finally:
        if bars.tasks:
            bars.stop()
