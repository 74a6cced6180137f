"""What the paper's two models share: its constraints 1 to 16, and its two phases.

Rows are named by the paper's numbers. Variables exist only for the slots that a nurse can work.
"""

from abc import ABC, abstractmethod
from typing import NamedTuple

from pulp import lpSum

from nursesched.solver.clock import Clock
from nursesched.solver.general import GeneralModel
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.limits import Limit
from nursesched.solver.problem import Candidate, Problem
from nursesched.solver.program import Outcome, Variable


class Standing(NamedTuple):
    """One nurse in one block."""

    nurse: Candidate
    x: dict[int, Variable]
    in_demand: dict[int, Variable]  # F^demand, which each model defines in its own way
    exception: Variable  # M: they can be given nothing more
    met: Variable  # theta: they have their minimum


class PaperModel(GeneralModel, ABC):
    """The general model is (1) to (4), with unfilled demand as the slack of its demand rows."""

    exact: bool  # whether its bounds hold for every lawful schedule

    def __init__(self, problem: Problem, clock: Clock) -> None:
        super().__init__(problem, clock)
        room = [self._room_flags(nurse) for nurse in problem.nurses]
        for block in problem.cycle.blocks:
            self.seniority([self._standing(nurse, block, room[nurse.rank]) for nurse in problem.nurses])

    @abstractmethod
    def seniority(self, standings: list[Standing]) -> None:
        """Adds one block's seniority rows."""

    def below(self, names: tuple[str, str], flag: Variable, terms: list[Variable], most: int) -> None:
        """The flag is 1 exactly when the terms add up to less than `most`, which they never pass."""
        self.require(names[0], lpSum(terms) <= most - flag)
        self.require(names[1], lpSum(terms) >= most * (1 - flag))

    def _room_flags(self, nurse: Candidate) -> dict[Limit, Variable]:
        """F^maxout and F^weekend. The paper has one a slot, but those of one limit are all equal."""
        flags = {limit: self.variable(f"F_{limit.name}") for limit in nurse.limits if limit.name != "rest"}
        for limit, flag in flags.items():
            names = ("eq5", "eq6") if limit.name == "M" else ("eq10", "eq11")
            self.below(names, flag, list(self.shifts(nurse, limit.slots)), limit.most)
        return flags

    def _standing(self, nurse: Candidate, block: int, room: dict[Limit, Variable]) -> Standing:
        x = {slot: v for slot, v in self.x[nurse.rank].items() if slot in self.problem.cycle.block_slots(block)}
        in_demand = {slot: self.variable("F_demand") for slot in x}
        exception, eligible = self.variable("M"), []
        for slot in x:
            limits = nurse.limits_on[slot]
            near = self.shifts(nurse, {slot}.union(*(limit.slots for limit in limits if limit not in room)))
            rested, could = self.variable("F_backtoback"), self.variable("F")
            self.require("eq7", near <= 2 * (1 - rested))
            self.require("eq8", near >= 1 - rested)
            flags = [rested, in_demand[slot], *(room[limit] for limit in limits if limit in room)]
            self.require("eq12", len(flags) - lpSum(flags) >= 1 - could)
            self.require("eq13", len(flags) - lpSum(flags) <= len(flags) * (1 - could))
            self.require("eq15", could <= 1 - exception)
            eligible.append(could)
        self.require("eq14", lpSum(eligible) >= 1 - exception)
        return Standing(nurse, x, in_demand, exception, self.variable("theta"))


def two_phases(best: Incumbent, kind: type[PaperModel]) -> None:
    """Coverage in the first half of the time, then the score at that coverage. Each result is repaired."""
    model, clock, first = kind(best.problem, best.clock), best.clock, None
    with clock.running(until=clock.share(1 / 2)):
        first = model.maximise(model.coverage())
        best.replace(model.picks(first))
    if first is None or not first.found:
        first = model.maximise(model.coverage())
        best.replace(model.picks(first))
    if kind.exact:
        best.coverage_bound = min(best.coverage_bound, first.bound)
    if first.found:
        _second_phase(best, model, first)


def _second_phase(best: Incumbent, model: PaperModel, first: Outcome) -> None:
    model.require("eq16", model.coverage() >= first.value)
    second = model.maximise(model.score(), start=model.solution(first))
    best.offer(model.picks(second))
    if model.exact:
        best.bound_score(second.bound)
