"""What one search of an integer program found, and what it proved."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor, inf

import pulp

ROUNDING = 1e-4


@dataclass(frozen=True)
class Outcome:
    values: Sequence[float] | None  # by column; None where no solution was found
    value: float  # of the objective; -inf without a solution
    bound: float  # proven and whole; inf where nothing is known, -inf where no solution exists

    @property
    def found(self) -> bool:
        return self.values is not None

    @property
    def proven(self) -> bool:
        return self.value >= self.bound

    def __getitem__(self, variable: pulp.LpVariable) -> int:
        assert self.values is not None
        return round(self.values[variable.index])


def whole_bound(bound: float) -> float:
    """Every objective is whole."""
    return floor(bound + ROUNDING) if abs(bound) < inf else bound
