"""A short branch and bound on HiGHS's linear relaxation.

The relaxations are tight, so it often ends with a proof in less time than HiGHS's own search takes to set itself up.
"""

from collections.abc import Callable
from math import ceil, floor, inf
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from nursesched.solver.outcome import ROUNDING, Outcome, whole_bound

Columns: TypeAlias = NDArray[np.float64]
_FRACTION = 1e-6


class Node(NamedTuple):
    bound: float
    least: Columns
    most: Columns


class Relaxed(NamedTuple):
    value: float  # or a bound on it, with no columns, where it cannot beat the cut-off; inf where HiGHS cannot say
    columns: Columns | None = None
    reduced_costs: Columns | None = None


def dive(relax: Callable[[Node, float], Relaxed], root: Node, urgency: Columns, above: float, nodes: int) -> Outcome:
    """Follows the highest bound for half of the nodes, and then goes straight down for any solution."""
    waiting, best, whole = [root], None, urgency > 0
    for count in range(nodes):
        if not (waiting := [node for node in waiting if node.bound > above]):
            break
        places = reversed(range(len(waiting)))
        node = waiting.pop(max(places, key=lambda place: waiting[place].bound) if 2 * count < nodes else -1)
        value, columns, costs = relax(node, above)
        bound = min(node.bound, whole_bound(value))
        if bound <= above:
            continue
        if columns is None or costs is None:
            waiting.append(node)
            break
        fraction = abs(columns - columns.round()) * whole
        if fraction.max(initial=0) < _FRACTION:
            best, above = columns, round(value)
            continue
        # A column whose move would cost more than can be spared stays where it is.
        spare = value - above - 1 + ROUNDING
        most = np.where(whole & (costs > spare), node.least, node.most)
        least = np.where(whole & (costs < -spare), node.most, node.least)
        column = np.argmax(fraction * (fraction >= _FRACTION) * urgency)
        down, up = Node(bound, least, most.copy()), Node(bound, least.copy(), most)
        down.most[column], up.least[column] = floor(columns[column]), ceil(columns[column])
        waiting += down, up
    bound = max([above, *(node.bound for node in waiting)])
    return Outcome(None, -inf, bound) if best is None else Outcome(best.tolist(), above, bound)
