"""Which unit each cover shift is worked in. No choice here changes who works when."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from pulp import lpSum

from nursesched.domain.errors import PoolFailed
from nursesched.solver.clock import Clock
from nursesched.solver.program import Effort, Program, Variable

_SECONDS = 60.0


def place(
    shifts: Collection[tuple[str, int]],
    room: Mapping[str, Sequence[int]],
    first: Mapping[str, Collection[int]],
    known: Collection[tuple[str, str]],
) -> dict[tuple[str, int], str]:
    """A unit for each person and slot, within each unit's room per slot.

    As many as can be of the units' `first` slots get somebody. Then people work in as few units as can be, not counting
    those that they are `known` in.
    """
    program = Program(Clock(_SECONDS))
    goes: dict[tuple[str, int, str], Variable] = {}
    comers: dict[tuple[str, int], list[Variable]] = defaultdict(list)
    visits: dict[tuple[str, str], Variable] = {}
    for who, slot in sorted(shifts):
        units = [unit for unit in room if room[unit][slot]]
        for unit in units:
            goes[who, slot, unit] = chosen = program.variable("goes")
            comers[unit, slot].append(chosen)
            if (who, unit) not in known:
                if (who, unit) not in visits:
                    visits[who, unit] = program.variable("visits")
                program.require("visiting", chosen <= visits[who, unit])
        program.require("in_one_unit", lpSum(goes[who, slot, unit] for unit in units) == 1)
    staffed = []
    for (unit, slot), people in comers.items():
        program.require("room", lpSum(people) <= room[unit][slot])
        if slot in first.get(unit, ()):
            staffed.append(program.variable("staffed"))
            program.require("staffed_by", staffed[-1] <= lpSum(people))
    outcome = program.maximise((len(visits) + 1) * lpSum(staffed) - lpSum(visits.values()), Effort(nodes=2000))
    if not outcome.found:
        raise PoolFailed("The cover shifts could not be placed in units, which is a fault in nursesched.")
    return {(who, slot): unit for (who, slot, unit), chosen in goes.items() if outcome[chosen]}
