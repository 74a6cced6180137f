"""The general rules with the turns at which shifts are taken, for objectives that follow the queue."""

from collections import Counter, defaultdict

from pulp import lpSum

from nursesched.solver.clock import Clock
from nursesched.solver.general import GeneralModel
from nursesched.solver.problem import Picks, Problem, per_block
from nursesched.solver.program import Expression, Values, Variable


class TurnsModel(GeneralModel):
    """taken[turn][block] counts the shifts taken there. Objectives prefer early turns, so those fill first."""

    def __init__(self, problem: Problem, clock: Clock) -> None:
        super().__init__(problem, clock)
        self.taken: dict[int, dict[int, Variable]] = defaultdict(dict)
        for nurse in problem.nurses:
            for block in problem.cycle.blocks:
                turns = [problem.turn(nurse, block, nth) for nth in range(1, nurse.room[block] + 1)]
                own = {turn: self.variable("taken", most=turns.count(turn)) for turn in sorted(set(turns))}
                if own:
                    self.require(
                        "taken_in_turns", lpSum(own.values()) == self.shifts(nurse, problem.cycle.block_slots(block))
                    )
                for turn, taken in own.items():
                    self.taken[turn][block] = taken

    def values(self, picks: Picks) -> Values:
        dealt = Counter(
            (self.problem.turn(nurse, block, nth), block)
            for nurse, held in zip(self.problem.nurses, picks, strict=True)
            for block, count in enumerate(per_block(self.problem.cycle, held))
            for nth in range(1, count + 1)
        )
        taken = {v: dealt[turn, block] for turn, blocks in self.taken.items() for block, v in blocks.items()}
        return {**super().values(picks), **taken}

    def sum_of_turns(self) -> Expression:
        return Expression((taken, turn) for turn, blocks in self.taken.items() for taken in blocks.values())
