"""The peer: OR-Tools CP-SAT on the same two aims, with the same rows against claims. It has an environment of its own.

It is given the product's reduction of the pool, and the product's repair for its start.
"""

import os
from functools import cache
from math import floor
from time import monotonic

from ortools.sat.python import cp_model

from nursesched.domain.policy import SolveOptions
from nursesched.domain.pool import Pool
from nursesched.domain.solution import Solution
from nursesched.solver.limits import Group, Load
from nursesched.solver.problem import Candidate, Picks, Problem
from nursesched.solver.repair import repair

WORKERS = 8  # Its whole portfolio of searches, which share one core as the product has one.


class Model:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.cp = problem, cp_model.CpModel()
        self.x = [{slot: self.cp.new_bool_var("") for slot in nurse.scores} for nurse in problem.nurses]
        self.worked, self.full = cache(self._worked), cache(self._full)
        for slot, need in enumerate(problem.need):
            self.cp.add(sum(x[slot] for x in self.x if slot in x) <= need)
        for nurse in problem.nurses:
            for limit in nurse.limits:
                self.cp.add(sum(w * self.worked(nurse.rank, group) for group, w in limit.groups.items()) <= limit.most)
        self.coverage = sum(problem.paid[slot] * v for x in self.x for slot, v in x.items())
        self.score = sum(nurse.scores[slot] * v for nurse in problem.nurses for slot, v in self.x[nurse.rank].items())

    def _worked(self, rank: int, group: Group) -> cp_model.IntVar:
        if len(group) == 1:
            return self.x[rank][min(group)]
        worked = self.cp.new_bool_var("")
        self.cp.add_max_equality(worked, [self.x[rank][slot] for slot in sorted(group)])
        return worked

    def _full(self, load: Load) -> cp_model.IntVar:
        full, total = self.cp.new_bool_var(""), sum(w * self.worked(load.rank, group) for group, w in load.groups)
        self.cp.add(total >= load.least).only_enforce_if(full)
        self.cp.add(total < load.least).only_enforce_if(~full)
        return full

    def _barred(self, nurse: Candidate, slot: int) -> cp_model.IntVar:
        reasons = [self.x[nurse.rank][other] for other in sorted(nurse.near[slot])]
        reasons += [
            self.full(Load.barring(nurse.rank, one, slot)) for one in nurse.limits_on[slot] if not one.exclusive
        ]
        barred = self.cp.new_bool_var("")
        self.cp.add_max_equality(barred, reasons)
        return barred

    def _turns(self, nurse: Candidate, block: int) -> dict[int, cp_model.IntVar]:
        """From each of their turns, to whether they have taken all of it."""
        shifts = sum(self.x[nurse.rank][slot] for slot in nurse.open_in(self.problem.cycle.block_slots(block)))
        counts = {self.problem.turn(nurse, block, count): count for count in range(1, nurse.room[block] + 1)}
        took = {turn: self.cp.new_bool_var("") for turn in counts}
        for turn, count in counts.items():
            self.cp.add(shifts >= count).only_enforce_if(took[turn])
            self.cp.add(shifts < count).only_enforce_if(~took[turn])
        return took

    def forbid_claims(self, block: int) -> None:
        """At the most coverage, nobody can add an open shift, so only held shifts need rows."""
        nurses = [nurse for nurse in self.problem.nurses if nurse.room[block]]
        took = {nurse.rank: self._turns(nurse, block) for nurse in nurses}
        for nurse in nurses:
            own, slots = took[nurse.rank], nurse.open_in(self.problem.cycle.block_slots(block))
            barred = {slot: self._barred(nurse, slot) for slot in slots}
            for slot in slots:
                earlier = sum(self.x[h][slot] for h in took if slot in self.x[h] and min(took[h]) < min(own))
                self.cp.add(earlier >= self.problem.need[slot] * (1 - own[min(own)] - barred[slot]))
            for holder in took.keys() - {nurse.rank}:
                ahead = self.cp.new_bool_var("")
                for turn, taken in own.items():
                    if (later := min((each for each in took[holder] if each > turn), default=None)) is not None:
                        begun = [] if later == min(took[holder]) else [~took[holder][later]]
                        self.cp.add_bool_or([ahead, taken, *begun])
                for slot in sorted(self.x[holder].keys() & slots):
                    self.cp.add_bool_or([~self.x[holder][slot], ~ahead, barred[slot]])

    def maximise(self, objective: cp_model.LinearExprT, start: Picks, ends: float) -> tuple[Picks, int | None]:
        """The best picks, repaired, and a bound."""
        self.cp.maximize(objective)
        self.cp.clear_hints()
        for x, held in zip(self.x, start, strict=True):
            for slot, v in x.items():
                self.cp.add_hint(v, slot in held)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers, solver.parameters.max_time_in_seconds = WORKERS, max(0, ends - monotonic())
        if solver.solve(self.cp) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return start, None
        picks = tuple(frozenset(slot for slot, v in x.items() if solver.value(v)) for x in self.x)
        return repair(self.problem, picks), floor(solver.best_objective_bound + 1e-4)


def solve(pool: Pool, options: SolveOptions) -> Solution:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
    started, problem = monotonic(), Problem.of(pool)
    model = Model(problem)
    picks, most = model.maximise(model.coverage, repair(problem, problem.nothing), started + options.time_limit / 2)
    model.cp.add(model.coverage >= problem.coverage(picks))
    for block in pool.cycle.blocks:
        model.forbid_claims(block)
    better, bound = model.maximise(model.score, picks, started + options.time_limit)
    picks = max(picks, better, key=lambda each: (problem.coverage(each), problem.score(each)))
    schedule, covered = problem.schedule(picks), problem.coverage(picks) == most
    optimal = covered and problem.score(picks) == bound
    if bound is not None:
        bound += pool.preference(schedule) - problem.score(picks)
    return Solution(schedule, covered, bound, optimal, not optimal, monotonic() - started)
